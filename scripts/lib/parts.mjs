// A script made of named parts, of which its arguments may choose some.

import { fail } from "./shell.mjs";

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

/**
 * Runs the chosen parts. One that fails does not hide those after it.
 * @param {Record<string, () => boolean>} parts each tells whether it passed
 */
export function runParts(parts) {
  const results = chosenParts(parts).map(([name, part]) => {
    console.log(`\n== ${name}`);
    const started = performance.now();
    return { name, passed: part(), seconds: Math.round((performance.now() - started) / 1000) };
  });
  console.log();
  for (const { name, passed, seconds } of results)
    console.log(`${passed ? "ok    " : "FAILED"} ${name} (${seconds} s)`);
  if (results.some(({ passed }) => !passed)) process.exit(1);
}
