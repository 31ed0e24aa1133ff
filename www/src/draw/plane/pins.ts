/** Joins the positions that the text gives with those that a layout proposes, so that no two boxes overlap. */
import { type Box, boundsOf, clamp, type Point, type Size } from "./box.ts";
import { type Neighbours, nth } from "./graph.ts";
import { Space } from "./space.ts";

/** The least gap between two states or nodes. */
export const GAP = 6;
/** Positions further out than this are drawn at this distance, where zooming can still find them. */
const FURTHEST = 100_000;

/**
 * Pinned boxes stay where they are unless they overlap. The others go where `layout` has them; but if most are pinned
 * and it is still to be computed, they join their neighbours instead.
 */
export function placeAll(
  sizes: readonly Size[],
  pins: readonly (Point | null | undefined)[],
  graph: Neighbours,
  layout: Point[] | (() => Point[]),
): Box[] {
  const space = new Space();
  const boxes = new Map<number, Box>();
  const put = (vertex: number, at: Point, gap: number): void => {
    const { w, h } = nth(sizes, vertex);
    const wanted = { x: clamp(at.x, -FURTHEST, FURTHEST), y: clamp(at.y, -FURTHEST, FURTHEST), w, h };
    const box = { ...space.nearestFree(wanted, gap), w, h };
    space.take(box);
    boxes.set(vertex, box);
  };
  pins.forEach((pin, vertex) => {
    if (pin) put(vertex, pin, GAP);
  });
  const proposed = Array.isArray(layout) ? layout : 2 * boxes.size < sizes.length ? layout() : undefined;
  const all = boundsOf([...boxes.values()]);
  // Outwards from the placed boxes, so that a chain of unplaced ones grows from where it is attached.
  const queue = proposed ? [] : [...boxes.keys()];
  for (const placed of queue) {
    for (const vertex of nth(graph, placed)) {
      if (boxes.has(vertex)) continue;
      put(vertex, boundsOf(nth(graph, vertex).flatMap((other) => boxes.get(other) ?? [])), 56);
      queue.push(vertex);
    }
  }
  return sizes.map((_, vertex) => {
    if (proposed && !boxes.has(vertex)) put(vertex, nth(proposed, vertex), GAP);
    if (!boxes.has(vertex)) {
      const near = nth(graph, vertex).flatMap((other) => boxes.get(other) ?? []);
      put(vertex, near.length > 0 ? boundsOf(near) : { x: all.x, y: all.y + all.h / 2 }, 56);
    }
    return boxes.get(vertex) as Box;
  });
}
