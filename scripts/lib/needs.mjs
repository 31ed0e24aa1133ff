// Tests that need a program. Without it they are skipped, and `npm test` ends by listing it. With CI=true they fail.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { howToGet, lacking } from "./programs.mjs";

/** Names the file in which the processes of one run collect what they miss. */
const LIST = "PHASECAST_MISSING";

/**
 * The options of a test or a suite that needs these programs: `test("…", needs("spin", "cc"), () => …)`.
 * @param {import("./programs.mjs").Program[]} programs
 * @returns {{ skip?: string }}
 */
export function needs(...programs) {
  const lines = lacking(programs).map((program) => howToGet(program));
  if (lines.length === 0) return {};
  const [list, skip] = [process.env[LIST], `needs ${lines.join("; ")}`];
  if (list) fs.appendFileSync(list, `${lines.join("\n")}\n`);
  else if (process.env.CI === "true") throw new Error(`With CI=true no test is skipped, and one ${skip}`);
  return { skip };
}

/** Collects what `needs` misses, here and in the processes started from here, and lists it when this one ends. */
export function listMissingAtExit() {
  const folder = fs.mkdtempSync(join(tmpdir(), "phasecast-"));
  const list = join(folder, "missing");
  fs.writeFileSync(list, "");
  process.env[LIST] = list;
  process.on("exit", () => {
    const lines = new Set(fs.readFileSync(list, "utf8").split("\n").filter(Boolean));
    fs.rmSync(folder, { recursive: true });
    if (lines.size === 0) return;
    console.log(`\nSome tests did not run. They need:\n${[...lines].map((line) => `  ${line}`).join("\n")}`);
    if (process.env.CI !== "true") return;
    console.log("With CI=true that is a failure.");
    process.exitCode = 1;
  });
}
