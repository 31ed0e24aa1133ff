/** Goals as data. Reading and writing them is for the wasm module. */
import type { GoalView } from "../../../pkg/phasecast.js";

export const oneNodeIn = (state: string): GoalView => ({
  stuck: false,
  parts: [{ count: 1, path: [[state]] }],
  all: [],
});

/** How a goal is to be met: at some moment, at the end of a run, from some point on, or by a run that never ends. */
export type When = "once" | "stuck" | "forever" | "endless";

export const whenOf = ({ stuck, forever, endless }: GoalView): When =>
  stuck ? "stuck" : forever ? "forever" : endless ? "endless" : "once";

export const withWhen = ({ parts, all }: Pick<GoalView, "parts" | "all">, when: When): GoalView =>
  when === "endless"
    ? { stuck: false, endless: true, parts: [], all: [] }
    : { stuck: when === "stuck", ...(when === "forever" && { forever: true }), parts, all };

/** It speaks of every node. */
export const isTotal = (goal: GoalView): boolean => whenOf(goal) !== "once" || goal.all.length > 0;

/** The paper's question: one node, in one of some states. */
export const isAboutOneNode = (goals: readonly GoalView[]): boolean =>
  goals.every((goal) => !isTotal(goal) && goal.parts.reduce((sum, it) => sum + it.count * it.path.length, 0) === 1);

export function renamed({ parts, all, ...rest }: GoalView, from: string, to: string): GoalView {
  const rename = (choice: string[]): string[] => choice.map((state) => (state === from ? to : state));
  return { ...rest, parts: parts.map(({ count, path }) => ({ count, path: path.map(rename) })), all: all.map(rename) };
}
