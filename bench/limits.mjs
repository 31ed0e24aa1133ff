/** How closely each method keeps to its limits, and how reading grows with the text. */
import assert from "node:assert/strict";
import { ask, median, memory, phasecast, printTable, read, time } from "./measure.mjs";

/**
 * @param {number} count
 * @param {(index: number) => string} each
 */
const numbered = (count, each, separator = "\n") => Array.from({ length: count }, (_, i) => each(i)).join(separator);

/** A net that counts in binary, and covers its target after 2³⁹ steps. */
function binaryCounter(bits = 40) {
  const move = (/** @type {string} */ from, /** @type {string} */ to) => `${from}' = ${from} - 1, ${to}' = ${to} + 1`;
  const carry = (/** @type {number} */ bit) => numbered(bit, (low) => `, ${move(`on${low}`, `off${low}`)}`, "");
  return `vars ${numbered(bits, (bit) => `on${bit} off${bit}`)}
    rules ${numbered(bits, (bit) => `true -> ${move(`off${bit}`, `on${bit}`)}${carry(bit)};`)}
    init ${numbered(bits, (bit) => `on${bit} = 0, off${bit} = 1`, ", ")} target on${bits - 1} >= 1`;
}

export function measureLimits() {
  const [seconds, mib] = [1, 64];
  const [net, stuck] = [binaryCounter(), read("tests/corpus/minsky-stuck.bcast")];
  const twoPhases = `${phasecast("convert", net, "--to", "bcast").stdout}\nqin -> late : ?start; late -> dead : !!start`;
  /** @type {[command: string, text: string, on: string][]} */
  const endless = [
    ["explore", read("examples/route-discovery.bcast"), "grid:30x30"],
    ["cover", stuck, "grid:4x4"],
    ["cover", net, "graphs"],
    ["cover", twoPhases, "graphs"],
    ["cover", twoPhases, "paths:4"],
    ["cover", stuck, "graphs"],
  ];
  const rows = endless.map(([command, text, on]) => {
    const hurried = ask(command, text, "--on", on, "--timeout", `${seconds}`);
    const cramped = ask(command, text, "--on", on, "--timeout", "15", "--memory", `${mib}`);
    assert(hurried.result.limit === "time" && cramped.result.limit);
    return [`\`${hurried.result.method ?? command}\``, time(hurried), memory(cramped)];
  });
  printTable(["Method", `Time, with \`--timeout ${seconds}\``, `Whole process, with \`--memory ${mib}\``], rows);
}

/** @type {[format: string, rules: number, text: (rules: number) => string][]} */
const TEXTS = [
  ["bcast", 100_000, (n) => `init q0\n${numbered(n, (i) => `q${i} -> q${i + 1} : !!m${i % 999}`)}\nq0 -> q0 : ?*`],
  [
    "spec",
    30_000,
    (n) => `vars ${numbered(1000, (i) => `place_${i}`)}\nrules
      ${numbered(n, (i) => `place_${i % 999} >= 1 -> place_${i % 999}' = place_${i % 999} - 1, place_999' = place_999 + 1;`)}
      init place_0 = 1 target place_999 >= 1`,
  ],
  ["minsky", 9_000, (n) => `init l0\ntarget l1\n${numbered(n, (i) => `l${i} -> l${i + 1} : inc x`)}`],
];

export async function measureReading() {
  const rows = [];
  for (const [format, rules, text] of TEXTS) {
    const cells = [];
    for (const source of [text(rules), text(10 * rules)]) {
      const measured = await median(() => ask("phases", source, "--format", format));
      cells.push(`${(source.length / 1e6).toFixed(1)} MB: ${time(measured)}, ${memory(measured)}`);
    }
    rows.push([`\`.${format}\``, ...cells]);
  }
  printTable(["`phases` of", "A large text", "Ten times its rules"], rows);
}
