// npm test [-- PART…]: every test. What is missing is installed if that is possible, and else listed at the end.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listMissingAtExit, needs } from "./lib/needs.mjs";
import { runParts } from "./lib/parts.mjs";
import { pkgIsFresh } from "./lib/pkg.mjs";
import { root, run } from "./lib/shell.mjs";
import { buildSite } from "./lib/site.mjs";
import { nodeTests, rustTests, testFiles } from "./lib/tests.mjs";

/** @param {string} file */
const runsCommand = (file) => readFileSync(join(root, file), "utf8").includes("./command.mjs");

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
  rust: () => rustTests(),
  node() {
    const files = [...testFiles("tests"), ...testFiles("tests/unit")];
    if (needs("cargo").skip) return nodeTests(files.filter((file) => !runsCommand(file)));
    run(["cargo", "build", "--quiet"]);
    return nodeTests(files);
  },
  installs: () => nodeTests(testFiles("tests/installs")),
  browser() {
    if (needs("chromium").skip) return "skipped";
    // One test hands a student's link to the command.
    if (!needs("cargo").skip) run(["cargo", "build", "--quiet"]);
    needSite();
    return nodeTests(testFiles("tests/browser"));
  },
  journeys() {
    needSite();
    return nodeTests(testFiles("tests/journeys"));
  },
});
