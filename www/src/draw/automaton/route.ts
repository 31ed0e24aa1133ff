/**
 * The arrows' curves. They depend on the states' boxes alone, never on the layout that placed the boxes, so pinning
 * the states where they stand changes nothing in the picture. Arrows may cross each other, and in a crowded drawing
 * they may pass behind a label or a state.
 */
import { type Box, clamp, distance, grow, heading, outside, type Point, polar, rim, type Size } from "../plane/box.ts";
import { bent, type Curve, sample, straight, trimmed } from "../plane/curve.ts";
import { cheapest, neighboursOf, nth } from "../plane/graph.ts";
import { Space } from "../plane/space.ts";
import { alike } from "../pure.ts";
import type { Diagram } from "./diagram.ts";
import { LineGrid } from "./lines.ts";

/** The gap that an arrow tries to keep from the states it passes. */
const CLEARANCE = 11;
/** The gap between two arrowheads on one state, unless more arrows arrive than there is room for. */
const HEAD_GAP = 11;
const MOST_FANNED = 8;
const BENDS = [24, 48, 72, 100, 135, 180, 240];
/** Compass points in eighths of a turn from east, clockwise, in order of preference. */
const COMPASS = { start: [4, 6, 5, 3, 2, 7, 1, 0], loop: [6, 2, 0, 4, 7, 5, 1, 3], stub: [2, 6, 1, 3, 7, 5, 0, 4] };

export interface Routes {
  /** One for each arrow of the diagram. */
  curves: Curve[];
  /** The arrows that mark the initial states. */
  entries: Curve[];
  ink: LineGrid;
}

let latest: { given: unknown; routes: Routes } | undefined;

/** The routes are kept while only the labels of edges change, as they do while someone types. */
export function route(diagram: Diagram, boxes: readonly Box[]): Routes {
  const { arrows, starts, counts } = diagram;
  const ends = arrows.map(({ from, to, form, label }) => [from, to, form, form !== "edge" && [label.w, label.h]]);
  const given = [boxes, ends, starts, counts];
  if (!latest || !alike(given, latest.given)) latest = { given, routes: routeAfresh(diagram, boxes) };
  return latest.routes;
}

function routeAfresh({ arrows, starts, counts }: Diagram, boxes: readonly Box[]): Routes {
  const router = new Router(boxes);
  const joined = new Set(arrows.map(({ from, to }) => from * boxes.length + to));
  const curves: Curve[] = [];
  const length = (index: number): number =>
    distance(nth(boxes, nth(arrows, index).from), nth(boxes, nth(arrows, index).to));
  const neighbours = neighboursOf(
    boxes.length,
    arrows.filter(({ form }) => form === "edge").map(({ from, to }) => [from, to]),
  );
  const freeAngle = (at: number, towards: number): number => {
    const angleTo = (state: number): number => heading(nth(boxes, at), nth(boxes, state));
    const others = nth(neighbours, at).filter((state) => state !== towards);
    return Math.min(Math.PI, ...others.map((state) => angleBetween(angleTo(state), angleTo(towards))));
  };
  /** Two opposite arrows bow apart, as far as the other arrows at their states let them. */
  const bow = (from: number, to: number): number => {
    const angle = clamp(0.24 * Math.min(freeAngle(from, to), freeAngle(to, from)), 0.12, 0.42);
    return clamp(0.27 * Math.tan(angle) * distance(nth(boxes, from), nth(boxes, to)), 6, 26);
  };
  // Short arrows have the least choice, so they go first.
  for (const index of [...arrows.keys()].sort((a, b) => length(a) - length(b))) {
    const { from, to, form } = nth(arrows, index);
    if (form !== "edge") continue;
    curves[index] = router.edge(
      nth(boxes, from),
      nth(boxes, to),
      joined.has(to * boxes.length + from) ? bow(from, to) : 0,
    );
  }
  boxes.forEach((box, state) => {
    const arriving = [...arrows.keys()].filter((index) => nth(arrows, index).to === state && curves[index]);
    if (arriving.length <= MOST_FANNED) fanOut(curves, arriving, box);
  });
  const entries = starts.map((state, role) => router.spur(nth(boxes, state), "start", nth(counts, role)));
  arrows.forEach(({ from, form, label }, index) => {
    if (form !== "edge") curves[index] = router.spur(nth(boxes, from), form, label);
  });
  return { curves, entries, ink: router.ink };
}

/** Slides the heads of the `arriving` curves along the rim of their state, so that no two run into one blot. */
function fanOut(curves: Curve[], arriving: readonly number[], state: Box): void {
  const angleOf = (index: number): number => heading(state, nth(curves, index)[3]);
  const turn = (index: number, by: number): void => {
    const [start, first, second, tip] = nth(curves, index);
    const angle = angleOf(index) + by;
    const moved = polar(rim(state, angle), angle, 1.5);
    curves[index] = [start, first, { x: second.x + moved.x - tip.x, y: second.y + moved.y - tip.y }, moved];
  };
  const around = arriving.toSorted((a, b) => angleOf(a) - angleOf(b));
  around.forEach((index, place) => {
    const next = nth(around, (place + 1) % around.length);
    const missing = HEAD_GAP - distance(nth(curves, index)[3], nth(curves, next)[3]);
    if (next === index || missing <= 0 || Math.sin(angleOf(next) - angleOf(index)) < 0) return;
    const by = missing / 2 / distance(state, nth(curves, index)[3]);
    turn(index, -by);
    turn(next, by);
  });
}

class Router {
  readonly ink = new LineGrid();
  private readonly states: Space;
  private readonly spurs = new Space();
  /** The directions in which lines already meet each state. */
  private readonly ports = new Map<Box, number[]>();

  constructor(boxes: readonly Box[]) {
    this.states = new Space(boxes);
  }

  /** Bowed by `rest` where the way is clear, and otherwise bent round what is in the way. */
  edge(from: Box, to: Box, rest: number): Curve {
    const span = distance(from, to);
    // Opposite arrows aim a little to the side, so that even flat ones keep their ends apart.
    const aside = (state: Box): Point => polar(state, heading(from, to) - Math.PI / 2, rest > 0 ? 4 : 0);
    const [start, end] = [aside(from), aside(to)];
    let best = bent(start, end, rest, rest);
    let least = this.obstruction(best, from, to, Infinity);
    if (least > 0 || this.crowding(from, best[1]) + this.crowding(to, best[2]) > 0.6) {
      least = Infinity;
      for (const [first, second] of bendsFrom(rest, span)) {
        const curve = bent(start, end, first, second);
        let cost = (Math.abs(first - rest) + Math.abs(second - rest)) / 24 + Math.abs(first - second) / 40;
        if (cost >= least) continue;
        cost += 4 * (this.crowding(from, curve[1]) + this.crowding(to, curve[2]));
        cost += this.obstruction(curve, from, to, least - cost);
        if (cost >= least) continue;
        cost += 1.2 * sample(curve, 8, 60).filter((point) => this.ink.touches(point)).length;
        if (cost < least) [best, least] = [curve, cost];
      }
    }
    const curve = trimmed(best, from, to);
    this.attach(from, curve[0]);
    this.attach(to, curve[3]);
    this.ink.draw(curve);
    return curve;
  }

  /** An arrow that touches only one state (a loop, a stub or the initial arrow), on the side of its state where it and its label have most room. */
  spur(state: Box, form: keyof typeof COMPASS, label: Size): Curve {
    const options = COMPASS[form].map((eighths, rank) => {
      const angle = (eighths * Math.PI) / 4;
      const tip = polar(rim(state, angle), angle, 28);
      const reach = (Math.abs(Math.cos(angle)) * label.w + Math.abs(Math.sin(angle)) * label.h) / 2;
      return { angle, rank, tip, room: { ...polar(tip, angle, reach), w: label.w, h: label.h } };
    });
    const { angle, tip, room } = cheapest(options, ({ rank, tip, room }) => {
      const body = { ...tip, w: 16, h: 16 };
      const blocked = [room, body].filter((box) => !this.states.isFree(box) || !this.spurs.isFree(box)).length;
      const crowding = this.crowding(state, tip, form === "loop" ? 0.95 : 0.6);
      return rank * 0.4 + 12 * blocked + 10 * crowding + 0.5 * this.ink.under(room) + this.ink.under(body);
    });
    const foot = rim(state, angle);
    const curve =
      form === "loop"
        ? loop(state, angle)
        : form === "stub"
          ? straight(foot, tip)
          : straight(tip, polar(foot, angle, 1.5));
    this.attach(state, curve[0]);
    this.attach(state, curve[3]);
    this.spurs.take(room);
    this.ink.draw(curve);
    return curve;
  }

  private attach(state: Box, at: Point): void {
    this.ports.set(state, [...(this.ports.get(state) ?? []), heading(state, at)]);
  }

  /** From 0, if no line meets the state within `within` radians of that direction, to 1 for each that lies on it. */
  private crowding(state: Box, towards: Point, within = 0.3): number {
    const angle = heading(state, towards);
    let sum = 0;
    for (const port of this.ports.get(state) ?? []) {
      sum += Math.max(0, 1 - angleBetween(port, angle) / within);
    }
    return sum;
  }

  /** The cost of running through or close by other states. Counting stops at `enough`. */
  private obstruction(curve: Curve, from: Box, to: Box, enough: number): number {
    let cost = 0;
    for (const { x, y } of sample(curve, 16, 120)) {
      const probe = grow({ x, y, w: 0, h: 0 }, CLEARANCE);
      this.states.some(probe, (state) => {
        const gap = state === from || state === to ? CLEARANCE : outside(state, probe);
        if (gap < CLEARANCE) cost += gap < 2 ? 30 : CLEARANCE - gap;
        return gap < CLEARANCE;
      });
      if (cost >= enough) break;
    }
    return cost;
  }
}

const angleBetween = (a: number, b: number): number => Math.min(Math.abs(a - b), 2 * Math.PI - Math.abs(a - b));

/** Pairs of bends to try, gentlest first. An arrow that has an opposite keeps off the straight way. */
function bendsFrom(rest: number, span: number): [number, number][] {
  const stretch = Math.max(1, span / 700);
  const bends = BENDS.filter((bend) => bend < span * 0.7).flatMap((bend) => [bend * stretch, -bend * stretch]);
  return [
    [rest, rest],
    ...bends.flatMap((bend): [number, number][] => [
      [rest + bend, rest + bend],
      [rest + bend, rest + bend / 4],
      [rest + bend / 4, rest + bend],
    ]),
  ];
}

function loop(state: Box, angle: number): Curve {
  const flat = (state.w - state.h) / 2;
  const end = { x: state.x + Math.round(Math.cos(angle)) * flat, y: state.y };
  const foot = (turn: number, gap: number): Point => polar(end, angle + turn, state.h / 2 + gap);
  const [out, back] = [foot(-0.4, 0), foot(0.4, 1.5)];
  return [out, polar(out, angle - 0.42, 42), polar(back, angle + 0.42, 42), back];
}
