/**
 * What checking a proof costs: every uncoverable question of a folder's expected.tsv, with and without the check.
 * `CHECK_FOLDERS` names further folders, with commas between them.
 */
import { readFileSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { root } from "../scripts/lib/shell.mjs";
import { ask, printTable, time } from "./measure.mjs";

/** Below this, a run is mostly the start of a process. */
const LONG_SECONDS = 0.05;

/** @param {string} folder */
function measureFolder(folder) {
  const lines = readFileSync(join(folder, "expected.tsv"), "utf8").split(/\r?\n/);
  const questions = lines.map((line) => line.split("\t")).filter((row) => row[2] === "uncoverable");
  const runs = questions.flatMap(([file = "", on = ""]) => {
    const text = readFileSync(join(folder, file), "utf8");
    const options = ["--on", on, "--format", extname(file).slice(1), "--timeout", "10"];
    const bare = ask("cover", text, ...options, "--no-check");
    return bare.result.verdict === "uncoverable" ? [{ bare, full: ask("cover", text, ...options) }] : [];
  });
  const total = (/** @type {"bare" | "full"} */ which) => runs.reduce((sum, run) => sum + run[which].seconds, 0);
  const ratios = runs
    .filter(({ full }) => full.seconds > LONG_SECONDS)
    .map((run) => run.full.seconds / run.bare.seconds);
  return [
    basename(folder),
    `${runs.filter(({ full }) => full.result.checked).length} of ${runs.length}`,
    time({ seconds: total("bare") }),
    time({ seconds: total("full") }),
    (total("full") / total("bare")).toFixed(2),
    ratios.length > 0 ? Math.max(...ratios).toFixed(2) : "none",
  ];
}

export function measureChecks() {
  const folders = [join(root, "tests/corpus"), ...(process.env.CHECK_FOLDERS?.split(",") ?? [])];
  printTable(
    ["Questions", "Checked", "Without the check", "With it", "Ratio", `Worst ratio over ${LONG_SECONDS} s`],
    folders.map((folder) => measureFolder(resolve(folder))),
  );
}
