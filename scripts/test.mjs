// npm test [-- PART…]: every test. Each part installs what it lacks.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { needPackages, needPrograms, needRust } from "./lib/install.mjs";
import { runParts } from "./lib/parts.mjs";
import { pkgIsFresh } from "./lib/pkg.mjs";
import { attempt, onPath, root, run } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";

/** @param {string} folder */
function nodeTests(folder) {
  needPackages();
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.mjs"));
  const options = ["--test", "--test-concurrency=1", "--test-reporter=spec"];
  return attempt([process.execPath, ...options, ...files.map((name) => join(folder, name))]);
}

runParts({
  pkg() {
    const fresh = pkgIsFresh();
    if (!fresh) console.error("pkg/ was built from other Rust sources than these. Run `npm run wasm`, and commit it.");
    return fresh;
  },
  rust() {
    needRust();
    needPrograms({ cc: "gcc", spin: "spin", dot: "graphviz" });
    return attempt(["cargo", "test", "--quiet", "--no-fail-fast"]);
  },
  node() {
    // The manual's examples use the command, Graphviz and Spin.
    needRust();
    needPrograms({ cc: "gcc", spin: "spin", dot: "graphviz" });
    run(["cargo", "build", "--quiet"]);
    return nodeTests("tests");
  },
  installs() {
    needRust();
    return nodeTests("tests/installs");
  },
  browser() {
    const hasOther = process.env.CHROMIUM || ["chromium-browser", "google-chrome"].some(onPath);
    needPrograms({ dot: "graphviz", ...(hasOther ? {} : { chromium: "chromium" }) });
    buildSite();
    return nodeTests("tests/browser");
  },
});
