/** Layout of any graph by stress majorisation: distances in the plane follow distances in the graph. */
import { heading, type Point, polar } from "./box.ts";
import { hopsFrom, indexOfMax, type Neighbours, nth } from "./graph.ts";

/** Points with edges about `unit` long, wider than tall, vertex 0 to the left. Each round costs n²; no randomness. */
export function stressLayout(graph: Neighbours, unit: number): Point[] {
  if (graph.length < 2) return graph.map(() => ({ x: 0, y: 0 }));
  const reach = graph.map((_, vertex) => hopsFrom(graph, vertex));
  const apart = Math.max(...reach.map((row) => Math.max(...row))) / 2 + 1.5;
  const hops = reach.map((row) => row.map((count) => (count < 0 ? apart : count)));
  const points = seed(hops);
  const rounds = Math.min(120, Math.ceil(6e6 / graph.length ** 2));
  for (let round = 0; round < rounds; round++) {
    points.forEach((point, vertex) => {
      relax(point, points, nth(hops, vertex));
    });
  }
  return level(points).map(({ x, y }) => ({ x: x * unit, y: y * unit }));
}

/** A first guess from the distances to two far-apart pairs of vertices, shaken to part twins. */
function seed(hops: readonly number[][]): Point[] {
  const west = nth(hops, indexOfMax(nth(hops, 0)));
  const east = nth(hops, indexOfMax(west));
  const north = nth(hops, indexOfMax(west.map((count, v) => Math.min(count, nth(east, v)))));
  const south = nth(hops, indexOfMax(north.map((count, v) => count + Math.min(nth(west, v), nth(east, v)))));
  return hops.map((_, v) =>
    polar({ x: (nth(west, v) - nth(east, v)) / 2, y: (nth(north, v) - nth(south, v)) / 2 }, v * 2.4, 0.3),
  );
}

/** Moves a point to the weighted mean of where each other point would have it. */
function relax(point: Point, points: readonly Point[], hops: readonly number[]): void {
  let [x, y, total] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    const other = points[i];
    const wanted = hops[i];
    if (!other || !wanted) continue;
    const dx = point.x - other.x;
    const dy = point.y - other.y;
    const stretch = wanted / (Math.sqrt(dx * dx + dy * dy) || 1);
    const weight = 1 / (wanted * wanted);
    x += weight * (other.x + dx * stretch);
    y += weight * (other.y + dy * stretch);
    total += weight;
  }
  point.x = x / total;
  point.y = y / total;
}

/** Turns the points so that their long axis lies flat. A round cloud is turned by its first point instead. */
function level(points: readonly Point[]): Point[] {
  const mean = (of: (point: Point) => number): number => points.reduce((sum, p) => sum + of(p), 0) / points.length;
  const centre = { x: mean((p) => p.x), y: mean((p) => p.y) };
  const skew = mean((p) => 2 * (p.x - centre.x) * (p.y - centre.y));
  const excess = mean((p) => (p.x - centre.x) ** 2 - (p.y - centre.y) ** 2);
  const spread = mean((p) => (p.x - centre.x) ** 2 + (p.y - centre.y) ** 2);
  const inwards = heading(nth(points, 0), centre);
  const axis = Math.hypot(skew, excess) < spread / 10 ? inwards : Math.atan2(skew, excess) / 2;
  const angle = Math.cos(axis - inwards) < 0 ? axis + Math.PI : axis;
  return points.map((p) =>
    polar({ x: 0, y: 0 }, heading(centre, p) - angle, Math.hypot(p.x - centre.x, p.y - centre.y)),
  );
}
