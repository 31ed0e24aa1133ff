/** Colours and the marks that repeat their meaning. Figures carry them as attributes, so an export needs no CSS. */
import type { Frame, PhaseClass } from "../../../pkg/phasecast.js";
import { nth } from "./plane/graph.ts";

export const colour = (token: string): string => `var(--draw-${token})`;

export const PAPER = colour("paper");
export const INK = colour("ink");
export const MUTED = colour("muted");
export const LINE = colour("line");

/** The line of an arrow that is never taken. */
export const FADED = { "stroke-dasharray": "3 4", opacity: 0.6 };

/** The dashes of the inner ring of a state that is only a part of a goal. */
export const PARTLY = "7 3";

export interface Paint {
  stroke: string;
  fill: string;
}

export const paint = (token: string): Paint => ({ stroke: colour(token), fill: colour(`${token}-fill`) });

const PHASE_PAINTS = Array.from({ length: 7 }, (_, phase) => paint(`phase-${phase}`));

/** Colours repeat after the sixth phase. */
export function phasePaint(phase: number | undefined): Paint {
  if (phase === undefined) return { stroke: LINE, fill: PAPER };
  return nth(PHASE_PAINTS, phase === 0 ? 0 : ((phase - 1) % 6) + 1);
}

/** The colours that tell states or nodes apart, as phases' colours in an order that keeps similar ones apart. */
const HUES = [3, 1, 4, 5, 6, 2];

/** Hue 0 is grey. The others repeat after the sixth. */
export const huePaint = (hue = 0): Paint => phasePaint(hue === 0 ? 0 : HUES[(hue - 1) % HUES.length]);

/** The colour of a step's sender and of its message. */
export const stepColour = ({ handshake }: Frame): string => colour(handshake ? "handshake" : "sender");

/** "0", "1!" for a broadcasting phase, "2?" for a receiving one. */
export const phaseTag = ({ phase, kind }: PhaseClass): string =>
  `${phase}${{ start: "", broadcast: "!", receive: "?" }[kind]}`;

export const phaseWords = ({ phase, kind }: PhaseClass): string =>
  `phase ${phase}${{ start: "", broadcast: " (broadcasting)", receive: " (receiving)" }[kind]}`;
