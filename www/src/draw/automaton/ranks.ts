/** States in ranks that follow the transitions away from the initial state, by dagre. */
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { grow, overlap, type Point, type Size } from "../plane/box.ts";
import { hopsFrom, nth } from "../plane/graph.ts";
import type { Diagram } from "./diagram.ts";

/** The arrows between two states, whichever way they point, with room for their labels. */
export interface Link extends Size {
  from: number;
  to: number;
  twoWay?: boolean;
}

/** One link for each pair of joined states, turned so that there is no cycle and none leads to a lower layer. */
export function linksOf({ states, arrows, starts }: Diagram, layers?: readonly number[]): Link[] {
  const edges = arrows.filter(({ form }) => form === "edge");
  const successors = states.map((): number[] => []);
  for (const { from, to } of edges) nth(successors, from).push(to);
  const depths = hopsFrom([...successors, starts], states.length);
  const descent = ({ from, to }: { from: number; to: number }): number => nth(depths, to) - nth(depths, from);
  const forward = states.map((): number[] => []);
  const links = new Map<number, Link>();
  for (const edge of edges.sort((a, b) => descent(b) - descent(a))) {
    const key = Math.min(edge.from, edge.to) * states.length + Math.max(edge.from, edge.to);
    const opposite = links.get(key);
    if (opposite) {
      opposite.w = Math.max(opposite.w, edge.label.w);
      opposite.h += edge.label.h + 16;
      opposite.twoWay = true;
      continue;
    }
    const rise = layers ? nth(layers, edge.to) - nth(layers, edge.from) : 0;
    const turn = rise === 0 ? nth(hopsFrom(forward, edge.to), edge.from) >= 0 : rise < 0;
    const [from, to] = turn ? [edge.to, edge.from] : [edge.from, edge.to];
    nth(forward, from).push(to);
    links.set(key, { from, to, w: edge.label.w, h: edge.label.h, twoWay: false });
  }
  return [...links.values()];
}

/** Each state's size with room for the loop and the stubs that stand on it. */
export function footprints({ states, arrows }: Diagram): Size[] {
  const sizes = states.map(({ w, h }) => ({ w, h }));
  for (const { from, form, label } of arrows) {
    if (form === "edge") continue;
    const size = nth(sizes, from);
    size.w = Math.max(size.w, label.w - 40);
    size.h += label.h + 26;
  }
  return sizes;
}

/** Ranks in which each layer starts after the one before has ended. */
function layeredRanks(links: readonly Link[], layers: readonly number[]): number[] {
  const ranks = layers.map(() => -1);
  for (const layer of [...new Set(layers)].sort((a, b) => a - b)) {
    const first = Math.max(...ranks) + 1;
    const rankOf = (state: number): number => {
      if (ranks[state] === -1) {
        ranks[state] = Math.max(first, ...links.filter(({ to }) => to === state).map(({ from }) => rankOf(from) + 1));
      }
      return nth(ranks, state);
    };
    for (const state of layers.keys()) if (layers[state] === layer) rankOf(state);
  }
  return ranks;
}

/** The states' centres, with ranks from left to right, or from the top `down`. */
export function rankLayout(
  sizes: readonly Size[],
  links: readonly Link[],
  down: boolean,
  layers?: readonly number[],
): Point[] {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: down ? "TB" : "LR", nodesep: down ? 34 : 38, edgesep: 14, ranksep: down ? 30 : 34 });
  sizes.forEach(({ w, h }, state) => {
    graph.setNode(`${state}`, { width: w, height: h });
  });
  const ranks = layers && layeredRanks(links, layers);
  for (const { from, to, w, h, twoWay } of links) {
    const minlen = ranks ? nth(ranks, to) - nth(ranks, from) : 1;
    // Opposite arrows bow apart, and their labels stand outside them.
    graph.setEdge(`${from}`, `${to}`, {
      width: w + (twoWay ? 16 : 0),
      height: h + (twoWay ? 44 : 0),
      labelpos: "c",
      minlen,
    });
  }
  if (ranks) {
    // An unseen root holds every state that nothing leads to at its rank.
    graph.setNode("root", { width: 0, height: 0 });
    for (const state of ranks.keys()) {
      if (!links.some(({ to }) => to === state)) graph.setEdge("root", `${state}`, { minlen: nth(ranks, state) + 1 });
    }
  }
  layout(graph, { useDynamic: false });
  const points = sizes.map((_, state) => {
    const { x = 0, y = 0 } = graph.node(`${state}`);
    return { x, y };
  });
  // What the text says first should come first across the ranks too.
  const across = down ? "x" : "y";
  const order = points.reduce(
    (sum, a, state) => sum + points.slice(0, state).reduce((sum, b) => sum + Math.sign(a[across] - b[across]), 0),
    0,
  );
  if (order < 0) for (const point of points) point[across] *= -1;
  if (!layers) centre(points, sizes, links, down ? "y" : "x");
  return points;
}

/** Moves a state with one short and one long link to halfway along its lane, unless another state is near there. */
function centre(points: readonly Point[], sizes: readonly Size[], links: readonly Link[], along: keyof Point): void {
  points.forEach((point, state) => {
    const before = links.filter(({ to }) => to === state).map(({ from }) => nth(points, from)[along]);
    const after = links.filter(({ from }) => from === state).map(({ to }) => nth(points, to)[along]);
    if (before.length !== 1 || after.length !== 1) return;
    const middle = (nth(before, 0) + nth(after, 0)) / 2;
    const box = grow({ ...point, [along]: middle, ...nth(sizes, state) }, 24);
    const crowded = points.some((other, index) => index !== state && overlap(box, { ...other, ...nth(sizes, index) }));
    if (Math.abs(middle - point[along]) > 45 && !crowded) point[along] = middle;
  });
}
