// npm run lint [-- PART…]: the formatters, the linters and the type checker.

import { needComponent, tool } from "./lib/install.mjs";
import { runParts } from "./lib/parts.mjs";
import { attempt } from "./lib/shell.mjs";
import { TARGET, wasmClippy } from "./lib/toolchain.mjs";

const STRICT = ["--quiet", "--", "-D", "warnings"];

runParts({
  biome: () => attempt([...tool("@biomejs/biome", "biome"), "check", "--error-on-warnings"]),
  tsc: () => attempt(tool("typescript", "tsc")),
  rustfmt() {
    needComponent("rustfmt");
    return attempt(["cargo", "fmt", "--all", "--check"]);
  },
  clippy() {
    needComponent("clippy");
    return attempt(["cargo", "clippy", "--workspace", "--all-targets", ...STRICT]);
  },
  "clippy-wasm"() {
    const { command, env } = wasmClippy();
    return attempt([...command, "--target", TARGET, "--no-default-features", ...STRICT], { env });
  },
});
