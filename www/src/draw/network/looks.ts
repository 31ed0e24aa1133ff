/** How the nodes look at one moment of a run. */
import type { Change, PhaseClass } from "../../../../pkg/phasecast.js";
import { huePaint, type Paint, phasePaint } from "../paint.ts";
import type { Box } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { NetworkProps } from "../props.ts";
import { blockedAfter, latestChanges, meets, metAt, startOf } from "../run.ts";
import { abridge, widthOf } from "../text.ts";
import { type Layout, NODE, WIDE } from "./layout.ts";

export const NAME_SIZE = 10.5;
export const NOTE_SIZE = 11;

export interface Look extends Paint {
  name: string;
  /** The role that the text gives it. */
  pin: string | undefined;
  /** Absent without a run. */
  state: string | undefined;
  /** Absent unless phases are shown. */
  phase: number | undefined;
  covers: boolean;
  note: string | undefined;
  /** The note explains the present step, and stands out. */
  stressed: boolean;
}

const START: PhaseClass = { phase: 0, kind: "start" };

/** A node that reaches a goal such as `clash` from `owner(0)` would no longer show the value that mattered. */
const lostValue = (change: Change | undefined): string | undefined =>
  change?.from.endsWith(")") && !change.to.endsWith(")") ? `was ${change.from}` : undefined;

/** The nodes after `steps` steps. A node has the phase of its state, or its own where that state has several. */
export function looksAt(props: NetworkProps, steps: number): Look[] {
  const { network, playback, classes, targets, showPhases, hues, stateHues, notes } = props;
  const trace = playback?.trace;
  const latest = trace && latestChanges(trace, steps);
  const phases = new Map(
    (showPhases ? classes : [])?.map(({ state, classes }) => [state, classes.length === 1 ? classes[0] : undefined]),
  );
  const met = metAt(trace, steps);
  const remarks = new Map([
    ...blockedAfter(trace, steps).map((node) => [node, "cannot move"] as const),
    ...(trace?.frames[steps - 1]?.lost ?? []).map((node) => [node, "missed it"] as const),
    ...(props.blockers ?? []).map((node) => [node, "blocks"] as const),
  ]);
  return network.names.map((name, node) => {
    const change = latest?.get(node);
    const state = change?.to ?? (trace && startOf(trace, node));
    const covers = state !== undefined && (targets?.includes(state) || meets(met, node));
    const phase = showPhases ? (phases.get(state ?? "") ?? change?.phase ?? START).phase : undefined;
    const hue = hues?.[node] ?? stateHues?.get(state ?? "");
    const remark = remarks.get(node) ?? (covers ? lostValue(change) : undefined);
    const { fill, stroke } = showPhases && !hues ? phasePaint(phase) : huePaint(hue);
    return {
      name,
      state,
      phase,
      covers,
      fill,
      stroke,
      pin: network.pins?.[node] ?? undefined,
      note: remark ?? notes?.[node],
      stressed: remark !== undefined,
    };
  });
}

/** A node's main text at the largest size that fits `room`, and the node's width around it and its name. */
export function fitted(
  { name, state }: Pick<Look, "name" | "state">,
  room: number,
): { text: string; size: number; w: number } {
  const text = state ?? name;
  const comfortable = room > WIDE ? room - 18 : Math.min(room, 78) - 12;
  const size = [15, 14, 13, 12].find((size) => widthOf(text, size) <= comfortable) ?? 11;
  const shown = abridge(text, size, room - 9);
  const w = Math.ceil(Math.max(widthOf(shown, size) + 12, widthOf(name, NAME_SIZE) + 18));
  return { text: shown, size, w: w <= NODE.w + 2 ? NODE.w : Math.min(room, w + 2) };
}

/** Each node's outline as drawn. */
export const pillsOf = ({ boxes, widths }: Pick<Layout, "boxes" | "widths">, looks: readonly Look[]): Box[] =>
  looks.map((look, node) => ({ ...nth(boxes, node), w: fitted(look, nth(widths, node)).w }));

/** A node's note as drawn. */
export function noteOf(note: string, box: Box, room: number, above: boolean): Box & { text: string } {
  const text = abridge(note, NOTE_SIZE, room + 10);
  return { text, x: box.x, y: box.y + (above ? -1 : 1) * (box.h / 2 + 12), w: widthOf(text, NOTE_SIZE) + 12, h: 17 };
}

export const noteBoxesOf = ({ boxes, widths, notesAbove }: Layout, looks: readonly Look[]): Box[] =>
  looks.flatMap(({ note }, node) =>
    note ? noteOf(note, nth(boxes, node), nth(widths, node), nth(notesAbove, node)) : [],
  );
