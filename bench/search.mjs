/** The solvers' speed, natively and in Chromium, and Spin's on the same model. */
import assert from "node:assert/strict";
import { openChromium } from "./chromium.mjs";
import { ask, median, memory, phasecast, printTable, read, time } from "./measure.mjs";
import { spin } from "./spin.mjs";

const ROUTES = "examples/route-discovery.bcast";
const GRID = "grid:3x4";
const DENSE = [25, 50, 100, 200].map((states) => `bench/protocols/dense-${states}.bcast`);

/** @type {[command: string, file: string, on: string][]} */
const WORK = [
  ["explore", ROUTES, GRID],
  ["explore", ROUTES, "grid:4x4"],
  ...["lines", "graphs"].flatMap((on) =>
    DENSE.map((file) => /** @type {[string, string, string]} */ (["cover", file, on])),
  ),
  ["cover", "tests/corpus/minsky-halts.bcast", "line:6"],
  ["cover", "examples/relay.bcast", "star:200"],
  ["cover", "examples/relay.bcast", "clique:50"],
  ["cover", "examples/ping-pong.bcast", "star:200"],
  ["cover", "examples/ping-pong.bcast", "clique:50"],
];

/** @param {import("./measure.mjs").Result} result */
const shown = ({ verdict, configurations }) => verdict ?? `${configurations?.toLocaleString("en")} configurations`;

export async function measureSearch() {
  const chromium = await openChromium();
  const rows = [];
  try {
    for (const [command, file, on] of WORK) {
      const native = await median(() => ask(command, read(file), "--on", on, "--threads", "1"));
      const wasm = await median(() => chromium.ask(command, read(file), { on }));
      assert.equal(shown(wasm.result), shown(native.result));
      rows.push({ name: `\`${command}\` ${file.split("/").at(-1)} on ${on}`, native, wasm });
    }
  } finally {
    await chromium.close();
  }
  printTable(
    ["Work", "Result", "Native", "Memory", `Chromium ${Number.parseInt(chromium.version, 10)}`],
    rows.map(({ name, native, wasm }) => [name, shown(native.result), time(native), memory(native), time(wasm)]),
  );
  assert(rows[0]);
  const { native, wasm } = rows[0];
  const model = phasecast("convert", read(ROUTES), "--to", "promela", "--on", GRID).stdout;
  const theirs = spin(model, { configurations: native.result.configurations ?? 0 });
  assert.equal(theirs.stored, native.result.configurations);
  console.log(
    `On the first row Spin takes ${time(theirs)} and ${memory(theirs)}:`,
    `${(theirs.seconds / native.seconds).toFixed(0)} times the time, ${(theirs.mib / native.mib).toFixed(1)} times the memory.`,
    `Chromium takes ${(wasm.seconds / native.seconds).toFixed(2)} times as long as the native build.\n`,
  );
}
