/** Times programs, and lays figures out as tables. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { needPrograms } from "../scripts/lib/programs.mjs";
import { root, run } from "../scripts/lib/shell.mjs";

/** @typedef {{ seconds: number, mib: number, stdout: string, status: number | null }} Timed */
/** @typedef {{ verdict?: string, checked?: boolean, method?: string, limit?: string, configurations?: number, repairs?: unknown[] }} Result */

export const scratch = mkdtempSync(join(tmpdir(), "phasecast-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** @param {string} path from the project's root */
export const read = (path) => readFileSync(join(root, path), "utf8");

export function buildCommand() {
  needPrograms("cargo", "time");
  run(["cargo", "build", "--quiet", "--release"]);
}

/**
 * The wall time and the peak resident memory of a whole process.
 * @param {string[]} command
 * @param {string} [input]
 * @returns {Timed}
 */
export function timed(command, input) {
  const [report, started] = [join(scratch, "memory"), performance.now()];
  const options = ["--quiet", "--format", "%M", "--output", report];
  const { stdout, status } = spawnSync("time", [...options, ...command], { cwd: scratch, input, maxBuffer: 1 << 30 });
  const seconds = (performance.now() - started) / 1000;
  return { seconds, mib: Number(readFileSync(report, "utf8")) / 1024, stdout: String(stdout), status };
}

/**
 * Runs the release build on a text.
 * @param {string} command
 * @param {string} text
 * @param {string[]} options
 */
export function phasecast(command, text, ...options) {
  return timed([join(root, "target/release/phasecast"), command, "-", ...options], text);
}

/**
 * As `phasecast`, with the result that it prints.
 * @param {string} command
 * @param {string} text
 * @param {string[]} options
 * @returns {Timed & { result: Result }}
 */
export function ask(command, text, ...options) {
  const measured = phasecast(command, text, "--json", ...options);
  return { ...measured, result: JSON.parse(measured.stdout) };
}

/**
 * Of three runs, the one with the median time.
 * @template {{ seconds: number }} T
 * @param {() => T | Promise<T>} measure
 */
export async function median(measure) {
  const runs = [await measure(), await measure(), await measure()];
  return /** @type {T} */ (runs.sort((a, b) => a.seconds - b.seconds)[1]);
}

/** @param {{ seconds: number }} measured */
export const time = ({ seconds }) => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;

/** @param {{ seconds: number }} measured */
export const milliseconds = ({ seconds }) => `${Math.round(1000 * seconds).toLocaleString("en")} ms`;

/** @param {{ mib: number }} measured */
export const memory = ({ mib }) => `${Math.round(mib).toLocaleString("en")} MiB`;

/**
 * @param {string[]} header
 * @param {(string | number)[][]} rows
 */
export function printTable(header, rows) {
  const line = (/** @type {(string | number)[]} */ cells) => `| ${cells.join(" | ")} |`;
  console.log([line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line), ""].join("\n"));
}
