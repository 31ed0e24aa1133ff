/** Layouts for the networks that have a name. Each is recognised from its edges alone, or returns undefined. */
import { type Point, polar, type Size, scaleToFit } from "../plane/box.ts";
import { cheapest, hopsFrom, type Neighbours, nth, walk } from "../plane/graph.ts";

/** From a node to its neighbour, with room for a message in between. */
export const STEP = 116;
/** From a node to one beside it that it is not linked to. */
export const SIDE = 72;

const ORIGIN = { x: 0, y: 0 };

const degrees = (graph: Neighbours, degree: number): number[] =>
  [...graph.keys()].filter((vertex) => nth(graph, vertex).length === degree);

function inOrder(order: readonly number[], place: (position: number) => Point): Point[] {
  const points: Point[] = [];
  order.forEach((vertex, position) => {
    points[vertex] = place(position);
  });
  return points;
}

/** The corners of a regular polygon that stands on a side. */
const polygon = (corners: number, radius: number) => (corner: number) =>
  polar(ORIGIN, -Math.PI / 2 + ((2 * corner - (1 - (corners % 2))) * Math.PI) / corners, radius);

const radiusFor = (corners: number, side: number): number => side / 2 / Math.sin(Math.PI / corners);

/** A line that is too long for the room runs to and fro in rows. */
export function line(graph: Neighbours, room: Size): Point[] | undefined {
  const count = graph.length;
  if (count > 1 && (degrees(graph, 1).length !== 2 || degrees(graph, 2).length !== count - 2)) return undefined;
  const columns = cheapest(
    Array.from({ length: count }, (_, fewer) => count - fewer),
    (columns) => {
      const rows = Math.ceil(count / columns);
      const scale = scaleToFit({ w: columns * STEP - 30, h: rows * STEP - 30 }, room);
      return -Math.min(scale, 0.9) * (rows === 1 ? 1.35 : 1) + rows * 1e-4 + columns * 1e-7;
    },
  );
  return inOrder(walk(graph, degrees(graph, 1)[0] ?? 0), (position) => {
    const [row, column] = [Math.floor(position / columns), position % columns];
    return { x: (row % 2 === 0 ? column : columns - 1 - column) * STEP, y: row * STEP };
  });
}

export function ring(graph: Neighbours): Point[] | undefined {
  const count = graph.length;
  if (degrees(graph, 2).length !== count) return undefined;
  return inOrder(walk(graph, 0), polygon(count, radiusFor(count, count <= 4 ? STEP * 1.2 : count <= 10 ? STEP : 88)));
}

export function clique(graph: Neighbours): Point[] | undefined {
  const count = graph.length;
  if (degrees(graph, count - 1).length !== count) return undefined;
  return inOrder([...graph.keys()], polygon(count, Math.max(104, radiusFor(count, count <= 8 ? 108 : SIDE + 8))));
}

/** The leaves stand on a circle, or like the seeds of a sunflower where a circle would be mostly empty. */
export function star(graph: Neighbours): Point[] | undefined {
  const leaves = degrees(graph, 1);
  const count = leaves.length;
  if (count !== graph.length - 1) return undefined;
  const circle = polygon(count, Math.max(STEP, radiusFor(count, SIDE)));
  const sunflower = (leaf: number): Point =>
    polar(ORIGIN, leaf * Math.PI * (3 - Math.sqrt(5)), 46 * Math.sqrt(leaf + 6));
  return inOrder([...leaves, ...degrees(graph, count)], (leaf) =>
    leaf === count ? ORIGIN : count <= 32 ? circle(leaf) : sunflower(leaf),
  );
}

/** A node's row and column follow from its distances to two corners that share a side. */
export function grid(graph: Neighbours): Point[] | undefined {
  const [corner, ...others] = degrees(graph, 2);
  if (corner === undefined || others.length !== 3) return undefined;
  const near = hopsFrom(graph, corner);
  const [, second] = others.sort((a, b) => nth(near, a) - nth(near, b) || b - a);
  const far = hopsFrom(graph, second ?? corner);
  const width = nth(far, corner);
  const cells = near.map((hops, vertex) => {
    const y = (hops + nth(far, vertex) - width) / 2;
    return { x: hops - y, y };
  });
  const distinct = new Set(cells.map(({ x, y }) => `${x} ${y}`)).size === cells.length;
  const square = cells.every(({ x, y }, vertex) =>
    nth(graph, vertex).every((other) => Math.hypot(nth(cells, other).x - x, nth(cells, other).y - y) === 1),
  );
  return distinct && square ? cells.map(({ x, y }) => ({ x: x * STEP, y: y * STEP })) : undefined;
}
