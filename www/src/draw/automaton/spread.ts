/** A layout without ranks, for automata that are mostly cycles or fan out widely. */
import type { Point, Size } from "../plane/box.ts";
import { neighboursOf, nth } from "../plane/graph.ts";
import { stressLayout } from "../plane/stress.ts";
import { LARGE } from "./diagram.ts";
import type { Link } from "./ranks.ts";

const AIR = 1.35;
const ROUNDS = 30;
/** The room for arrows that is kept between two states. */
const GAP = 34;

export function spread(sizes: readonly Size[], links: readonly Link[]): Point[] {
  const graph = neighboursOf(
    sizes.length,
    links.map(({ from, to }) => [from, to]),
  );
  const crowding = Math.max(1, links.length / sizes.length / 1.5) ** 0.75;
  // A state with many neighbours holds them at the radius of a circle that they all fit on.
  const radii = graph.map((list) => list.reduce((sum, next) => sum + diameter(nth(sizes, next)) + 16, 0) / 7.5);
  const lengths = graph.map(() => new Map<number, number>());
  for (const { from, to, w, h } of links) {
    const least = (diameter(nth(sizes, from)) + diameter(nth(sizes, to))) / 2 + Math.max(w, h) + 36;
    const length = Math.max(least * crowding, nth(radii, from), nth(radii, to));
    nth(lengths, from).set(to, length);
    nth(lengths, to).set(from, length);
  }
  const points = stressLayout(graph, (from, to) => nth(lengths, from).get(to) ?? 0);
  // A line that is nearly level looks like a slip.
  for (const { from, to } of links) {
    const [a, b] = [nth(points, from), nth(points, to)];
    if (Math.abs(a.y - b.y) < 0.25 * Math.abs(a.x - b.x)) b.y = a.y;
  }
  for (let round = 0; round < ROUNDS && pushApart(points, sizes); round++);
  return sizes.length > LARGE ? points.map(({ x, y }) => ({ x: x * AIR, y: y * AIR })) : points;
}

const diameter = ({ w, h }: Size): number => (w + Math.min(h, 80)) / 2;

/** Moves each two states that stand too close away from each other, and says whether any did. */
function pushApart(points: readonly Point[], sizes: readonly Size[]): boolean {
  let moved = false;
  points.forEach((a, first) => {
    const size = nth(sizes, first);
    for (let second = 0; second < first; second++) {
      const [b, other] = [nth(points, second), nth(sizes, second)];
      const [dx, dy] = [a.x - b.x || 0.5, a.y - b.y];
      const [wide, tall] = [(size.w + other.w) / 2 + GAP, (size.h + other.h) / 2 + GAP / 2];
      const apart = Math.sqrt((dx / wide) ** 2 + (dy / tall) ** 2);
      if (apart > 0.97) continue;
      const share = (1 / apart - 1) / 2;
      [a.x, a.y, b.x, b.y] = [a.x + dx * share, a.y + dy * share, b.x - dx * share, b.y - dy * share];
      moved = true;
    }
  });
  return moved;
}
