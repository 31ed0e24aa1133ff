/**
 * The labels' places. No label overlaps a state or another label, whatever the states' positions: a label takes only
 * free space, and one that finds none along its arrow moves out to the nearest there is, on a leader line.
 */
import { type Box, boundsOf, distance, grow, heading, type Point, polar, type Size } from "../plane/box.ts";
import { type Curve, headingAt, pointAt } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import { Space } from "../plane/space.ts";
import type { Diagram } from "./diagram.ts";
import type { Routes } from "./route.ts";

const ALONG = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

export interface LabelPlace extends Box {
  /** The point of the arrow that a distant label belongs to. */
  leader?: Point;
}

/** The count of a role stands at the tail of its arrow. */
export const countPlace = ([tail, , , tip]: Curve, size: Size): Box => standingOff(tail, heading(tip, tail), size);

export function placeLabels({ arrows, counts }: Diagram, states: readonly Box[], routes: Routes): LabelPlace[] {
  const space = new Space([
    ...states.map((box) => grow(box, 1)),
    ...routes.entries.map((curve, role) => grow(boundsOf([...curve, countPlace(curve, nth(counts, role))]), 2)),
  ]);
  const places: LabelPlace[] = [];
  const freedom = (index: number): number => distance(nth(routes.curves, index)[0], nth(routes.curves, index)[3]);
  for (const index of [...arrows.keys()].sort((a, b) => freedom(a) - freedom(b))) {
    const { form, label } = nth(arrows, index);
    const curve = nth(routes.curves, index);
    let best: LabelPlace | undefined;
    let least = Infinity;
    for (const { box, cost } of form === "stub" ? pastTip(curve, label) : besideCurve(curve, label, form === "loop")) {
      if (cost >= least || !space.isFree(grow(box, 1))) continue;
      const total = cost + 1.5 * routes.ink.under(grow(box, -2), curve) + 0.3 * routes.ink.under(grow(box, 8), curve);
      if (total < least) [best, least] = [box, total];
    }
    if (!best) {
      const leader = pointAt(curve, form === "stub" ? 1 : 0.5);
      const size = { w: label.w, h: label.h };
      best = { ...space.nearestFree({ ...leader, ...size }, 3), ...size, leader };
    }
    space.take(best);
    places[index] = best;
  }
  return places;
}

interface Candidate {
  box: Box;
  cost: number;
}

/** A box that just clears the line through `point` which lies square to `angle`. */
function standingOff(point: Point, angle: number, { w, h }: Size): Box {
  const reach = (Math.abs(Math.cos(angle)) * (w - 4) + Math.abs(Math.sin(angle)) * (h - 4)) / 2;
  const { x, y } = polar(point, angle, reach + 4);
  return { x, y, w, h };
}

function pastTip(curve: Curve, size: Size): Candidate[] {
  const angle = heading(curve[0], curve[3]);
  return [0, 0.5, -0.5, 1.1, -1.1].map((turn) => ({
    box: standingOff(curve[3], angle + turn, size),
    cost: 3 * Math.abs(turn),
  }));
}

/** Best are the middle, the outside of a bend, and the upper side of a straight line. Last comes on the line itself. */
function* besideCurve(curve: Curve, size: Size, loop: boolean): Generator<Candidate> {
  const [start, , , end] = curve;
  const middle = pointAt(curve, 0.5);
  const bulge = { x: middle.x - (start.x + end.x) / 2, y: middle.y - (start.y + end.y) / 2 };
  const curved = Math.hypot(bulge.x, bulge.y) > 3;
  const outwards = curved ? Math.atan2(bulge.y, bulge.x) : -Math.PI / 2 + 0.1;
  for (const t of ALONG) {
    const point = pointAt(curve, t);
    const off = 14 * Math.abs(t - 0.5);
    for (const side of [-1, 1]) {
      const normal = headingAt(curve, t) + (side * Math.PI) / 2;
      const outer = loop ? side < 0 : Math.cos(normal - outwards) >= 0;
      if (outer || !loop) yield { box: standingOff(point, normal, size), cost: off + (outer ? 0 : curved ? 3 : 0.8) };
    }
    if (!loop && distance(start, end) > size.w + 44) yield { box: { ...point, w: size.w, h: size.h }, cost: off + 5 };
  }
}
