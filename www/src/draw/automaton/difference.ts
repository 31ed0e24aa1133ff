/** Two versions of a protocol as one, in which each transition says whether it was added or removed. */
import type { ProtocolView, TransitionView } from "../../../../pkg/phasecast.js";

export interface Transition extends TransitionView {
  change?: "added" | "removed";
}

export interface Difference extends ProtocolView {
  transitions: Transition[];
}

const keyOf = ({ from, to, action, guard }: TransitionView): string => JSON.stringify([from, to, action, guard]);

/** A transition whose guard or end has changed is there twice: removed as it was, and added as it is. */
export function differenceOf(before: ProtocolView, after: ProtocolView): Difference {
  const [old, kept] = [new Set(before.transitions.map(keyOf)), new Set(after.transitions.map(keyOf))];
  const known = new Set(before.states.map(({ name }) => name));
  return {
    ...after,
    states: [...before.states, ...after.states.filter(({ name }) => !known.has(name))],
    transitions: [
      ...before.transitions.map((it): Transition => (kept.has(keyOf(it)) ? it : { ...it, change: "removed" })),
      ...after.transitions.filter((it) => !old.has(keyOf(it))).map((it): Transition => ({ ...it, change: "added" })),
    ],
  };
}
