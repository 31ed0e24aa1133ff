/** How the nodes look at one moment of a run. */
import type { PhaseClass } from "../../../../pkg/phasecast.js";
import type { Box } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { NetworkProps } from "../props.ts";
import { latestChanges, meets, metAt, startOf } from "../run.ts";
import { abridge, widthOf } from "../text.ts";
import { NODE } from "./layout.ts";

export interface Look {
  name: string;
  /** The role that the text gives it. */
  pin: string | undefined;
  /** Absent without a run. */
  state: string | undefined;
  phase: number;
  covers: boolean;
}

const START: PhaseClass = { phase: 0, kind: "start" };

/** The nodes after `steps` steps. A node has the phase of its state, or its own where that state has several. */
export function looksAt({ network, playback, classes, targets }: NetworkProps, steps: number): Look[] {
  const latest = playback && latestChanges(playback.trace, steps);
  const phases = new Map(classes?.map(({ state, classes }) => [state, classes.length === 1 ? classes[0] : undefined]));
  const met = metAt(playback?.trace, steps);
  return network.names.map((name, node) => {
    const pin = network.pins?.[node] ?? undefined;
    if (!playback) return { name, pin, state: undefined, phase: 0, covers: false };
    const { to, phase } = latest?.get(node) ?? { to: startOf(playback.trace, node), phase: START };
    const covers = targets?.includes(to) || meets(met, node);
    return { name, pin, state: to, phase: (phases.get(to) ?? phase).phase, covers };
  });
}

/** A node's main text at the largest size that fits `room`, and the node's width around it. */
export function fitted(text: string, room: number): { text: string; size: number; w: number } {
  const size = [15, 14, 13, 12].find((size) => widthOf(text, size) <= Math.min(room, 74) - 12) ?? 11;
  const shown = abridge(text, size, room - 9);
  const w = Math.ceil(widthOf(shown, size)) + 12;
  return { text: shown, size, w: w <= NODE.w + 2 ? NODE.w : Math.min(room, w + 2) };
}

/** Each node's outline as drawn. */
export const pillsOf = (boxes: readonly Box[], widths: readonly number[], looks: readonly Look[]): Box[] =>
  looks.map(({ name, state }, node) => ({ ...nth(boxes, node), w: fitted(state ?? name, nth(widths, node)).w }));
