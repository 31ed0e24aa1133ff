/** Where the nodes go. It depends on the network alone, so nothing moves while a run plays or grows. */
import type { Network } from "../../../../pkg/phasecast.js";
import { type Box, boundsOf, clamp, grow, type Point, type Size } from "../plane/box.ts";
import { hopsFrom, type Neighbours, neighboursOf } from "../plane/graph.ts";
import { placeAll } from "../plane/pins.ts";
import { stressLayout } from "../plane/stress.ts";
import { clique, grid, line, ring, STEP, star } from "./shapes.ts";
import { tree } from "./tree.ts";

export const NODE: Size = { w: 50, h: 50 };
const WIDEST = 88;

export function placeNodes({ names, edges, positions }: Network, room: Size): Box[] {
  const graph = neighboursOf(names.length, edges);
  return placeAll(
    names.map(() => NODE),
    positions,
    graph,
    () => propose(graph, room),
  );
}

function propose(graph: Neighbours, room: Size): Point[] {
  const connected = !hopsFrom(graph, 0).includes(-1);
  const named =
    connected && (line(graph, room) ?? ring(graph) ?? clique(graph) ?? star(graph) ?? tree(graph, room) ?? grid(graph));
  const degree = graph.reduce((ends, list) => ends + list.length, 0) / graph.length;
  return named || stressLayout(graph, () => STEP * Math.sqrt(Math.max(1, degree / 2.6)));
}

/** How wide each node may grow to fit its text without touching the next. */
export function widthsOf(boxes: readonly Box[]): number[] {
  return boxes.map((box) => {
    let room = WIDEST;
    for (const other of boxes) {
      const rise = Math.abs(other.y - box.y);
      if (other === box || rise > NODE.h) continue;
      room = Math.min(room, Math.abs(other.x - box.x) + NODE.h - Math.sqrt((NODE.h + 4) ** 2 - rise ** 2));
    }
    return clamp(room, NODE.w, WIDEST);
  });
}

/** The part of the plane that the network takes, with room for rings, messages and notes. */
export function extentOf(boxes: readonly Box[]): Box {
  const { x, y, w, h } = grow(boundsOf(boxes), 22);
  return { x, y, w, h: h + 4 };
}
