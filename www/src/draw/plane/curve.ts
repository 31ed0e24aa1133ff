/** Cubic Bézier curves. */
import {
  type Box,
  between,
  boundsOf,
  cross,
  distance,
  grow,
  heading,
  outside,
  overlap,
  type Point,
  pair,
  polar,
} from "./box.ts";

export type Curve = readonly [Point, Point, Point, Point];

export function pointAt([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const [wa, wb, wc, wd] = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

export const headingAt = (curve: Curve, t: number): number =>
  heading(pointAt(curve, t - 0.01), pointAt(curve, t + 0.01));

export const straight = (from: Point, to: Point): Curve => [
  from,
  between(from, to, 1 / 3),
  between(from, to, 2 / 3),
  to,
];

/** A curve whose control points stand `first` and `second` px to the left of the straight way. */
export function bent(from: Point, to: Point, first: number, second: number): Curve {
  const left = heading(from, to) - Math.PI / 2;
  return [from, polar(between(from, to, 0.27), left, first), polar(between(from, to, 0.73), left, second), to];
}

/** Points along the curve, about `spacing` apart unless that would take more than `most`. */
export function sample(curve: Curve, spacing: number, most: number): Point[] {
  const [a, b, c, d] = curve;
  const count = Math.min(most, Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / spacing) + 1);
  const points: Point[] = [];
  for (let i = 0; i <= count; i++) points.push(pointAt(curve, i / count));
  return points;
}

const reversed = ([a, b, c, d]: Curve): Curve => [d, c, b, a];

/** What is left of a curve that starts inside the pill, from where it is `gap` outside. */
function leaving(curve: Curve, pill: Box, gap: number): Curve {
  let [inside, t] = [0, 1];
  for (let i = 0; i < 14; i++) {
    const middle = (inside + t) / 2;
    if (outside(pill, pointAt(curve, middle)) < gap) inside = middle;
    else t = middle;
  }
  const [, b, c, d] = curve;
  const last = between(c, d, t);
  return [pointAt(curve, t), between(between(b, c, t), last, t), last, d];
}

/** The part of a curve between two pills' rims. */
export const trimmed = (curve: Curve, from: Box, to: Box): Curve =>
  reversed(leaving(reversed(leaving(curve, from, 0)), to, 1.5));

export const curvePath = ([a, b, c, d]: Curve): string => `M${pair(a)}C${pair(b)} ${pair(c)} ${pair(d)}`;

export function headPath(tip: Point, angle: number, length = 10): string {
  const back = angle + Math.PI;
  const corners = [polar(tip, back - 0.4, length), polar(tip, back, length * 0.7), polar(tip, back + 0.4, length)];
  return `M${pair(tip)}L${corners.map(pair).join(" ")}Z`;
}

/** A curve as a line that stops inside its arrowhead, and that head. */
export function arrowPaths([a, b, c, tip]: Curve): { line: string; head: string } {
  const angle = heading(pointAt([a, b, c, tip], 1 - Math.min(0.5, 3 / Math.max(distance(c, tip), 1))), tip);
  return { line: curvePath([a, b, c, polar(tip, angle, -5)]), head: headPath(tip, angle) };
}

/** A curve as a few straight pieces, to find crossings with. */
export class Polyline {
  readonly points: Point[];
  readonly bounds: Box;

  constructor(curve: Curve) {
    this.points = sample(curve, 18, 14);
    this.bounds = grow(boundsOf(this.points), 1);
  }

  get length(): number {
    return this.points.reduce((sum, point, index) => sum + distance(point, this.points[index - 1] ?? point), 0);
  }

  crosses(other: Polyline): boolean {
    if (!overlap(this.bounds, other.bounds)) return false;
    const somePiece = (points: Point[], test: (from: Point, to: Point) => boolean): boolean =>
      points.some((point, index) => test(points[index - 1] ?? point, point));
    return somePiece(this.points, (a, b) => somePiece(other.points, (c, d) => cross(a, b, c, d)));
  }
}
