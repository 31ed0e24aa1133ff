// The types of the package. docs/api.md is its reference.

import type { Diagnostic, Options, ConvertOptions as WithDrawing } from "../pkg/phasecast.js";

export type {
  Answer,
  Change,
  Conflict,
  Diagnostic,
  Explanation,
  Exploration,
  Format,
  Frame,
  KeySet,
  LeastPhases,
  Limit,
  Options,
  Output,
  PhaseClass,
  PhaseKind,
  Phases,
  Progress,
  Question,
  Refusal,
  Severity,
  Span,
  StateClasses,
  StateVerdict,
  Trace,
  TreeRun,
  Unfolded,
  UnfoldedState,
  Verdict,
  Witness,
  WitnessReception,
  WitnessStep,
} from "../pkg/phasecast.js";
export { cover, coverStates, decode, explore, leastPhases, phases, replay, toTree, unfold } from "../pkg/phasecast.js";

export type ConvertOptions = Pick<WithDrawing, "to" | "format" | "on" | "target">;

/** Writes the protocol, or with `on` that network, in another language. */
export function convert(text: string, options: ConvertOptions): string;

/** The errors of a text or, if it has none, its warnings. */
export function check(text: string, options?: Pick<Options, "format">): Diagnostic[];
