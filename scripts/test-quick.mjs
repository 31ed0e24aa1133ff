// npm run test:quick [-- PART…]: the tests to run while working. They need only Rust and Node.
//
// Left to `npm test` are the solvers' property tests, the corpus, the comparisons with other tools, the installs and
// everything in a browser.

import { listMissingAtExit, needs } from "./lib/needs.mjs";
import { runParts } from "./lib/parts.mjs";
import { run } from "./lib/shell.mjs";
import { nodeTests, rustTests, testFiles } from "./lib/tests.mjs";

const SLOW = ["solve::", "vass::", "construct::", "spin::", "graphviz", "pdflatex"];

listMissingAtExit();
runParts({
  rust: () =>
    rustTests(
      ["--lib", "--test", "formats", "--test", "gallery"],
      SLOW.map((path) => `--skip=${path}`),
    ),
  command() {
    if (needs("cargo").skip) return "skipped";
    run(["cargo", "build", "--quiet"]);
    return nodeTests(["command", "docs", "frozen"].map((name) => `tests/${name}.test.mjs`));
  },
  page: () => nodeTests(["tests/api.test.mjs", ...testFiles("tests/unit")]),
});
