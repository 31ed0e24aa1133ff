/**
 * The cost of a state's position: crossings, crowding and long or slanted arrows. It takes all arrows to be straight,
 * which makes it quick enough to try thousands of positions.
 *
 * Invariant: each line is that between its states' points. `move` is the only way to change a point.
 */
import type { Box, Point, Size } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { Link } from "./ranks.ts";

const CROSSING = 24;
/** The angle that two arrows need between them at a state, and what an arrow that comes back adds to it. */
const ANGLE = 0.5;
const RETURN_ANGLE = 0.3;

interface Spot extends Box {
  lines: Line[];
  initial: boolean;
}

interface Line {
  a: Spot;
  b: Spot;
  link: Link;
  /** The direction, as a unit vector. */
  dx: number;
  dy: number;
  length: number;
  /** How far its labels stand out to either side of its middle. */
  labelReach: number;
}

/** From 0, when `have` is enough, to 1 when it is nothing. */
const shortfall = (have: number, need: number): number => (have >= need ? 0 : 1 - have / need);

/** How far a pill reaches from its centre along a unit vector with this x. */
const reach = ({ w, h }: Size, x: number): number => h / 2 + (Math.max(0, w - h) / 2) * Math.abs(x);

function gapTo({ a, dx, dy, length }: Line, x: number, y: number): number {
  const along = Math.max(0, Math.min(length, (x - a.x) * dx + (y - a.y) * dy));
  return Math.sqrt((a.x + along * dx - x) ** 2 + (a.y + along * dy - y) ** 2);
}

/** Whether the ends of `other` lie on different sides of the line. */
const separates = ({ a, dx, dy }: Line, other: Line): boolean =>
  ((other.a.y - a.y) * dx - (other.a.x - a.x) * dy) * ((other.b.y - a.y) * dx - (other.b.x - a.x) * dy) < 0;

export class PlacementCost {
  private readonly spots: Spot[];
  private readonly lines: Line[];
  private readonly frame: Box;

  /** States should keep within `frame`. */
  constructor(boxes: readonly Box[], links: readonly Link[], starts: readonly number[], frame: Box) {
    this.frame = frame;
    this.spots = boxes.map(({ x, y, w, h }, state) => ({ x, y, w, h, lines: [], initial: starts.includes(state) }));
    this.lines = links.map((link) => {
      const [a, b] = [nth(this.spots, link.from), nth(this.spots, link.to)];
      const line = { a, b, link, dx: 0.5, dy: 0.5, length: 0.5, labelReach: 0.5 };
      a.lines.push(line);
      b.lines.push(line);
      measure(line);
      return line;
    });
  }

  at(state: number): Point {
    const { x, y } = nth(this.spots, state);
    return { x, y };
  }

  move(state: number, { x, y }: Point): void {
    const spot = nth(this.spots, state);
    spot.x = x;
    spot.y = y;
    for (const line of spot.lines) measure(line);
  }

  /** Whether a line crosses another, or a state. */
  tangled(): boolean {
    return this.lines.some(
      (line) =>
        this.lines.some((other) => betweenLines(line, other) >= CROSSING) ||
        this.spots.some((spot) => inTheWay(spot, line) >= CROSSING),
    );
  }

  /** The sum of all costs that depend on this state's position. Counting may stop once it reaches `enough`. */
  on(state: number, enough = Infinity): number {
    const spot = nth(this.spots, state);
    const { x, y, w, h } = this.frame;
    const beyond =
      Math.max(0, Math.abs(spot.x - x) + (spot.w - w) / 2) / w +
      Math.max(0, Math.abs(spot.y - y) + (spot.h - h) / 2) / h;
    let sum = 8 * beyond;
    for (const other of this.spots) if (other !== spot) sum += betweenStates(spot, other);
    for (const line of spot.lines) sum += ofLine(line);
    for (const line of this.lines) {
      if (sum >= enough) break;
      const own = line.a === spot || line.b === spot;
      if (own) for (const other of this.spots) sum += inTheWay(other, line);
      else sum += inTheWay(spot, line);
      // A pair of its own lines comes up twice.
      for (const mine of spot.lines) if (mine !== line) sum += betweenLines(mine, line) * (own ? 0.5 : 1);
    }
    return sum;
  }
}

function measure(line: Line): void {
  const { a, b, link } = line;
  line.length = Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2) || 1;
  line.dx = (b.x - a.x) / line.length;
  line.dy = (b.y - a.y) / line.length;
  const label = Math.abs(line.dy) * link.w + Math.abs(line.dx) * (link.twoWay ? link.h / 2 : link.h);
  // A lone label may stand on either side.
  line.labelReach = link.twoWay ? label + 22 : 0.6 * label + 12;
}

/** States keep apart, and the initial ones stand to the left. */
function betweenStates(a: Spot, b: Spot): number {
  const apart = Math.max(Math.abs(a.x - b.x) - (a.w + b.w) / 2, Math.abs(a.y - b.y) - (a.h + b.h) / 2);
  const behind = a.initial !== b.initial && (a.initial ? b.x < a.x : a.x < b.x);
  return (apart < 24 ? 8 + 4 * shortfall(apart, 24) : 0) + (behind ? 0.3 : 0);
}

/** A line is as short as its label allows, level or upright, and leads away from the start. */
function ofLine({ a, b, link, dx, dy, length }: Line): number {
  const shown = length - reach(a, dx) - reach(b, dx);
  const needed = Math.abs(dx) * link.w + Math.abs(dy) * Math.min(link.h, 40) + 24;
  const slanted = Math.abs(dx * dy) > 0.001 ? 0.3 : 0;
  const backwards = dx < -0.01 && !link.twoWay ? 0.25 : 0;
  return 8 * shortfall(shown, needed) + 0.12 * (length / 100) ** 2 + slanted + backwards;
}

function inTheWay(spot: Spot, line: Line): number {
  const { a, b } = line;
  if (spot === a || spot === b) return 0;
  const size = reach(spot, line.dy);
  const gap = gapTo(line, spot.x, spot.y) - size;
  if (gap > line.labelReach) return 0;
  const fromLabel = Math.sqrt(((a.x + b.x) / 2 - spot.x) ** 2 + ((a.y + b.y) / 2 - spot.y) ** 2) - size;
  return (
    (gap < 0 ? CROSSING : 0) +
    3 * shortfall(gap, line.link.twoWay ? 30 : 16) +
    1.5 * shortfall(fromLabel, line.labelReach)
  );
}

function betweenLines(one: Line, other: Line): number {
  const onLabel = (line: Line, by: Line): number =>
    shortfall(
      gapTo(by, (line.a.x + line.b.x) / 2, (line.a.y + line.b.y) / 2),
      line.labelReach + (by.link.twoWay ? 24 : 0),
    );
  const crowding = 2 * (onLabel(one, other) + onLabel(other, one));
  const sign = one.a === other.a || one.b === other.b ? 1 : one.a === other.b || one.b === other.a ? -1 : 0;
  if (sign === 0) return crowding + (separates(one, other) && separates(other, one) ? CROSSING : 0);
  const cosine = sign * (one.dx * other.dx + one.dy * other.dy);
  if (cosine < 0.4) return crowding;
  const needed = ANGLE + (one.link.twoWay ? RETURN_ANGLE : 0) + (other.link.twoWay ? RETURN_ANGLE : 0);
  return crowding + 4 * shortfall(Math.acos(Math.min(1, cosine)), needed);
}
