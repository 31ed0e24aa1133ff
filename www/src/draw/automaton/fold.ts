/** Folds a long left-to-right layout into rows that run to and fro, like a line of text that turns at each end. */
import { boundsOf, type Point, type Size } from "../plane/box.ts";
import { cheapest, nth } from "../plane/graph.ts";
import type { Link } from "./ranks.ts";

const ROW_GAP = 52;

export function fold(points: readonly Point[], sizes: readonly Size[], links: readonly Link[], rows: number): Point[] {
  const ranks = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  const left = nth(ranks, 0);
  const length = (nth(ranks, ranks.length - 1) - left) * (1 + 1 / ranks.length);
  const severed = (x: number): number =>
    links.filter(({ from, to }) => nth(points, from).x < x && nth(points, to).x >= x).length;
  const starts = Array.from({ length: rows }, (_, row) => {
    const even = left + (length * row) / rows;
    return row === 0 ? left : cheapest(ranks, (x) => Math.abs(x - even) + 50 * severed(x));
  });
  const folded = points.map((point) => ({ ...point }));
  let [top, turn, direction] = [0, 0, 1];
  starts.forEach((start, row) => {
    const members = [...points.keys()].filter((state) => {
      const { x } = nth(points, state);
      return x >= start && x < (starts[row + 1] ?? Infinity);
    });
    if (members.length === 0) return;
    const extent = boundsOf(members.map((state) => ({ ...nth(points, state), h: nth(sizes, state).h })));
    for (const state of members) {
      const { x, y } = nth(points, state);
      folded[state] = { x: turn + direction * (x - start), y: top + y - extent.y + extent.h / 2 };
    }
    top += extent.h + ROW_GAP;
    turn += direction * extent.w;
    direction = -direction;
  });
  return folded;
}
