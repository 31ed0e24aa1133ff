/** Trees: tidy from the top or from the left while that can be read, and round the root when they grow wide. */
import { boundsOf, type Point, polar, type Size, scaleToFit } from "../plane/box.ts";
import { cheapest, hopsFrom, indexOfMax, type Neighbours, nth } from "../plane/graph.ts";
import { SIDE, STEP } from "./shapes.ts";

/** The distance between neighbours on one circle of a round layout. */
const ARC = 58;

export function tree(graph: Neighbours, room: Size): Point[] | undefined {
  if (graph.reduce((ends, list) => ends + list.length, 0) !== 2 * (graph.length - 1)) return undefined;
  const depths = hopsFrom(graph, rootOf(graph));
  const places = tidy(graph, depths);
  const options = [
    { bias: 1.15, points: places.map((x, vertex) => ({ x: x * (SIDE + 8), y: nth(depths, vertex) * (STEP - 14) })) },
    { bias: 1, points: places.map((y, vertex) => ({ x: nth(depths, vertex) * STEP, y: y * (SIDE - 4) })) },
    { bias: 0.85, points: round(places, depths) },
  ];
  return cheapest(options, ({ bias, points }) => {
    const { w, h } = boundsOf(points);
    return -bias * Math.min(0.9, scaleToFit({ w: w + 80, h: h + 80 }, room));
  }).points;
}

/** The first node, unless it lies far from the middle of a longest path. */
function rootOf(graph: Neighbours): number {
  const one = hopsFrom(graph, indexOfMax(hopsFrom(graph, 0)));
  const other = hopsFrom(graph, indexOfMax(one));
  const height = (vertex: number): number => Math.max(nth(one, vertex), nth(other, vertex));
  const centre = cheapest([...graph.keys()], height);
  return height(0) <= height(centre) + 1 ? 0 : centre;
}

/** Each vertex's place across its level. Subtrees are pushed together until they are 1 apart at some level. */
function tidy(graph: Neighbours, depths: readonly number[]): number[] {
  const offsets = graph.map(() => 0);
  const childrenOf = (vertex: number): number[] =>
    nth(graph, vertex).filter((next) => nth(depths, next) > nth(depths, vertex));
  /** The leftmost and rightmost place on each level of a subtree, measured from its root. */
  const outline = (vertex: number): [number, number][] => {
    const children = childrenOf(vertex);
    const levels: [number, number][] = [];
    let last = 0;
    for (const child of children) {
      const below = outline(child);
      const shift = Math.max(0, ...below.map(([left], level) => (levels[level]?.[1] ?? -Infinity) + 1 - left));
      below.forEach(([left, right], level) => {
        levels[level] = [levels[level]?.[0] ?? left + shift, right + shift];
      });
      offsets[child] = last = shift;
    }
    for (const child of children) offsets[child] = nth(offsets, child) - last / 2;
    return [[0, 0], ...levels.map(([left, right]): [number, number] => [left - last / 2, right - last / 2])];
  };
  const root = depths.indexOf(0);
  outline(root);
  const queue = [root];
  for (const vertex of queue) {
    for (const child of childrenOf(vertex)) {
      offsets[child] = nth(offsets, child) + nth(offsets, vertex);
      queue.push(child);
    }
  }
  return offsets;
}

/** The tidy layout bent into circles, each wide enough for its nodes. Crowded leaves take turns in and out. */
function round(places: readonly number[], depths: readonly number[]): Point[] {
  const left = Math.min(...places);
  const turn = (2 * Math.PI) / (Math.max(...places) - left + 1);
  const deepest = Math.max(...depths);
  const points = places.map(() => ({ x: 0, y: 0 }));
  const levels = Array.from({ length: deepest + 1 }, (_, depth) =>
    [...places.keys()].filter((vertex) => depths[vertex] === depth).sort((a, b) => nth(places, a) - nth(places, b)),
  );
  const staggered = nth(levels, deepest).length > 48;
  const needs = levels.map((level, depth) => {
    const gaps = level.slice(1).map((vertex, before) => nth(places, vertex) - nth(places, nth(level, before)));
    return (staggered && depth === deepest ? ARC * 0.6 : ARC) / (Math.min(Infinity, ...gaps) * turn);
  });
  const spacing = Math.max(STEP - 24, ...needs.slice(1).map((need, inner) => need / (inner + 2)));
  let radius = 0;
  levels.slice(1).forEach((level, inner) => {
    radius = Math.max(radius + spacing, nth(needs, inner + 1));
    level.forEach((vertex, position) => {
      const out = staggered && inner + 1 === deepest && position % 2 === 1 ? ARC : 0;
      points[vertex] = polar({ x: 0, y: 0 }, (nth(places, vertex) - left + 0.5) * turn - Math.PI / 2, radius + out);
    });
  });
  return points;
}
