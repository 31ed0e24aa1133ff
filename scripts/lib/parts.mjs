// A script made of named parts, of which its arguments may choose some.

import { fail } from "./shell.mjs";

/**
 * Runs the chosen parts, or all, in order. One that fails does not hide those after it.
 * @param {Record<string, () => boolean>} parts each tells whether it passed
 */
export function runParts(parts) {
  const [all, asked] = [Object.keys(parts), process.argv.slice(2)];
  const stranger = asked.find((name) => !all.includes(name));
  if (stranger) fail(`There is no part "${stranger}". Choose among: ${all.join(", ")}.`);
  const chosen = Object.entries(parts).filter(([name]) => asked.length === 0 || asked.includes(name));
  const results = chosen.map(([name, part]) => {
    console.log(`\n== ${name}`);
    const started = performance.now();
    return { name, passed: part(), seconds: Math.round((performance.now() - started) / 1000) };
  });
  console.log();
  for (const { name, passed, seconds } of results)
    console.log(`${passed ? "ok    " : "FAILED"} ${name} (${seconds} s)`);
  if (results.some(({ passed }) => !passed)) process.exit(1);
}
