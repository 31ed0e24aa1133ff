/** Protocols of real size: on one thread, on two, and in Chromium. */
import assert from "node:assert/strict";
import { openChromium } from "./chromium.mjs";
import { ask, median, milliseconds, printTable, read } from "./measure.mjs";

/** @type {[file: string, on: string, size?: number][]} */
const WORK = [
  ["examples/radio-lmac.bcast", "stars", 6],
  ["examples/radio-lmac.bcast", "graphs", 6],
  ["examples/radio-slots.bcast", "lines", 5],
  ["examples/radio-slots.bcast", "lines", 6],
  ["bench/protocols/dense-400.bcast", "lines"],
  ["examples/flooding.bcast", "graphs:6"],
  ["bench/protocols/plain-two-phase-commit.bcast", "graphs:6"],
  ["tests/corpus/minsky-halts.bcast", "graphs"],
  ["examples/mesi.bcast", "cliques"],
  ["examples/moesi.bcast", "cliques"],
  ["bench/protocols/plain-illinois.bcast", "cliques"],
];

const HARD = "bench/protocols/hard";
const HARD_SECONDS = 5;

/**
 * Small protocols on which the backward search never ends.
 * @param {Awaited<ReturnType<typeof openChromium>>} chromium
 */
async function measureHard(chromium) {
  const [, ...lines] = read(`${HARD}/expected.tsv`).trim().split(/\r?\n/);
  /** @type {Record<string, { seconds: number, result: import("./measure.mjs").Result }[]>} */
  const runs = { Native: [], Chromium: [] };
  for (const [file, on = ""] of lines.map((line) => line.split("\t"))) {
    const text = read(`${HARD}/${file}`);
    runs.Native?.push(ask("cover", text, "--on", on, "--timeout", `${HARD_SECONDS}`, "--threads", "1"));
    runs.Chromium?.push(await chromium.ask("cover", text, { on, timeout: HARD_SECONDS }));
  }
  printTable(
    ["Build", `Refuted and checked within ${HARD_SECONDS} s`, "Slowest of those"],
    Object.entries(runs).map(([where, all]) => {
      const proved = all.filter(({ result }) => result.checked).map(({ seconds }) => seconds);
      return [where, `${proved.length} of ${all.length}`, milliseconds({ seconds: Math.max(...proved) })];
    }),
  );
}

export async function measureReal() {
  const chromium = await openChromium();
  const rows = [];
  try {
    for (const [file, on, size] of WORK) {
      const text = size ? read(file).replace(/^const N = \d+/m, `const N = ${size}`) : read(file);
      const native = (/** @type {number} */ threads) =>
        median(() => ask("cover", text, "--on", on, "--threads", `${threads}`));
      const [one, two] = [await native(1), await native(2)];
      const wasm = await median(() => chromium.ask("cover", text, { on }));
      assert.deepEqual(two.result, one.result);
      assert.equal(wasm.result.verdict, one.result.verdict);
      const name = `${file.split("/").at(-1)}${size ? `, N = ${size},` : ""} on ${on}`;
      rows.push([name, one.result.verdict ?? "", milliseconds(one), milliseconds(two), milliseconds(wasm)]);
    }
    printTable(["`cover`", "Verdict", "One thread", "Two threads", "Chromium"], rows);
    await measureHard(chromium);
  } finally {
    await chromium.close();
  }
}
