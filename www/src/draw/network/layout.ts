/** Where the nodes go. It depends on the network and the protocol, not on the run, so nothing moves while a run plays or grows. */
import type { Network } from "../../../../pkg/phasecast.js";
import { type Box, boundsOf, clamp, distance, grow, type Point, type Size } from "../plane/box.ts";
import { hopsFrom, type Neighbours, neighboursOf, nth } from "../plane/graph.ts";
import { placeAll } from "../plane/pins.ts";
import { stressLayout } from "../plane/stress.ts";
import type { NetworkProps } from "../props.ts";
import { widthOf } from "../text.ts";
import { clique, grid, line, ring, STEP, star } from "./shapes.ts";
import { tree } from "./tree.ts";

export const NODE: Size = { w: 50, h: 50 };
/** The width that a node may grow to. In a network of up to `FEW` nodes, long names of states may take more. */
export const WIDE = 88;
const WIDER = [110, 132];
const FEW = 8;
/** Positions are spread out if the typical node has another nearer than this, as on a map. */
const CROWDED = 56;
const SPACED = 96;
/** Spreading stops at this width or height. */
const LARGEST_MAP = 40_000;

export interface Layout {
  boxes: Box[];
  /** The width that each node may grow to. */
  widths: number[];
  /** Whether a node's note goes above it, since a link leaves it downwards. */
  notesAbove: boolean[];
}

/** The width that the protocol's longest state would like a node to have, as far as the network then still fits. */
export function widestOf({ network, stateHues }: NetworkProps, room: Size): number {
  if (network.names.length > FEW || network.positions.some(Boolean)) return WIDE;
  const longest = [...(stateHues?.keys() ?? [])].reduce((a, b) => (b.length > a.length ? b : a), "");
  const { w } = boundsOf(placeNodes(network, room));
  const affordable = (widest: number): boolean => (w - NODE.w) * stretchFor(widest) + widest < 1.1 * room.w;
  // In coarse steps, so that typing a name does not shake the network.
  return WIDER.findLast((widest) => widthOf(longest, 13) + 36 > widest && affordable(widest)) ?? WIDE;
}

const stretchFor = (widest: number): number => (widest + STEP - WIDE) / STEP;

export function placeNodes({ names, edges, positions }: Network, room: Size, widest = WIDE): Box[] {
  const graph = neighboursOf(names.length, edges);
  const stretch = stretchFor(widest);
  return placeAll(
    names.map(() => NODE),
    spreadOut(positions),
    graph,
    () => propose(graph, { ...room, w: room.w / stretch }).map(({ x, y }) => ({ x: x * stretch, y })),
  );
}

/** Positions from a map may be in any unit. They are enlarged alike, so the map keeps its shape. */
function spreadOut(positions: Network["positions"]): Network["positions"] {
  const points = positions.filter((point) => !!point);
  const gaps = points
    .map((a) => points.reduce((least, b) => Math.min(least, distance(a, b) || Infinity), Infinity))
    .sort((a, b) => a - b);
  const typical = gaps[gaps.length >> 1] ?? Infinity;
  if (typical >= CROWDED) return positions;
  const { x, y, w, h } = boundsOf(points);
  const factor = Math.max(1, Math.min(SPACED / typical, LARGEST_MAP / Math.max(w, h)));
  return positions.map((point) => point && { x: (point.x - x) * factor, y: (point.y - y) * factor });
}

export function layoutOf({ edges }: Network, boxes: Box[], widest = WIDE): Layout {
  const graph = neighboursOf(boxes.length, edges);
  /** How nearly one of a node's links points straight down (`side` 1) or up (-1), as a cosine. */
  const steepest = (box: Box, node: number, side: number): number =>
    Math.max(
      0,
      ...nth(graph, node).map((other) => (side * (nth(boxes, other).y - box.y)) / distance(box, nth(boxes, other))),
    );
  const notesAbove = boxes.map((box, node) => steepest(box, node, 1) > Math.max(0.5, steepest(box, node, -1)));
  return { boxes, widths: widthsOf(boxes, widest), notesAbove };
}

/** The whole layout of a network that nobody drags. */
export function layOut(props: NetworkProps, room: Size): Layout {
  const widest = widestOf(props, room);
  return layoutOf(props.network, placeNodes(props.network, room, widest), widest);
}

function propose(graph: Neighbours, room: Size): Point[] {
  const connected = !hopsFrom(graph, 0).includes(-1);
  const named =
    connected && (line(graph, room) ?? ring(graph) ?? clique(graph) ?? star(graph) ?? tree(graph, room) ?? grid(graph));
  const degree = graph.reduce((ends, list) => ends + list.length, 0) / graph.length;
  return named || stressLayout(graph, () => STEP * Math.sqrt(Math.max(1, degree / 2.6)));
}

/** How wide each node may grow to fit its text without touching the next. */
function widthsOf(boxes: readonly Box[], widest: number): number[] {
  return boxes.map((box) => {
    let room = widest;
    for (const other of boxes) {
      const rise = Math.abs(other.y - box.y);
      if (other === box || rise > NODE.h) continue;
      room = Math.min(room, Math.abs(other.x - box.x) + NODE.h - Math.sqrt((NODE.h + 4) ** 2 - rise ** 2));
    }
    return clamp(room, NODE.w, widest);
  });
}

/** The part of the plane that the network takes, with room for rings, messages and notes. */
export function extentOf({ boxes, widths }: Pick<Layout, "boxes" | "widths">): Box {
  const widened = boxes.map((box, node) => ({ ...box, w: Math.max(box.w, nth(widths, node) - 30) }));
  return grow(boundsOf(widened), 25);
}
