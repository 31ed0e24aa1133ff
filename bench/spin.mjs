/** Times Spin's verifier on a model that `convert --to promela` wrote. Generating and compiling it is not counted. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { needPrograms } from "../scripts/lib/programs.mjs";
import { run } from "../scripts/lib/shell.mjs";
import { scratch, timed } from "./measure.mjs";

/**
 * The hash table is sized for the model. The stack goes on in a file, so that a deep search costs no memory.
 * @param {string} model
 * @param {{ configurations: number, loops?: boolean }} search With `loops` it looks for an acceptance cycle. Otherwise
 *   it goes on past the target, and stores every configuration.
 */
export function spin(model, { configurations, loops = false }) {
  needPrograms("spin", "cc");
  writeFileSync(join(scratch, "model.pml"), model);
  run(["spin", "-a", "model.pml"], { cwd: scratch });
  run(["cc", "-w", "-O2", "-DSC", ...(loops ? [] : ["-DSAFETY"]), "-o", "pan", "pan.c"], { cwd: scratch });
  const slots = Math.ceil(Math.log2(configurations)) + (loops ? 3 : 1);
  const measured = timed([join(scratch, "pan"), loops ? "-a" : "-A", "-m100000", `-w${slots}`]);
  assert(!/too small|not completed/.test(measured.stdout), measured.stdout);
  const figure = (/** @type {RegExp} */ pattern) => Number(pattern.exec(measured.stdout)?.[1]);
  return { ...measured, stored: figure(/(\S+) states, stored/), errors: figure(/errors: (\d+)/) };
}
