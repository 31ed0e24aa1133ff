/** Writes guards and handshakes for someone who does not know their syntax. Reading them is the wasm module's job. */
import type { Edit, StateView, TransitionView } from "../../../../pkg/phasecast.js";
import { isHandshake } from "../text.ts";

/** The ways to count neighbours: as the text spells each, and as the form words it. */
export const QUANTIFIERS = [
  ["no", "no neighbour is"],
  ["some", "some neighbour is"],
  ["all", "every neighbour is"],
  ["2 *", "at least 2 neighbours are"],
  ["3 *", "at least 3 neighbours are"],
] as const;

/** How a guard names a state. A family such as `owner(s, near)` stands for any of its members: `owner(_, _)`. */
export function patternOf({ name, source }: StateView): string {
  const [, family, parameters] = /^(\w+)\((.*)\)$/u.exec(name) ?? [];
  return parameters === undefined ? source : `${family}(${parameters.split(",").fill("_").join(", ")})`;
}

/** The new test goes first, since the old guard may end in a `for` that must stay last. */
export function withTest(
  guard: string | undefined,
  quantifier: string,
  patterns: readonly string[],
): string | undefined {
  if (patterns.length === 0) return guard;
  const test = `${quantifier} ${patterns.join("|")}`;
  return guard ? `${test} and ${guard}` : test;
}

export const isReception = ({ action }: TransitionView): boolean => action.startsWith("?");
export const sendsMessage = ({ action }: TransitionView): boolean => action.startsWith("!");

/** The action of a transition that sends a message, as a handshake or as a broadcast. */
export function sentAs(action: string, handshake: boolean): string {
  const message = isHandshake(action) ? action.slice(1).replace(/ to one$/, "") : action.slice(2);
  return handshake ? `!${message} to one` : `!!${message}`;
}

/** The edit that gives one transition another action or guard. */
export function rewrite(transition: TransitionView, to: { action: string; guard: string | undefined }): Edit {
  const { from, action, guard } = transition;
  return {
    kind: "setTransition",
    arrow: { from, to: transition.to },
    ...{ action, ...(guard && { guard }) },
    to: { action: to.action, ...(to.guard && { guard: to.guard }) },
  };
}
