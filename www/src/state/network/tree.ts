/** While the witness is shown as a tree: the graph that was unrolled, played in step with it. */

import { computed } from "@preact/signals";
import type { TreeRun, Witness } from "../../../../pkg/phasecast.js";
import type { NetworkProps } from "../../draw/index.ts";
import { playback } from "./player.ts";
import { networkOf, shown, unrolling } from "./run.ts";

/** Six colours and grey. */
const hueOf = (node: number): number => (node + 1) % 7;

/** For each number of steps on the tree, the number on the graph. Several copies repeat one step of the graph. */
export function stepsOnGraph({ witness, copies }: TreeRun, graph: Witness): number[] {
  const taken = [0];
  /** For each node of the tree, the steps of the graph that lie behind its last move. */
  const behind = copies.map(() => 0);
  for (const { node, action, to } of witness.steps) {
    const now = taken.at(-1) ?? 0;
    const earliest = Math.max(behind[node] ?? 0, now - 1);
    const copied = graph.steps.findIndex(
      (step, index) => index >= earliest && step.node === copies[node] && step.action === action && step.to === to,
    );
    behind[node] = copied < 0 ? now : copied + 1;
    taken.push(Math.max(now, copied + 1));
  }
  return taken;
}

const unrolled = computed(() => {
  const tree = shown.value?.role === "tree" ? unrolling.value.value : undefined;
  return tree && { ...tree, network: networkOf(tree.graph), steps: stepsOnGraph(tree, tree.graph) };
});

/** Each node of the tree has the colour of the node that it copies, and says which that is. */
export const copyMarks = computed((): Pick<NetworkProps, "hues" | "notes"> | undefined => {
  const { copies, network } = unrolled.value ?? {};
  return copies && { hues: copies.map(hueOf), notes: copies.map((node) => `copy of ${network?.names[node]}`) };
});

export const originalGraph = computed((): NetworkProps | undefined => {
  const [tree, played] = [unrolled.value, playback.value];
  if (!tree || !played) return undefined;
  return {
    network: tree.network,
    hues: tree.network.names.map((_, node) => hueOf(node)),
    playback: { ...played, trace: tree.graphTrace, step: tree.steps[played.step] ?? 0 },
  };
});
