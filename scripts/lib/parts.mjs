// A script made of named parts, of which its arguments may choose some.

import { Failure, fail } from "./shell.mjs";

/**
 * The parts that the script's arguments name, or all, in order.
 * @template T
 * @param {Record<string, T>} parts
 */
export function chosenParts(parts) {
  const [all, asked] = [Object.keys(parts), process.argv.slice(2)];
  const stranger = asked.find((name) => !all.includes(name));
  if (stranger) fail(`There is no part "${stranger}". Choose among: ${all.join(", ")}.`);
  return Object.entries(parts).filter(([name]) => asked.length === 0 || asked.includes(name));
}

/** @typedef {() => boolean | "skipped"} Part it tells whether it passed */

/** @param {Part} part */
function outcomeOf(part) {
  try {
    const result = part();
    return result === true ? "ok" : result || "FAILED";
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    console.error(error.message);
    return "FAILED";
  }
}

/**
 * Runs the chosen parts. One that fails does not hide those after it.
 * @param {Record<string, Part>} parts
 */
export function runParts(parts) {
  const results = chosenParts(parts).map(([name, part]) => {
    console.log(`\n== ${name}`);
    const started = performance.now();
    return { name, outcome: outcomeOf(part), seconds: Math.round((performance.now() - started) / 1000) };
  });
  console.log();
  for (const { name, outcome, seconds } of results) console.log(`${outcome.padEnd(7)} ${name} (${seconds} s)`);
  if (results.some(({ outcome }) => outcome === "FAILED")) process.exit(1);
}
