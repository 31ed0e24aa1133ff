// npm run proofs [-- PART…]: checks proofs/ with Coq, and then holds its reduction against the command's.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BUILT, checkProofs } from "./lib/coq.mjs";
import { runParts } from "./lib/parts.mjs";
import { needPrograms } from "./lib/programs.mjs";
import { attempt, root, run } from "./lib/shell.mjs";

needPrograms("coqc");
runParts({
  coq() {
    try {
      checkProofs(join(root, "proofs"), BUILT, console.log);
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      return false;
    }
    console.log("Every proof is complete, and none uses an axiom.");
    return true;
  },
  tests() {
    needPrograms("cargo");
    run(["cargo", "build", "--quiet"]);
    const files = readdirSync(join(root, "tests/proofs")).map((name) => join("tests/proofs", name));
    return attempt([process.execPath, "--test", "--test-concurrency=1", "--test-reporter=spec", ...files]);
  },
});
