/** Layout of any graph by stress majorisation: distances in the plane follow distances in the graph. */
import { heading, type Point, polar } from "./box.ts";
import { indexOfMax, type Neighbours, nth } from "./graph.ts";

type Length = (from: number, to: number) => number;

/** Points with edges about as long as asked, wider than tall, vertex 0 to the left. A round costs n²; no randomness. */
export function stressLayout(graph: Neighbours, length: Length): Point[] {
  if (graph.length < 2) return graph.map(() => ({ x: 0, y: 0 }));
  const reach = graph.map((_, vertex) => distancesFrom(graph, length, vertex));
  const apart = Math.max(...reach.map((row) => Math.max(...row.filter(Number.isFinite)))) / 2 + 140;
  const distances = reach.map((row) => row.map((far) => (far === Infinity ? apart : far)));
  const points = seed(distances);
  const rounds = Math.min(120, Math.ceil(4e6 / graph.length ** 2) + 10);
  for (let round = 0; round < rounds; round++) {
    points.forEach((point, vertex) => {
      relax(point, points, nth(distances, vertex));
    });
  }
  return level(points);
}

function distancesFrom(graph: Neighbours, length: Length, start: number): number[] {
  const distances = graph.map(() => Infinity);
  distances[start] = 0;
  const waiting = new Set([start]);
  for (const vertex of waiting) {
    waiting.delete(vertex);
    for (const next of nth(graph, vertex)) {
      const far = nth(distances, vertex) + length(vertex, next);
      if (far >= nth(distances, next)) continue;
      distances[next] = far;
      waiting.add(next);
    }
  }
  return distances;
}

/** A first guess from the distances to two far-apart pairs of vertices, shaken to part twins. */
function seed(distances: readonly number[][]): Point[] {
  const west = nth(distances, indexOfMax(nth(distances, 0)));
  const east = nth(distances, indexOfMax(west));
  const north = nth(distances, indexOfMax(west.map((far, v) => Math.min(far, nth(east, v)))));
  const south = nth(distances, indexOfMax(north.map((far, v) => far + Math.min(nth(west, v), nth(east, v)))));
  return distances.map((_, v) =>
    polar({ x: (nth(west, v) - nth(east, v)) / 2, y: (nth(north, v) - nth(south, v)) / 2 }, v * 2.4, 30),
  );
}

/** Moves a point to the weighted mean of where each other point would have it. */
function relax(point: Point, points: readonly Point[], distances: readonly number[]): void {
  let [x, y, total] = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    const other = points[i];
    const wanted = distances[i];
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
