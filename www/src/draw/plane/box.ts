/** Boxes in the plane, in px with y downwards. A box is given by its centre. */
import type { Point } from "../../../../pkg/phasecast.js";

export type { Point };

export interface Size {
  w: number;
  h: number;
}

export interface Box extends Point, Size {}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const between = (a: Point, b: Point, t: number): Point => ({
  x: a.x + (b.x - a.x) * t,
  y: a.y + (b.y - a.y) * t,
});

export const heading = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export const polar = (from: Point, angle: number, length: number): Point => ({
  x: from.x + Math.cos(angle) * length,
  y: from.y + Math.sin(angle) * length,
});

export const grow = ({ x, y, w, h }: Box, by: number): Box => ({ x, y, w: w + 2 * by, h: h + 2 * by });

export const overlap = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.w + b.w && 2 * Math.abs(a.y - b.y) < a.h + b.h;

export const contains = (outer: Box, inner: Box): boolean =>
  2 * Math.abs(outer.x - inner.x) <= outer.w - inner.w && 2 * Math.abs(outer.y - inner.y) <= outer.h - inner.h;

/** The least box around some boxes and points. */
export function boundsOf(parts: readonly (Point & Partial<Size>)[]): Box {
  if (parts.length === 0) return { x: 0, y: 0, w: 0, h: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, w = 0, h = 0 } of parts) {
    left = Math.min(left, x - w / 2);
    right = Math.max(right, x + w / 2);
    top = Math.min(top, y - h / 2);
    bottom = Math.max(bottom, y + h / 2);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, w: right - left, h: bottom - top };
}

/** The zoom at which `content` just fills `room`. */
export const scaleToFit = (content: Size, room: Size): number =>
  Math.min(room.w / Math.max(content.w, 1), room.h / Math.max(content.h, 1));

/** How far a point lies outside the pill (a box with round ends) that states and nodes are drawn as. */
export function outside(pill: Box, point: Point): number {
  const dx = Math.max(0, Math.abs(point.x - pill.x) - (pill.w - pill.h) / 2);
  return Math.sqrt(dx * dx + (point.y - pill.y) ** 2) - pill.h / 2;
}

/** Where a ray from the centre of a pill leaves it. */
export function rim(pill: Box, angle: number): Point {
  const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const [flat, radius] = [(pill.w - pill.h) / 2, pill.h / 2];
  const onFlat = radius * cos <= flat * sin;
  return polar(pill, angle, onFlat ? radius / sin : flat * cos + Math.sqrt(radius ** 2 - (flat * sin) ** 2));
}

/** A coordinate as markup holds it. */
export const round = (value: number): number => Math.round(value * 10) / 10;

export const pair = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

/** The attributes of an SVG `rect`. */
export function rect({ x, y, w, h }: Box, rx = h / 2): Record<"x" | "y" | "width" | "height" | "rx", number> {
  return { x: round(x - w / 2), y: round(y - h / 2), width: round(w), height: round(h), rx: round(rx) };
}

/** Positive if `c` lies to one side of the line from `a` to `b`, negative on the other: its distance times their own. */
export const side = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** Whether the segment from `a` to `b` crosses that from `c` to `d`. Touching is no crossing. */
export const cross = (a: Point, b: Point, c: Point, d: Point): boolean =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
