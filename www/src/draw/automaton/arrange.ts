/** Chooses where the states go: proposes a few layouts and keeps the one that reads best in the room there is. */
import { type Box, boundsOf, clamp, distance, grow, outside, type Point, type Size, scaleToFit } from "../plane/box.ts";
import { sample, straight } from "../plane/curve.ts";
import { cheapest, nth } from "../plane/graph.ts";
import { Space } from "../plane/space.ts";
import type { Diagram } from "./diagram.ts";
import { fold } from "./fold.ts";
import { footprints, type Link, linksOf, rankLayout } from "./ranks.ts";
import { spread } from "./spread.ts";

/** A layout that fits at this zoom is large enough, and its tidiness alone counts. */
const READABLE = 0.9;
/** With more links than this for each state, ranks are slow to find and show no structure. */
const DENSE = 2.2;
/** With no more links than this, there is time for further tries. */
const FEW = 20;

interface Layout {
  points: Point[];
  /** Whether ranks follow each other downwards. */
  down: boolean;
}

/** A name or a label may grow or shrink by this much before the states move, so that typing does not shake them. */
const LEEWAY = 32;

let latest: { key: string; widths: number[]; layout: Layout } | undefined;

/** `layers`, if given, keeps the states of each layer together and in order. */
export function arrange(diagram: Diagram, room: Size, layers?: readonly number[]): Layout {
  const [links, sizes] = [linksOf(diagram, layers), footprints(diagram)];
  const key = JSON.stringify([diagram.starts, links, sizes, room, layers], ["from", "to", "h"]);
  const widths = [room, ...links, ...sizes].map(({ w }) => w);
  if (latest?.key !== key || latest.widths.some((w, index) => Math.abs(w - nth(widths, index)) > LEEWAY)) {
    latest = { key, widths, layout: layOut(diagram, sizes, links, room, layers) };
  }
  return latest.layout;
}

function layOut(
  diagram: Diagram,
  sizes: readonly Size[],
  links: readonly Link[],
  room: Size,
  layers?: readonly number[],
): Layout {
  if (layers) return choose(diagram.states, sizes, links, room, layers);
  // States that no line reaches would only push the others apart. They go where there is room afterwards.
  const joined = [
    ...new Set([...diagram.starts, ...links.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b)]),
  ];
  const among = <T>(list: readonly T[]): T[] => joined.map((state) => nth(list, state));
  const renumbered = links.map((link) => ({ ...link, from: joined.indexOf(link.from), to: joined.indexOf(link.to) }));
  const { points, down } = choose(among(diagram.states), among(sizes), renumbered, room);
  const boxes = boxesOf(points, among(sizes));
  const lines = renumbered.flatMap(({ from, to }) => sample(straight(nth(points, from), nth(points, to)), 30, 40));
  const space = new Space([...boxes, ...lines.map((point) => ({ ...point, w: 16, h: 16 }))]);
  const { x, y, w, h } = boundsOf(boxes);
  const place = (size: Size): Point => {
    const corner = { x: x - (w - size.w) / 2, y: y + (h - size.h) / 2 };
    const at = space.nearestFree({ ...corner, ...size }, 22);
    space.take({ ...at, ...size });
    return at;
  };
  return { down, points: sizes.map((size, state) => points[joined.indexOf(state)] ?? place(size)) };
}

const boxesOf = (points: readonly Point[], sizes: readonly Size[]): Box[] =>
  points.map(({ x, y }, state) => ({ x, y, w: nth(sizes, state).w, h: nth(sizes, state).h }));

function choose(
  states: readonly Size[],
  sizes: readonly Size[],
  links: readonly Link[],
  room: Size,
  layers?: readonly number[],
): Layout {
  const extent = (points: readonly Point[]): Box => grow(boundsOf(boxesOf(points, sizes)), 28);
  const zoom = (points: readonly Point[]): number => Math.min(READABLE, scaleToFit(extent(points), room));
  const options: (Layout & { bias: number })[] = [];
  const offer = (points: Point[], bias: number, down = false): void => {
    options.push({ points: stretched(points, extent(points), room), bias, down });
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
  return cheapest(
    options,
    ({ points, bias }) => bias - Math.log(zoom(points)) + clutter(boxesOf(points, states), links),
  );
}

/** Spends some of the room that is left over on one axis, where it costs no zoom, on space for arrows and labels. */
function stretched(points: readonly Point[], extent: Size, room: Size): Point[] {
  const slack = room.w / extent.w / (room.h / extent.h);
  const [wider, taller] = [clamp(slack * 0.9, 1, 1.4), clamp(0.9 / slack, 1, 1.3)];
  return points.map(({ x, y }) => ({ x: x * wider, y: y * taller }));
}

/** How tangled the layout would be with straight arrows: crossings, and states in an arrow's way. */
function clutter(pills: readonly Box[], links: readonly Link[]): number {
  const side = (a: Point, b: Point, c: Point): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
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
