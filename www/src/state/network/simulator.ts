/** Making a run by hand. Every move comes from the wasm module; this only strings them together. */

import { batch, computed } from "@preact/signals";
import type { Edit, Move, Witness, WitnessReception, WitnessStep } from "../../../../pkg/phasecast.js";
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
import { current, enterMode, handMade, keepHandMade, mode, network, sameEdges, shown } from "./run.ts";

const RANDOM_STEPS = 25;
/** How often a random run loses a message on a lossy link. */
const RANDOM_LOSS = 0.2;

const [picked, pick] = variable<number>();

export { pick };
export const unpick = (): void => pick(undefined);
/** The picked node, if the network on show has it. */
export const pickedNode = computed(() =>
  (picked.value ?? Infinity) < (network.value?.names.length ?? 0) ? picked.value : undefined,
);

/** Counts the times that the user has turned to the simulator or away from it. Each ends the editing of the network. */
const [turns, setTurns] = variable(0);

export { turns };

const [earlier, setEarlier] = variable<Witness[]>([]);
export const canUndo = computed(() => earlier.value.length > 0 || (handMade.value?.steps.length ?? 0) > 0);

reaction(() => {
  if (!opened.value) return;
  setEarlier([]);
  pick(undefined);
});

/** The first steps of a run, without its loop. */
const upTo = ({ loop: _, ...run }: Witness, steps: number): Witness => ({ ...run, steps: run.steps.slice(0, steps) });

/** The run up to the step on show. Moves and questions start from its end. */
const here = computed(() => {
  const run = mode.value === "simulate" && current.value ? shown.value?.run : undefined;
  return run && source.value !== undefined ? { text: source.value, run: upTo(run, step.value) } : undefined;
});

/** The moves of all nodes, and those that a guard or the lack of a partner blocks. */
export const moves = task(
  () => here.value,
  ({ text, run }, job) => call("moves", [text, run, { blocked: true }], job),
);

/** The nodes that have a move, once that is known. */
export const movable = computed(
  () => moves.latest.value && [...new Set(moves.latest.value.flatMap(({ node, blocked }) => (blocked ? [] : node)))],
);

/** The neighbours that block a move of the picked node. */
export const blockers = computed(() => [
  ...new Set(moves.value.value?.flatMap(({ node, blocked }) => (node === picked.value && blocked?.by) || [])),
]);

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

/** Plays the loop that the run has closed, round and round. */
export function repeatLoop(): void {
  const { run, trace } = shown.value ?? {};
  if (!run || !trace?.closes) return;
  const { from } = trace.closes;
  batch(() => {
    adopt({ ...run, loop: from });
    goToStep(from, true);
  });
}

/** The step in which just those neighbours receive. Any other that could has missed a broadcast. */
function stepOf({ node, action, to, receivers, handshake }: Move, received: WitnessReception[]): WitnessStep {
  const lost = handshake
    ? []
    : receivers.map(({ node }) => node).filter((other) => !received.some(({ node }) => node === other));
  return { node, action, to, received, ...(lost.length > 0 && { lost }) };
}

export function fire(move: Move, received: WitnessReception[]): void {
  const run = here.value?.run;
  if (run) adopt({ ...run, steps: [...run.steps, stepOf(move, received)] });
}

const any = <T>(items: T[]): T | undefined => items[Math.floor(Math.random() * items.length)];

function randomReceptions({ receivers, handshake, lossy }: Move): WitnessReception[] {
  const partner = any(receivers);
  return receivers
    .filter((receiver) => (handshake ? receiver === partner : !lossy || Math.random() >= RANDOM_LOSS))
    .map(({ node, choices }) => ({ node, to: any(choices) ?? "" }));
}

export async function runAtRandom(): Promise<void> {
  const start = here.value;
  if (!start) return;
  const run = { ...start.run, steps: [...start.run.steps] };
  for (let taken = 0; taken < RANDOM_STEPS; taken++) {
    const move = any(await call("moves", [start.text, run]));
    if (!move) break;
    run.steps.push(stepOf(move, randomReceptions(move)));
  }
  if (here.value === start) continueWith(run);
}

export function undo(): void {
  const now = handMade.value;
  const back = earlier.value.at(-1) ?? (now && upTo(now, now.steps.length - 1));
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
    adopt(run && upTo(run, steps));
    setTurns(turns.value + 1);
    enterMode("simulate");
    pick(undefined);
  });
}

export function setMode(next: typeof mode.value): void {
  setTurns(turns.peek() + 1);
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
