/** Chooses where the states go: proposes a few layouts and keeps the one that reads best in the room there is. */
import { boundsOf, distance, outside, type Point, type Size, scaleToFit } from "../plane/box.ts";
import { sample, straight } from "../plane/curve.ts";
import { cheapest, neighboursOf, nth } from "../plane/graph.ts";
import { stressLayout } from "../plane/stress.ts";
import type { Diagram } from "./diagram.ts";
import { fold } from "./fold.ts";
import { footprints, type Link, linksOf, rankLayout } from "./ranks.ts";

/** A layout that fits at this zoom is large enough, and its tidiness alone counts. */
const READABLE = 0.9;
/** With more links than this for each state, ranks are slow to find and show no structure. */
const DENSE = 2.2;
/** Larger automata are left in ranks. */
const SMALL = 60;

/** `layers`, if given, keeps the states of each layer together and in order, downwards if the result says so. */
export function arrange(diagram: Diagram, room: Size, layers?: readonly number[]): { points: Point[]; down: boolean } {
  const links = linksOf(diagram, layers);
  const sizes = footprints(diagram);
  const count = sizes.length;
  const zoom = (points: readonly Point[]): number => {
    const { w, h } = boundsOf(points.map((point, state) => ({ ...point, ...nth(sizes, state) })));
    return Math.min(READABLE, scaleToFit({ w: w + 70, h: h + 40 }, room));
  };
  const options: { points: Point[]; down: boolean; bias: number }[] = [];
  const dense = !layers && links.length > Math.max(24, DENSE * count);
  if (!dense) {
    const points = rankLayout(diagram, links, false, layers);
    options.push({ points, down: false, bias: 0 });
    const { w, h } = boundsOf(points);
    if (zoom(points) < READABLE && w / room.w > h / room.h) {
      const rows = Math.sqrt((w * room.h) / ((h + 100) * room.w));
      if (layers || (count <= SMALL && rows < 2.6)) {
        options.push({ points: rankLayout(diagram, links, true, layers), down: true, bias: 0.1 });
      }
      for (const folds of layers ? [] : new Set([2, Math.max(2, Math.floor(rows)), Math.max(2, Math.ceil(rows))])) {
        options.push({ points: fold(points, sizes, links, folds), down: false, bias: 0.22 });
      }
    }
  }
  if (dense || (!layers && count <= SMALL && links.length >= count)) {
    options.push({ points: spread(diagram, links, room), down: false, bias: 0.25 });
  }
  if (options.length === 1) return nth(options, 0);
  return cheapest(options, ({ points, bias }) => bias - Math.log(zoom(points)) + clutter(diagram, links, points));
}

/** A layout without ranks, for automata that are mostly cycles. */
function spread({ states }: Diagram, links: readonly Link[], room: Size): Point[] {
  const mean = (sizes: readonly Size[]): number => sizes.reduce((sum, { w }) => sum + w, 0) / sizes.length;
  const crowding = Math.max(1, links.length / states.length / 1.5) ** 0.75;
  const graph = neighboursOf(
    states.length,
    links.map(({ from, to }) => [from, to]),
  );
  const points = stressLayout(graph, (mean(states) + mean(links) + 62) * crowding);
  return room.w < room.h ? points.map(({ x, y }) => ({ x: y, y: x })) : points;
}

/** How tangled the layout would be with straight arrows: crossings, and states in an arrow's way. */
function clutter({ states }: Diagram, links: readonly Link[], points: readonly Point[]): number {
  const side = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const pills = states.map(({ w, h }, state) => ({ ...nth(points, state), w, h }));
  let faults = 0;
  links.forEach(({ from, to }, index) => {
    const [a, b] = [nth(pills, from), nth(pills, to)];
    for (const other of links.slice(0, index)) {
      const [c, d] = [nth(pills, other.from), nth(pills, other.to)];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) faults += 1;
    }
    const path = sample(straight(a, b), 24, 60);
    const near = pills.filter(
      (pill) => pill !== a && pill !== b && Math.abs(side(a, b, pill)) < pill.w * distance(a, b),
    );
    faults += 0.7 * near.filter((pill) => path.some((point) => outside(pill, point) < 4)).length;
  });
  return Math.log(1 + (2 * faults) / Math.max(links.length, 1));
}
