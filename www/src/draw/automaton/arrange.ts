/** Chooses where the states go: proposes a few layouts and keeps the one that reads best in the room there is. */
import {
  type Box,
  boundsOf,
  clamp,
  cross,
  distance,
  grow,
  outside,
  type Point,
  type Size,
  scaleToFit,
  side,
} from "../plane/box.ts";
import { sample, straight } from "../plane/curve.ts";
import { cheapest, nth } from "../plane/graph.ts";
import { Space } from "../plane/space.ts";
import { anneal } from "./anneal.ts";
import { type Diagram, LEAST_ZOOM } from "./diagram.ts";
import { flawsOf } from "./flaws.ts";
import { fold } from "./fold.ts";
import { footprints, type Link, linksOf, rankLayout } from "./ranks.ts";
import { spread } from "./spread.ts";

/** A layout that fits at this zoom is large enough, and is judged by its flaws alone. */
const READABLE = 0.9;
/** Below this zoom a layout may not fit, since the room is known only roughly. */
const CRAMPED = 1.15 * LEAST_ZOOM;
/** With more links than this for each state, ranks are slow to find and show no structure. */
const DENSE = 2.2;
/** With no more links than this, there is time for further tries. */
const FEW = 20;
/** Up to this many states a layout is searched for, and up to `UNCROSSED` a crossing outweighs every other flaw. */
const SMALL = 12;
const UNCROSSED = 8;
/** What a searched layout must gain to be preferred to ranks, which show the way from the start better. */
const SEARCHED = 1.6;
const [TRIES, MOST_TRIES] = [5, 16];

/** A flat layout, such as that of a cycle of three states, opens up to this height if there is room. */
const OPENED = 112;

interface Layout {
  points: Point[];
  /** Whether ranks follow each other downwards. */
  down: boolean;
}

/** A name or a label may grow by this much before the states move, so that typing does not shake them. */
const LEEWAY = 32;
/** A layout is kept in another room if its zoom there is `LEAST_ZOOM`, or this share of a fresh layout's. */
const GOOD_ENOUGH = 0.8;
const REMEMBERED = 24;

/**
 * The last layouts by their states and links, each with the rooms that it was accepted for. So a protocol that is
 * opened again, as on the next page of a lesson, looks as it did.
 */
const remembered = new Map<string, { widths: number[]; layout: Layout; rooms: Set<string> }>();

/** `layers`, if given, keeps the states of each layer together and in order. */
export function arrange(diagram: Diagram, room: Size, layers?: readonly number[]): Layout {
  const [links, sizes] = [linksOf(diagram, layers), footprints(diagram)];
  const nameOf = (state: number): string => nth(diagram.states, state).name;
  const pairs = links
    .map(({ from, to, w }) => ({ ends: [nameOf(from), nameOf(to)].sort().join("\n"), w }))
    .sort((a, b) => (a.ends < b.ends ? -1 : 1));
  const key = JSON.stringify([diagram.states.map(({ name }) => name), pairs.map(({ ends }) => ends), layers]);
  const widths = [...pairs, ...sizes].map(({ w }) => w);
  const zoom = ({ points }: Layout): number => scaleToFit(extentOf(points, sizes), room);

  const known = remembered.get(key);
  const old = known?.widths.every((w, index) => nth(widths, index) <= w + LEEWAY) ? known.layout : undefined;
  const roomKey = `${room.w} ${room.h}`;
  if (old && (known?.rooms.has(roomKey) || zoom(old) >= LEAST_ZOOM)) return old;
  const layout = layOut(diagram, sizes, links, room, layers);
  if (old && zoom(old) >= GOOD_ENOUGH * zoom(layout)) {
    known?.rooms.add(roomKey);
    return old;
  }
  remembered.delete(key);
  remembered.set(key, { widths, layout, rooms: new Set([roomKey]) });
  for (const oldest of [...remembered.keys()].slice(0, -REMEMBERED)) remembered.delete(oldest);
  return layout;
}

/** A layout that is quick to find and is not remembered, for a thumbnail. */
export const arrangeRoughly = (diagram: Diagram, room: Size): Point[] =>
  nth(proposals(diagram.states, footprints(diagram), linksOf(diagram), room), 0).points;

function layOut(
  diagram: Diagram,
  sizes: readonly Size[],
  links: readonly Link[],
  room: Size,
  layers?: readonly number[],
): Layout {
  if (layers) return nth(proposals(diagram.states, sizes, links, room, layers), 0);
  // States that no line reaches would only push the others apart. They go where there is room afterwards.
  const joined = [
    ...new Set([...diagram.starts, ...links.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b)]),
  ];
  const among = <T>(list: readonly T[]): T[] => joined.map((state) => nth(list, state));
  const renumbered = links.map((link) => ({ ...link, from: joined.indexOf(link.from), to: joined.indexOf(link.to) }));
  const completed = ({ points, down }: Layout): Layout => ({
    down,
    points: withIsolated(points, joined, sizes, renumbered),
  });
  const layouts = proposals(among(diagram.states), among(sizes), renumbered, room);
  if (joined.length > SMALL || links.length > 3 * joined.length) return completed(nth(layouts, 0));

  // A small automaton is judged as it would really be drawn, and searched further while the best so far has a flaw.
  const judged = (layout: Layout, bias: number): Layout & { cost: number; crossings: number; zoom: number } => {
    const whole = completed(layout);
    const { crossings, minorFlaws, bounds } = flawsOf(diagram, boxesOf(whole.points, diagram.states));
    const zoom = Math.min(READABLE, scaleToFit(grow(bounds, 16), room));
    const small = 5 * Math.log(READABLE / zoom) + 20 * Math.max(0, Math.log(CRAMPED / zoom));
    const cost = bias + (joined.length > UNCROSSED ? 3 : 100) * crossings + minorFlaws + small;
    return { ...whole, crossings, zoom, cost };
  };
  let best = cheapest(
    layouts.slice(0, 2).map((layout) => judged(layout, 7 * layout.bias)),
    ({ cost }) => cost,
  );
  const starts = diagram.starts.map((state) => joined.indexOf(state));
  const mayUncross = joined.length <= UNCROSSED && links.length <= 3 * joined.length - 6;
  const wanting = (): boolean =>
    best.crossings > 0 ||
    (links.length > 1 && (joined.length <= UNCROSSED ? best.cost > SEARCHED + 0.8 : best.zoom < CRAMPED));
  for (let seed = 0; wanting(); seed++) {
    if (seed >= (best.crossings > 0 && mayUncross ? MOST_TRIES : TRIES)) break;
    // Each round of tries gets more room: a tangle is worse than small type.
    const zoom = READABLE / (1 + 0.15 * Math.floor(seed / 3));
    const points = anneal(among(sizes), renumbered, starts, { w: (room.w - 90) / zoom, h: (room.h - 40) / zoom }, seed);
    for (const shape of [stretched, squeezed]) {
      const next = judged({ down: false, points: shape(points, among(sizes), room) }, SEARCHED);
      if (next.cost < best.cost) best = next;
    }
  }
  return best;
}

/** The points of all states, given those of the `joined` ones. */
function withIsolated(points: Point[], joined: number[], sizes: readonly Size[], links: readonly Link[]): Point[] {
  const boxes = boxesOf(
    points,
    joined.map((state) => nth(sizes, state)),
  );
  const lines = (joined.length < sizes.length ? links : []).flatMap(({ from, to }) =>
    sample(straight(nth(points, from), nth(points, to)), 30, 40),
  );
  const space = new Space([...boxes, ...lines.map((point) => ({ ...point, w: 16, h: 16 }))]);
  const { x, y, w, h } = boundsOf(boxes);
  const place = (size: Size): Point => {
    const corner = { x: x - (w - size.w) / 2, y: y + (h - size.h) / 2 };
    const at = space.nearestFree({ ...corner, ...size }, 22);
    space.take({ ...at, ...size });
    return at;
  };
  // Whole numbers, as they will be drawn: half a pixel can send an arrow round the other side of a state.
  const whole = points.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
  return sizes.map((size, state) => whole[joined.indexOf(state)] ?? place(size));
}

const boxesOf = (points: readonly Point[], sizes: readonly Size[]): Box[] =>
  points.map(({ x, y }, state) => ({ x, y, w: nth(sizes, state).w, h: nth(sizes, state).h }));

const extentOf = (points: readonly Point[], sizes: readonly Size[]): Box => grow(boundsOf(boxesOf(points, sizes)), 28);

/** A few layouts, with the one first that promises most. `bias` is how much less welcome its kind is than ranks. */
function proposals(
  states: readonly Size[],
  sizes: readonly Size[],
  links: readonly Link[],
  room: Size,
  layers?: readonly number[],
): (Layout & { bias: number })[] {
  const zoom = (points: readonly Point[]): number => Math.min(READABLE, scaleToFit(extentOf(points, sizes), room));
  const options: (Layout & { bias: number })[] = [];
  const offer = (points: Point[], bias: number, down = false): void => {
    options.push({ points: stretched(points, sizes, room), bias, down });
  };
  if (layers || links.length <= Math.max(24, DENSE * states.length)) {
    const points = rankLayout(sizes, links, false, layers);
    offer(points, 0);
    // Which crossings dagre avoids depends on the order of the links.
    if (links.length <= FEW && clutter(boxesOf(points, states), links) > 0) {
      offer(rankLayout(sizes, links.toReversed(), false, layers), 0.02);
      offer(
        rankLayout(
          sizes,
          links.toSorted((a, b) => a.to - b.to),
          false,
          layers,
        ),
        0.02,
      );
    }
    const { w, h } = boundsOf(points);
    const rows = Math.sqrt((w * room.h) / ((h + 100) * room.w));
    if (zoom(points) < READABLE && (layers || rows < 0.8 || room.w < 1.4 * room.h)) {
      offer(rankLayout(sizes, links, true, layers), 0.1, true);
    }
    if (zoom(points) < READABLE && !layers && rows > 1.15) {
      for (const count of new Set([Math.max(2, Math.floor(rows)), Math.ceil(rows)]))
        offer(fold(points, sizes, links, count), 0.22);
    }
  }
  if (!layers) {
    const points = spread(sizes, links);
    offer(room.w < room.h ? points.map(({ x, y }) => ({ x: y, y: x })) : points, 0.3);
  }
  return options
    .map((option) => ({
      ...option,
      cost: option.bias - Math.log(zoom(option.points)) + clutter(boxesOf(option.points, states), links),
    }))
    .sort((a, b) => a.cost - b.cost);
}

/** Spends some of the room that is left over on one axis, where it costs no zoom, on space for arrows and labels. */
function stretched(points: readonly Point[], sizes: readonly Size[], room: Size): Point[] {
  const extent = extentOf(points, sizes);
  const slack = room.w / extent.w / (room.h / extent.h);
  const rise = Math.max(1, boundsOf(points).h);
  const opened = Math.min(OPENED, rise + room.h * Math.max(1, extent.w / room.w) - extent.h);
  const [wider, taller] = [
    clamp(slack * 0.9, 1, 1.4),
    Math.max(clamp(0.9 / slack, 1, 1.3), Math.min(opened / rise, 2.4)),
  ];
  return points.map(({ x, y }) => ({ x: x * wider, y: y * taller }));
}

/** Gives the layout more nearly the shape of the room, by drawing it out on one axis and in on the other. */
function squeezed(points: readonly Point[], sizes: readonly Size[], room: Size): Point[] {
  const extent = extentOf(points, sizes);
  const slack = room.w / extent.w / (room.h / extent.h);
  const taller = clamp(slack ** -0.4, 0.75, 1.5);
  const wider = clamp(slack * taller * 0.95, 0.8, 1.8);
  return points.map(({ x, y }) => ({ x: x * wider, y: y * taller }));
}

/** How tangled the layout would be with straight arrows: crossings, and states in an arrow's way. */
function clutter(pills: readonly Box[], links: readonly Link[]): number {
  let faults = 0;
  links.forEach(({ from, to }, index) => {
    const [a, b] = [nth(pills, from), nth(pills, to)];
    for (const other of links.slice(0, index)) {
      const [c, d] = [nth(pills, other.from), nth(pills, other.to)];
      if (cross(a, b, c, d)) faults += 1;
    }
    const path = sample(straight(a, b), 24, 60);
    const near = pills.filter(
      (pill) => pill !== a && pill !== b && Math.abs(side(a, b, pill)) < pill.w * distance(a, b),
    );
    faults += 0.7 * near.filter((pill) => path.some((point) => outside(pill, point) < 4)).length;
  });
  return Math.log(1 + (2 * faults) / Math.max(links.length, 1));
}
