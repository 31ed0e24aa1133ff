// npm test [-- PART…]: every test. What is missing is installed if that is possible, and else listed at the end.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { needPackages } from "./lib/install.mjs";
import { listMissingAtExit, needs } from "./lib/needs.mjs";
import { runParts } from "./lib/parts.mjs";
import { pkgIsFresh } from "./lib/pkg.mjs";
import { attempt, root, run } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

/**
 * A Rust test says by its path which programs it needs.
 * @type {Record<string, import("./lib/programs.mjs").Program[]>}
 */
const RUST_NEEDS = { "spin::": ["spin", "cc"], graphviz: ["dot"] };

/**
 * @param {string} folder
 * @param {(source: string) => boolean} [canRun]
 */
function nodeTests(folder, canRun = () => true) {
  needPackages();
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".test.mjs"))
    .map((name) => join(folder, name))
    .filter((file) => canRun(readFileSync(join(root, file), "utf8")));
  return attempt([process.execPath, "--test", "--test-concurrency=1", "--test-reporter=spec", ...files]);
}

let built = false;
function needSite() {
  if (!built) buildSite();
  built = true;
}

listMissingAtExit();
runParts({
  pkg() {
    const fresh = pkgIsFresh();
    if (!fresh) console.error("pkg/ was built from other Rust sources than these. Run `npm run wasm`, and commit it.");
    return fresh;
  },
  rust() {
    if (needs("cargo").skip) return "skipped";
    const skipped = Object.entries(RUST_NEEDS).filter(([, programs]) => needs(...programs).skip);
    return attempt(["cargo", "test", "--quiet", "--no-fail-fast", "--", ...skipped.map(([path]) => `--skip=${path}`)]);
  },
  node() {
    if (needs("cargo").skip) return nodeTests("tests", (source) => !source.includes("./command.mjs"));
    run(["cargo", "build", "--quiet"]);
    return nodeTests("tests");
  },
  installs: () => nodeTests("tests/installs"),
  browser() {
    if (needs("chromium").skip) return "skipped";
    needSite();
    return nodeTests("tests/browser");
  },
  journeys() {
    needSite();
    return nodeTests("tests/journeys");
  },
});
