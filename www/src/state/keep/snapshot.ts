/** A document with its question, run and view: what links and saved work hold. Fields may be added, never changed. */

import type { Witness } from "../../../../pkg/phasecast.js";
import type { StoredSwitches } from "../switches.ts";
import { storedSwitches } from "../switches.ts";

export interface Snapshot extends StoredSwitches {
  text: string;
  on: string;
  title?: string | undefined;
  /** The gallery file that it began as, for the caption. */
  example?: string | undefined;
  target?: string | undefined;
  /** The solver's run, which a later release might not find again. */
  witness?: Witness | undefined;
  /** A hand-made run. */
  run?: Witness | undefined;
  /** The simulator is open. */
  simulate?: boolean | undefined;
  /** The number of steps taken. A number past the end of the run means its end, and without one the run plays. */
  step?: number | undefined;
  /** The unfolding is shown, with this k. */
  unfolding?: number | undefined;
  /** Whether the text is shown, if that is not as the page begins. */
  showText?: boolean | undefined;
  /** The pane that has the screen to itself. */
  enlarged?: "protocol" | "network" | undefined;
}

/** A text that nobody has set a view for. */
export const newDocument = (text: string, title?: string, on = "graphs"): Snapshot => ({
  text,
  title,
  on,
  hidePhases: true,
});

export const MOST_PHASES = 12;
const MOST_NODES = 100_000;
const MOST_TITLE = 200;

export type Fields = Record<string, unknown>;
export const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const isBelow = (value: unknown, bound: number): value is number =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value < bound;
const isList = (value: unknown, each: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every(each);
export const stringOf = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** Checks the shape only. Whether the steps are allowed is for the replay to say. */
export function isRun(value: unknown): value is Witness {
  if (!isFields(value) || !isBelow(value.nodes, MOST_NODES + 1)) return false;
  const nodes = value.nodes;
  const isNode = (node: unknown): boolean => isBelow(node, nodes);
  const isMove = (move: unknown): move is Fields => isFields(move) && isNode(move.node) && typeof move.to === "string";
  return (
    isList(value.edges, (edge) => isList(edge, isNode) && edge.length === 2) &&
    isList(value.steps, (step) => isMove(step) && typeof step.action === "string" && isList(step.received, isMove))
  );
}

/** Reads JSON that anyone may have written. Unknown fields are left out, so that older releases open newer links. */
export function toSnapshot(value: unknown): Snapshot | undefined {
  if (!isFields(value) || typeof value.text !== "string") return undefined;
  const { witness, run } = value;
  if ((witness !== undefined && !isRun(witness)) || (run !== undefined && !isRun(run))) return undefined;
  return {
    text: value.text,
    on: stringOf(value.on) ?? "graphs",
    title: stringOf(value.title)?.slice(0, MOST_TITLE),
    example: stringOf(value.example),
    target: stringOf(value.target),
    witness,
    run,
    simulate: value.simulate === true || undefined,
    step: isBelow(value.step, Number.MAX_SAFE_INTEGER) ? value.step : undefined,
    unfolding: (isBelow(value.unfolding, MOST_PHASES + 1) && value.unfolding) || undefined,
    ...storedSwitches((name) => value[name] === true),
    showText: typeof value.showText === "boolean" ? value.showText : undefined,
    enlarged: value.enlarged === "protocol" || value.enlarged === "network" ? value.enlarged : undefined,
  };
}
