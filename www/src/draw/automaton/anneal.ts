/**
 * Layouts of a small automaton on a lattice, by simulated annealing. A layout in ranks cannot put a state inside a
 * cycle, so it has crossings that a person would avoid. The random numbers are seeded, so the result is repeatable.
 */
import { boundsOf, clamp, type Point, type Size } from "../plane/box.ts";
import { PlacementCost } from "./cost.ts";
import type { Link } from "./ranks.ts";

const ROUNDS = 300;
/** At this temperature crossings appear and vanish. Once there is none, cooling starts too low for one to return. */
const UNTANGLING = 9;
const [HOT, COLD] = [2.5, 0.08];

/** The layout that one `seed` leads to, within `room` if it can. */
export function anneal(
  sizes: readonly Size[],
  links: readonly Link[],
  starts: readonly number[],
  room: Size,
  seed: number,
): Point[] {
  let dice = 1 + 7919 * seed;
  const random = (): number => {
    dice = (Math.imul(dice, 1664525) + 1013904223) | 0;
    return ((dice >>> 8) + 0.5) / 2 ** 24;
  };
  const upTo = (most: number): number => Math.floor(random() * (2 * most + 1)) - most;
  const mean = (list: readonly Size[]): number => list.reduce((sum, { w }) => sum + w, 0) / list.length;
  // Neighbours are two steps apart, so that a state can also stand halfway between two others.
  const step = { x: Math.round((mean(sizes) + mean(links) + 46) / 2), y: 52 };
  const [columns, rows] = [Math.ceil(room.w / step.x / 2), Math.ceil(room.h / step.y / 2)];
  const anywhere = (): Point => ({ x: upTo(columns) * step.x, y: upTo(rows) * step.y });
  const nearby = ({ x, y }: Point): Point => ({
    x: clamp(x + upTo(1) * step.x, -columns * step.x, columns * step.x),
    y: clamp(y + upTo(2) * step.y, -rows * step.y, rows * step.y),
  });
  const boxes = sizes.map((size) => ({ ...anywhere(), w: size.w, h: size.h }));
  const placement = new PlacementCost(boxes, links, starts, { x: 0, y: 0, w: room.w, h: room.h });
  const round = (heat: number, leaps: number): void => {
    for (let state = 0; state < sizes.length; state++) {
      const from = placement.at(state);
      const allowed = placement.on(state) - heat * Math.log(random());
      placement.move(state, random() < leaps ? anywhere() : nearby(from));
      if (placement.on(state, allowed) >= allowed) placement.move(state, from);
    }
  };
  for (let count = 0; count < ROUNDS && placement.tangled(); count++) round(UNTANGLING, 0.8);
  for (let count = 0; count < ROUNDS; count++) round(HOT * (COLD / HOT) ** (count / ROUNDS), 0.3);
  // Mirrored, if that brings the start to the left or the top.
  const points = sizes.map((_, state) => placement.at(state));
  const [start, middle] = [placement.at(starts[0] ?? 0), boundsOf(points)];
  return points.map(({ x, y }) => ({ x: start.x > middle.x ? -x : x, y: start.y > middle.y ? -y : y }));
}
