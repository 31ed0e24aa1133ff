/** Making a run by hand. Every move comes from the wasm module; this only strings them together. */

import { batch, computed } from "@preact/signals";
import type { Edit, Move, Witness, WitnessStep } from "../../../../pkg/phasecast.js";
import { call } from "../../engine/index.ts";
import { budget } from "../answers.ts";
import { opened, source } from "../document.ts";
import { applyEdit } from "../editing.ts";
import { setTopology, subject } from "../question.ts";
import { search, searchTask } from "../search.ts";
import { reaction, variable } from "../signals.ts";
import { task } from "../task.ts";
import { isClass } from "../topologies.ts";
import { setSwitch } from "../view.ts";
import { autoplay, goToStep, step, stopAt } from "./player.ts";
import { current, enterMode, handMade, keepHandMade, mode, sameEdges, shown } from "./run.ts";

const RANDOM_STEPS = 25;

export const [picked, pick] = variable<number>();
const [earlier, setEarlier] = variable<Witness[]>([]);
export const canUndo = computed(() => earlier.value.length > 0 || (handMade.value?.steps.length ?? 0) > 0);

reaction(() => {
  if (!opened.value) return;
  setEarlier([]);
  pick(undefined);
});

/** The run up to the step on show. Moves and questions start from its end. */
const here = computed(() => {
  const run = mode.value === "simulate" && current.value ? shown.value?.run : undefined;
  return run && source.value !== undefined
    ? { text: source.value, run: { ...run, steps: run.steps.slice(0, step.value) } }
    : undefined;
});

export const moves = task(
  () => here.value,
  ({ text, run }, job) => call("moves", [text, run], job),
);

const [askedAt, setAskedAt] = variable<unknown>();
export const outlook = searchTask(
  () =>
    here.value && here.value === askedAt.value && subject.value
      ? { ...subject.value, from: here.value.run }
      : undefined,
  ({ text, target, from }, job) => search("cover", text, { target, from, ...budget.value }, job),
);

export function askFromHere(): void {
  batch(() => {
    setAskedAt(here.value);
    outlook.retry();
  });
}

/** Makes `run` the hand-made run. Undo brings back the one before. */
export function adopt(run: Witness | undefined, at = run?.steps.length ?? 0): void {
  batch(() => {
    if (handMade.value) setEarlier([...earlier.value, handMade.value]);
    keepHandMade(run);
    stopAt(at);
  });
}

/** Adopts a longer run, and plays its new steps. */
export function continueWith(run: Witness): void {
  const from = step.value;
  batch(() => {
    adopt(run, from);
    goToStep(from, run.steps.length > from);
  });
}

/** `choose` picks each receiver's next state among those it may take. */
function stepOf(
  { node, action, to, receivers }: Move,
  choose: (choices: string[], node: number) => string | undefined,
): WitnessStep {
  return { node, action, to, received: receivers.map((r) => ({ node: r.node, to: choose(r.choices, r.node) ?? "" })) };
}

export function fire(move: Move, receptions: Record<number, string>): void {
  const run = here.value?.run;
  if (run) adopt({ ...run, steps: [...run.steps, stepOf(move, (choices, node) => receptions[node] ?? choices[0])] });
}

export async function runAtRandom(): Promise<void> {
  const start = here.value;
  if (!start) return;
  const any = <T>(items: T[]): T | undefined => items[Math.floor(Math.random() * items.length)];
  const run = { ...start.run, steps: [...start.run.steps] };
  for (let taken = 0; taken < RANDOM_STEPS; taken++) {
    const move = any(await call("moves", [start.text, run]));
    if (!move) break;
    run.steps.push(stepOf(move, any));
  }
  if (here.value === start) continueWith(run);
}

export function undo(): void {
  const now = handMade.value;
  const back = earlier.value.at(-1) ?? (now && { ...now, steps: now.steps.slice(0, -1) });
  batch(() => {
    setEarlier(earlier.value.slice(0, -1));
    keepHandMade(back);
    stopAt(back?.steps.length ?? 0);
  });
}

/** Goes on by hand after the first `steps` steps of the run on show. */
export function branch(steps: number): void {
  const run = shown.value?.run;
  batch(() => {
    adopt(run && { ...run, steps: run.steps.slice(0, steps) });
    enterMode("simulate");
    pick(undefined);
  });
}

export function setMode(next: typeof mode.value): void {
  if (next === mode.value) return;
  const [own, watched] = [handMade.value, shown.value?.run];
  // The simulator takes up the hand-made run again only on the network that it was made on.
  if (next === "simulate" && (!own || (watched && !sameEdges(own, watched)))) {
    branch(0);
    return;
  }
  batch(() => {
    enterMode(next);
    stopAt(next === "simulate" ? (handMade.value?.steps.length ?? 0) : 0);
  });
}

/** Asks about another topology. A class shows its witness; on a fixed topology the simulator starts afresh. */
export function chooseTopology(next: string): void {
  batch(() => {
    setTopology(next);
    setSwitch("tree", false);
    pick(undefined);
    if (isClass(next)) enterMode("watch");
    if (mode.value === "simulate") adopt(undefined);
    else autoplay();
  });
}

/** These edits leave the nodes and links as they are, so a run stays a run. */
const COSMETIC: Edit["kind"][] = ["setNetwork", "moveNodes", "renameNode", "clearPositions"];

/** On a changed network the simulator starts afresh. Its Undo brings the run back. */
export async function editWhileSimulating(edit: Edit, joined: boolean): Promise<void> {
  await applyEdit(edit, joined);
  batch(() => {
    enterMode("simulate");
    if (!COSMETIC.includes(edit.kind)) adopt(undefined);
  });
}
