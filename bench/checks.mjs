/**
 * What checking a proof costs: every uncoverable question of a folder's expected.tsv, with and without the check.
 * `CHECK_FOLDERS` names further folders, with commas between them.
 */
import { readFileSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { root } from "../scripts/lib/shell.mjs";
import { ask, median, printTable, time } from "./measure.mjs";

/** Below this, a run is mostly the start of a process. */
const LONG_SECONDS = 0.05;

/** @param {string} folder */
async function measureFolder(folder) {
  const lines = readFileSync(join(folder, "expected.tsv"), "utf8").split(/\r?\n/);
  const questions = lines.map((line) => line.split("\t")).filter((row) => row[2] === "uncoverable");
  /** @type {Record<"bare" | "full", ReturnType<typeof ask>>[]} */
  const runs = [];
  for (const [file = "", on = ""] of questions) {
    const text = readFileSync(join(folder, file), "utf8");
    const options = ["--on", on, "--format", extname(file).slice(1), "--timeout", "10", "--threads", "1"];
    if (ask("cover", text, ...options).result.verdict !== "uncoverable") continue;
    const bare = await median(() => ask("cover", text, ...options, "--no-check"));
    runs.push({ bare, full: await median(() => ask("cover", text, ...options)) });
  }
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

export async function measureChecks() {
  const rows = [];
  for (const folder of [join(root, "tests/corpus"), ...(process.env.CHECK_FOLDERS?.split(",") ?? [])])
    rows.push(await measureFolder(resolve(folder)));
  printTable(
    ["Questions", "Checked", "Without the check", "With it", "Ratio", `Worst ratio over ${LONG_SECONDS} s`],
    rows,
  );
}
