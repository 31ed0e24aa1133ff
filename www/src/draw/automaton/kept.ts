/** Keeps the states in place while someone types. Only a new state is placed, where that costs least. */
import { boundsOf, type Point, type Size, scaleToFit } from "../plane/box.ts";
import { cheapest, nth } from "../plane/graph.ts";
import { arrange } from "./arrange.ts";
import { PlacementCost } from "./cost.ts";
import type { Diagram } from "./diagram.ts";
import { footprints, type Link, linksOf } from "./ranks.ts";

/** With more new links than this, and than a quarter of all, the text was replaced and not typed. */
const FEW_LINKS = 3;
const COLUMNS = [1, 0, -1, 1.5, 0.5, -0.5, -1.5, 2];
const ROWS = [0, 104, -104, 52, -52, 156, -156, 208];

export class KeptPositions {
  /** Whether states or links have come or gone since the last layout, so that a fresh one might be better. */
  untidy = false;
  /** The last layout that was made afresh. */
  layout: unknown;
  /** Also of states that have gone, since undoing brings them back. */
  private readonly places = new Map<string, Point>();
  private names: string[] = [];
  private links = new Set<string>();

  /** A point for each state. One that the text places is given there. */
  place(diagram: Diagram, room: Size): Point[] {
    const names = diagram.states.map(({ name }) => name);
    const present = new Set(names);
    // A new name that stands where one has gone is that state, renamed.
    const former = names.map((name, state) => {
      const before = this.names[state];
      return before !== undefined && !present.has(before) && !this.names.includes(name) ? before : name;
    });
    const links = linksOf(diagram);
    const keysBy = (list: string[]): string[] => links.map(({ from, to }) => [list[from], list[to]].sort().join("\n"));
    const added = keysBy(former).filter((key) => !this.links.has(key)).length;
    if (added > Math.max(FEW_LINKS, links.length / 4)) this.places.clear();
    const known = diagram.states.map(({ position }, state) => position ?? this.places.get(nth(former, state)));
    const fresh = 2 * known.filter(Boolean).length < names.length;
    const points = fresh ? arrange(diagram, room).points : completed(diagram, links, known, room);

    if (fresh || !this.layout) this.layout = points;
    this.untidy = !fresh && (this.untidy || added > 0 || names.length !== this.names.length);
    [this.names, this.links] = [names, new Set(keysBy(names))];
    diagram.states.forEach(({ name, position }, state) => {
      if (!position) this.places.set(name, nth(points, state));
    });
    return points;
  }
}

function completed(diagram: Diagram, links: Link[], known: readonly (Point | undefined)[], room: Size): Point[] {
  const points = [...known];
  const sizes = footprints(diagram);
  for (let state = points.indexOf(undefined); state >= 0; state = points.indexOf(undefined)) {
    const placed = [...points.keys()].filter((other) => points[other]);
    const boxes = placed.map((other) => ({ ...(points[other] as Point), ...nth(sizes, other) }));
    const all = boundsOf(boxes);
    const zoom = Math.min(1, scaleToFit(all, room));
    const numbers = new Map([...placed, state].map((other, index) => [other, index]));
    const among = links.flatMap((link) => {
      const [from, to] = [numbers.get(link.from), numbers.get(link.to)];
      return from === undefined || to === undefined ? [] : { ...link, from, to };
    });
    const [me, size] = [placed.length, nth(sizes, state)];
    const starts = diagram.starts.flatMap((start) => numbers.get(start) ?? []);
    const frame = { ...all, w: room.w / zoom, h: room.h / zoom };
    const placement = new PlacementCost([...boxes, { ...all, ...size }], among, starts, frame);
    const own = among.filter(({ from, to }) => from === me || to === me).slice(0, 3);
    const anchors = own.length > 0 ? own.map(({ from, to }) => nth(boxes, from + to - me)) : boxes.slice(-3);
    const spots = anchors.flatMap(({ x, y, w }) => {
      // The label that is being typed will grow.
      const step = (w + size.w) / 2 + Math.max(56, ...own.map((link) => link.w)) + 36;
      return ROWS.flatMap((rise) => COLUMNS.map((column) => ({ x: Math.round(x + column * step), y: y + rise })));
    });
    points[state] = cheapest(spots, (spot) => {
      placement.move(me, spot);
      return placement.on(me);
    });
  }
  return points as Point[];
}
