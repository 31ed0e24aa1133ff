/** The guided tour. Each stop opens an example on the live panes. */
import type { Snapshot } from "../keep/snapshot.ts";

export interface Stop {
  title: string;
  /** Parts between backticks are names and actions. */
  text: string;
  pane: "protocol" | "network" | "answer";
  example: string;
  scene?: Partial<Snapshot>;
  view?: "chart" | "unfolding";
}

export const STOPS: Stop[] = [
  {
    title: "What is a broadcast?",
    text: "`v2` says `!!b`, and only its neighbours hear it. Those that have a `?b` transition must take it. Then `v1` says `!!a`, and `v2`, which has no `?a` where it stands, ignores it. A broadcast never waits for a listener.",
    pane: "network",
    example: "figure-1",
    scene: {
      on: "line:4",
      witness: {
        nodes: 4,
        edges: [
          [0, 1],
          [1, 2],
          [2, 3],
        ],
        steps: [
          {
            node: 1,
            action: "!!b",
            to: "q4",
            received: [
              { node: 0, to: "q1" },
              { node: 2, to: "q1" },
            ],
          },
          { node: 0, action: "!!a", to: "qin", received: [] },
        ],
      },
    },
  },
  {
    title: "One protocol, any number of nodes",
    text: "Every node runs this automaton from `qin`. The question is whether some network lets some node reach the target `q5`. Here one does: the run that shows it, the witness, lights its transitions as it plays.",
    pane: "protocol",
    example: "figure-1",
  },
  {
    title: "The shape of the network matters",
    text: "One transition fewer, and no clique will do, however large: the first `!!b` is heard by all, and nobody is left to say `!!a`. On a line, a node can stay out of earshot. Choose Lines to see it.",
    pane: "answer",
    example: "figure-1-two-phase",
    scene: { on: "cliques" },
  },
  {
    title: "Trying small networks proves nothing",
    text: "This protocol needs a tree of 255 nodes. Others let a line of nodes act as the counters of a machine, so no algorithm can answer for every protocol. Something has to be restricted.",
    pane: "network",
    example: "deep-tree",
  },
  {
    title: "Phases",
    text: "Follow one lifeline of the chart. A phase is a stretch in which the node only broadcasts, or only receives. In this protocol a node switches at most once, so it has two phases.",
    pane: "network",
    example: "figure-1-two-phase",
    view: "chart",
  },
  {
    title: "Any protocol can be cut to k phases",
    text: "The k-unfolding copies each state once for each phase, and drops the broadcasts that would begin phase k + 1. Whatever it covers, the protocol covers too. Change k and watch the layers.",
    pane: "protocol",
    example: "figure-1",
    view: "unfolding",
  },
  {
    title: "Why two phases are decidable",
    text: "A node that has listened and then spoken cannot pass on a reply, so news only flows towards the node that covers. A tree of bounded height is then enough, and on such trees a backward search always ends. Open “How it was decided” to see it at work.",
    pane: "answer",
    example: "figure-1-two-phase",
  },
];
