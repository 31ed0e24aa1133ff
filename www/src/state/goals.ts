/** Goals as data. Reading and writing them is for the wasm module. */
import type { GoalView } from "../../../pkg/phasecast.js";

export const oneNodeIn = (state: string): GoalView => ({
  stuck: false,
  parts: [{ count: 1, path: [[state]] }],
  all: [],
});

/** It speaks of every node. */
export const isTotal = ({ stuck, all }: GoalView): boolean => stuck || all.length > 0;

/** The paper's question: one node, in one of some states. */
export const isAboutOneNode = (goals: readonly GoalView[]): boolean =>
  goals.every((goal) => !isTotal(goal) && goal.parts.reduce((sum, it) => sum + it.count * it.path.length, 0) === 1);

export function renamed({ stuck, parts, all }: GoalView, from: string, to: string): GoalView {
  const rename = (choice: string[]): string[] => choice.map((state) => (state === from ? to : state));
  return { stuck, parts: parts.map(({ count, path }) => ({ count, path: path.map(rename) })), all: all.map(rename) };
}
