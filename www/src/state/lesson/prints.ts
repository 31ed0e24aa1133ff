/**
 * The paper's view of a run on a star, for a protocol of one phase. There a node can talk until its first reception.
 * While the centre can talk, a configuration is known by its broadcast print: the centre's state, and the set of states
 * of the leaves that can talk. Afterwards those leaves are counted.
 */

import { computed } from "@preact/signals";
import type { Network, Trace } from "../../../../pkg/phasecast.js";
import { changesOf, startOf } from "../../draw/run.ts";
import { model } from "../document.ts";
import { network, trace } from "../network/run.ts";

export interface Print {
  /** The number of steps after which the star first looks like this. */
  from: number;
  centre: string;
  /** The states of the leaves that can talk, each with its number once the leaves are `counted`. */
  leaves: string[];
  counted: boolean;
}

function printsOf({ names, edges }: Network, run: Trace): Print[] | undefined {
  const centre = names.findIndex((_, node) => edges.every((edge) => edge.includes(node)));
  if (centre < 0 || edges.length !== names.length - 1) return undefined;
  const states = names.map((_, node) => startOf(run, node));
  const listened = new Set<number>();
  const printAt = (from: number): Print => {
    const counts = new Map<string, number>();
    for (const [node, state] of states.entries())
      if (node !== centre && !listened.has(node)) counts.set(state, (counts.get(state) ?? 0) + 1);
    const counted = listened.has(centre);
    const leaves = [...counts.keys()].sort().map((state) => (counted ? `${counts.get(state)} ${state}` : state));
    return { from, centre: states[centre] ?? "", leaves, counted };
  };
  const prints = [printAt(0)];
  for (const [index, frame] of run.frames.entries()) {
    for (const { node, to } of changesOf(frame)) states[node] = to;
    for (const { node } of frame.received) listened.add(node);
    const next = printAt(index + 1);
    if (JSON.stringify({ ...prints.at(-1), from: next.from }) !== JSON.stringify(next)) prints.push(next);
  }
  return prints;
}

/** Those of the run on show, without repetitions, if it is on a star and has one phase. */
export const prints = computed(() => {
  const onePhase = (model.value?.phases.behavioural ?? Infinity) <= 1;
  return onePhase && network.value && trace.value ? printsOf(network.value, trace.value) : undefined;
});
