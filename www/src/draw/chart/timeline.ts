/** A run as a chart: a column for each node, and a row for the start and for each step. */
import type { Frame, Network, PhaseClass, Trace } from "../../../../pkg/phasecast.js";
import { clamp } from "../plane/box.ts";
import { neighboursOf, nth, walk } from "../plane/graph.ts";
import { changesOf, latestChanges, loopOf, meets, metAt, startOf } from "../run.ts";
import { widthOf } from "../text.ts";

export const ROW = 48;
export const HEAD = 28;
export const GUTTER = 34;
export const STATE_SIZE = 13;

/** The rows through which a node stays in one phase. It lasts until the next stretch begins. */
export interface Stretch {
  row: number;
  phase: PhaseClass;
}

export interface Timeline {
  trace: Trace;
  names: readonly string[];
  /** The node of each column. Neighbours in a line or a tree are kept side by side. */
  nodes: number[];
  /** The column of each node. */
  columns: number[];
  /** For each node, in order. */
  stretches: Stretch[][];
  /** The width that a column needs for its text. */
  needed: number;
}

export function timelineOf({ names, edges }: Network, trace: Trace): Timeline {
  const graph = neighboursOf(names.length, edges);
  const isLine = graph.every((list) => list.length <= 2);
  const isTree = edges.length === names.length - 1;
  const end = Math.max(0, isLine ? graph.findIndex((list) => list.length < 2) : 0);
  const nodes = names.length > 0 && (isLine || isTree) ? walk(graph, end) : [...names.keys()];
  const columns: number[] = [];
  nodes.forEach((node, column) => {
    columns[node] = column;
  });
  const stretches = names.map((): Stretch[] => [{ row: 0, phase: { phase: 0, kind: "start" } }]);
  const states = new Set(trace.start ?? [trace.init]);
  trace.frames.forEach((frame, index) => {
    for (const { node, to, phase } of changesOf(frame)) {
      const own = nth(stretches, node);
      const last = nth(own, own.length - 1).phase;
      if (last.phase !== phase.phase || last.kind !== phase.kind) own.push({ row: index + 1, phase });
      states.add(to);
    }
  });
  const widest = [...states].reduce((most, state) => Math.max(most, widthOf(state, STATE_SIZE)), 0);
  return { trace, names, nodes, columns, stretches, needed: clamp(Math.ceil(widest) + 46, 72, 150) };
}

/** The height of a row's message. Its states hang just below. */
export const rowY = (row: number): number => row * ROW + 2;

export const heightOf = ({ trace }: Timeline): number => rowY(trace.frames.length + 1) + (loopOf(trace) ? 14 : -8);

/** The states in which the nodes that meet a goal after so many steps are then, unless they met it before too. */
export function newlyMeeting({ trace, nodes }: Timeline, steps: number): Map<number, string> {
  const [met, before] = [metAt(trace, steps), metAt(trace, steps - 1)];
  const newly = met ? nodes.filter((node) => meets(met, node) && !meets(before, node)) : [];
  const latest = latestChanges(trace, newly.length > 0 ? steps : 0);
  return new Map(newly.map((node) => [node, latest.get(node)?.to ?? startOf(trace, node)]));
}

/** The first and last column to show of a step: the sender's, and its receivers' if all fit in `room` columns. */
export function involved({ columns }: Timeline, frame: Frame | undefined, room: number): [number, number] {
  const [sender = 0, ...others] = frame ? changesOf(frame).map(({ node }) => nth(columns, node)) : [];
  const [from, to] = [others.reduce((a, b) => Math.min(a, b), sender), others.reduce((a, b) => Math.max(a, b), sender)];
  return to - from < room ? [from, to] : [sender, sender];
}
