/** Guards, loops and repairs, natively on one thread; and Spin's time and memory on the same models. */
import assert from "node:assert/strict";
import { openChromium } from "./chromium.mjs";
import { ask, median, memory, milliseconds, phasecast, printTable, read, time } from "./measure.mjs";
import { spin } from "./spin.mjs";

const ONE_THREAD = ["--threads", "1", "--timeout", "20"];
const example = (/** @type {string} */ name) => read(`examples/${name}.bcast`);

const CHAIN = `const N = 89999
state n(i: 0..N)
init n(0)
target n(N)
n(i) -> n(i + 1) : tau if i < N`;

/** @type {[name: string, text: () => string, on: string, verdict: string, target?: string][]} */
const QUESTIONS = [
  ["Dragon", () => example("dragon"), "cliques", "uncoverable"],
  ["German", () => example("german"), "cliques", "uncoverable"],
  ["Independent set", () => example("independent-set"), "grid:10x10", "coverable", "stuck"],
  ["Philosophers", () => example("philosophers"), "grid:10x10", "coverable", "forever hungry"],
  ["A chain of 90,000 states", () => CHAIN, "graphs", "coverable"],
];

export async function measureQuestions() {
  const rows = [];
  for (const [name, text, on, verdict, target] of QUESTIONS) {
    const options = ["--on", on, ...ONE_THREAD, ...(target ? ["--target", target] : [])];
    const measured = await median(() => ask("cover", text(), ...options));
    const found = measured.result.verdict ?? "";
    assert([verdict, "unknown"].includes(found), `${name} is ${found}`);
    rows.push([`${name}${target ? `, \`${target}\`,` : ""} on ${on}`, found, milliseconds(measured), memory(measured)]);
  }
  printTable(["`cover`", "Verdict", "Whole process", "Memory"], rows);
}

/** @type {{ name: string, file: string, on: string, loops: boolean }[]} */
const SEARCHES = [
  {
    name: "`explore` of the philosophers on grid:4x4",
    file: "examples/philosophers.bcast",
    on: "grid:4x4",
    loops: false,
  },
  // It has no fair loop, so neither search can stop early.
  { name: "`cover` of fair-guest.bcast", file: "bench/protocols/fair-guest.bcast", on: "network", loops: true },
];

export async function measureAgainstSpin() {
  const rows = [];
  for (const { name, file, on, loops } of SEARCHES) {
    const text = read(file);
    const ours = await median(() => ask(loops ? "cover" : "explore", text, "--on", on, ...ONE_THREAD));
    const { configurations = 0 } = (loops ? ask("explore", text, "--on", on) : ours).result;
    // A goal of one state costs Spin no work while it counts.
    const goal = loops ? [] : ["--target", "eating"];
    const model = phasecast("convert", text, "--to", "promela", "--on", on, ...goal).stdout;
    const theirs = spin(model, { configurations, loops });
    if (loops) assert.deepEqual([ours.result.verdict, theirs.errors], ["uncoverable", 0]);
    else assert.equal(theirs.stored, configurations);
    rows.push([
      loops ? `${name}, by \`${ours.result.method}\`` : name,
      configurations.toLocaleString("en"),
      `${time(ours)}, ${memory(ours)}`,
      `${time(theirs)}, ${memory(theirs)}`,
      `${(theirs.seconds / ours.seconds).toFixed(1)} and ${(theirs.mib / ours.mib).toFixed(1)}`,
    ]);
  }
  printTable(["Work", "Configurations", "Phasecast", "Spin", "Spin's time and memory, as multiples"], rows);
}

/**
 * Each text that a cache protocol of the gallery becomes when one reception is dropped, and that then breaks a property.
 * @param {string} name
 * @param {string[]} possible goals that must stay coverable, while the protocol's own target must not be
 */
function withDroppedReception(name, ...possible) {
  const properties = [
    `never ${/^target (.*)/m.exec(example(name))?.[1]}`,
    ...possible.map((goal) => `possible ${goal}`),
  ];
  const text = [example(name), ...properties.map((property) => `${property} on cliques`)].join("\n");
  const dropped = [...text.matchAll(/^(.*->.*: )\?\w+(?:, (.*))?$/gm)].map(({ 0: line, 1: arrow, 2: rest, index }) => {
    return text.slice(0, index) + (rest ? arrow + rest : "") + text.slice(index + line.length);
  });
  const broken = dropped.filter((variant) => phasecast("test", variant, ...ONE_THREAD).status === 1);
  assert(broken.length > 0, `no dropped reception breaks a property of ${name}`);
  return broken;
}

export async function measureRepairs() {
  const groups = {
    "A lock that anyone may take": [read("bench/protocols/broken-lock.bcast")],
    "An election in which nobody listens": [read("bench/protocols/broken-election.bcast")],
    "MESI without one reception": withDroppedReception("mesi", "modified", "2 * shared"),
    "MOESI without one reception": withDroppedReception("moesi", "M", "O & S"),
  };
  const chromium = await openChromium();
  const rows = [];
  try {
    for (const [name, texts] of Object.entries(groups)) {
      const native = texts.map((text) => ask("repair", text, ...ONE_THREAD));
      const wasm = [];
      for (const text of texts) wasm.push(await chromium.ask("repair", text, { timeout: 20 }));
      const cells = [native, wasm].map((runs) => {
        const repaired = runs.filter(({ result }) => result.repairs?.length).length;
        const slowest = milliseconds({ seconds: Math.max(...runs.map(({ seconds }) => seconds)) });
        return `${repaired} of ${texts.length}, within ${slowest}`;
      });
      rows.push([name, ...cells]);
    }
  } finally {
    await chromium.close();
  }
  printTable(["`repair`", "Repaired natively", "In Chromium"], rows);
}
