/** Halves the wasm module (see `src/engine/halves.ts`) by what the first verdicts of the gallery's protocols run. */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import * as wasm from "../../pkg/phasecast.js";
import { assemble, type Bytes, concat, cut, HEADER_BYTES, readNumber, writeNumber } from "../src/engine/halves.ts";
import { ROW, sampleOf } from "../src/state/topologies.ts";

const file = (path: string): URL => new URL(`../../${path}`, import.meta.url);

const [UNREACHABLE, END, I32_CONST, I32_STORE8] = [0x00, 0x0b, 0x41, 0x3a];
const STUB = Uint8Array.of(0, UNREACHABLE, END);

/** Makes function `index` set the byte at that address when it is called. Down there is the far end of Rust's stack. */
function marking(body: Bytes, index: number): Bytes {
  let [groups, start] = readNumber(body, 0);
  for (; groups > 0; groups--) start = readNumber(body, start)[1] + 1;
  const mark = [I32_CONST, 0, I32_CONST, 1, I32_STORE8, 0, ...writeNumber(index)];
  return concat([body.subarray(0, start), mark, body.subarray(start)]);
}

/** What the page calls until it shows the verdict and its run. A first search is short, and may run out of time. */
function firstVerdict(text: string, on: string): void {
  const { targets: target, roles = [] } = wasm.inspect(text).protocol ?? {};
  wasm.target(text, { target: [] });
  for (const timeout of [0.2, 60]) {
    const { witness } = wasm.cover(text, { on, target, timeout, memory: 256 }, () => undefined);
    if (witness) wasm.replay(text, witness, { target });
  }
  const { names, edges, pins = [] } = wasm.shape(on === "network" ? "line:2" : sampleOf(on, roles));
  const start = wasm.start(text, names.length, pins);
  wasm.replay(text, { nodes: names.length, edges, start, steps: [] }, { target });
}

/** For each function of `module`, whether it runs for some first verdict, or for the row below the very first. */
function neededFirst(module: Bytes): boolean[] {
  const parts = cut(module);
  const { memory } = wasm.initSync({ module: assemble({ ...parts, bodies: parts.bodies.map(marking) }) });
  const gallery: { file: string; on: string }[] = JSON.parse(readFileSync(file("examples/gallery.json"), "utf8"));
  const questions = gallery.filter((example) => example.file.endsWith(".bcast"));
  questions.push(...ROW.filter(({ extra }) => !extra).map(({ id }) => ({ file: "figure-1.bcast", on: id })));
  // By a clock that counts its readings, every machine builds the same halves, and they include what a slow one runs.
  let readings = 0;
  performance.now = () => 60 * readings++;
  for (const { file: name, on } of questions) {
    try {
      firstVerdict(readFileSync(file(`examples/${name}`), "utf8"), on);
    } catch {
      // An example that the module refuses is for the gallery's tests to report.
    }
  }
  Reflect.deleteProperty(performance, "now");
  return Array.from(new Uint8Array(memory.buffer, 0, parts.bodies.length), Boolean);
}

export function halve(module: Bytes): [Bytes, Bytes] {
  const [parts, needed, nothing] = [cut(module), neededFirst(module), new Uint8Array()];
  const first = parts.bodies.map((body, index) => (needed[index] ? body : STUB));
  const second = parts.bodies.map((body, index) => (needed[index] ? nothing : body));
  return [
    assemble({ ...parts, bodies: first }),
    assemble({ before: module.subarray(0, HEADER_BYTES), bodies: second, after: nothing }),
  ];
}

/** Has `src/engine/files.ts` name the two halves in place of the whole. */
export const inHalves: Plugin = {
  name: "wasm-in-halves",
  apply: "build",
  load(id) {
    if (!id.endsWith("/src/engine/files.ts")) return;
    const halves = halve(readFileSync(file("pkg/phasecast_bg.wasm")));
    const urls = halves.map((source, index) => {
      const reference = this.emitFile({ type: "asset", name: `phasecast-${index + 1}.wasm`, source });
      return `import.meta.ROLLUP_FILE_URL_${reference}`;
    });
    return `export const wasmUrls = [${urls}];`;
  },
};
