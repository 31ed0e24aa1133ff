/** The kinds of question that people ask most, to start from. */

import type { GoalView } from "../../../../pkg/phasecast.js";
import { oneNodeIn, withWhen } from "../../state/goals.ts";

export interface Template {
  label: string;
  /** What it is good for. */
  use: string;
  /** A small picture: its links, its marked nodes and its other nodes, each as a path. */
  picture: [links: string, marked: string, others: string];
  goal: (state: string) => GoalView;
}

const LINKS = "M5 18 17 6 29 18 41 6";
const LOOP = "M54 15a4.5 4.5 0 1 0-4 6M54.5 11v4h-4";
const [A, B, C, D] = ["M5 18h0", "M17 6h0", "M29 18h0", "M41 6h0"];

export const TEMPLATES: Template[] = [
  { label: "One node", use: "reaches a state", picture: [LINKS, B, A + C + D], goal: oneNodeIn },
  {
    label: "Two nodes",
    use: "anywhere, at once",
    picture: [LINKS, A + D, B + C],
    goal: (state) => ({ stuck: false, parts: [{ count: 2, path: [[state]] }], all: [] }),
  },
  {
    label: "Two neighbours",
    use: "side by side",
    picture: [LINKS, B + C, A + D],
    goal: (state) => ({ stuck: false, parts: [{ count: 1, path: [[state], [state]] }], all: [] }),
  },
  {
    label: "Every node",
    use: "at once",
    picture: [LINKS, A + B + C + D, ""],
    goal: (state) => ({ stuck: false, parts: [], all: [[state]] }),
  },
  {
    label: "Stuck",
    use: "no node can move",
    picture: [`${LINKS}M48 6V18M53 6V18`, B, A + C + D],
    goal: (state) => ({ ...oneNodeIn(state), stuck: true }),
  },
  {
    label: "For ever",
    use: "a node starves",
    picture: [LINKS + LOOP, B, A + C + D],
    goal: (state) => withWhen(oneNodeIn(state), "forever"),
  },
  {
    label: "Endless",
    use: "it never stops",
    picture: [LINKS + LOOP, "", A + B + C + D],
    goal: (state) => withWhen(oneNodeIn(state), "endless"),
  },
];
