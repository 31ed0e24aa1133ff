// The types of the package. docs/api.md introduces it.

import type * as wasm from "../pkg/phasecast.js";

export type {
  Answer,
  Change,
  Conflict,
  Diagnostic,
  Entry,
  Explanation,
  Exploration,
  Forbidden,
  Format,
  Frame,
  KeySet,
  LeastPhases,
  Limit,
  Links,
  Loop,
  Neighbours,
  Options,
  Output,
  PhaseClass,
  PhaseKind,
  Phases,
  Picture,
  Progress,
  PropertyKind,
  Question,
  ReadNetwork,
  Reason,
  Refusal,
  Repair,
  RepairOutcome,
  Repairs,
  Resting,
  Section,
  Settings,
  Severity,
  Span,
  StateClasses,
  StateVerdict,
  TestedProperty,
  TestReport,
  TestVerdict,
  Trace,
  TreeRun,
  Unfolded,
  UnfoldedState,
  Verdict,
  Verification,
  Witness,
  WitnessReception,
  WitnessStep,
} from "../pkg/phasecast.js";

/** A protocol, a Petri net or a Minsky machine: its text, or its file's bytes in any usual encoding. */
export type Source = string | Uint8Array;
export type ConvertOptions = Pick<wasm.ConvertOptions, "to" | "format" | "on" | "target" | "set" | "links" | "network">;
export type TestOptions = Omit<wasm.Question, "on" | "target" | "from">;
/** Called about ten times a second while a search runs. */
export type OnProgress = (progress: wasm.Progress) => void;

/** Can some run meet a goal? */
export function cover(source: Source, question?: wasm.Question, progress?: OnProgress): wasm.Answer;

/** As `cover`. An uncoverable answer also has its proof: as a `certificate`, and for people as a `reason`. */
export function prove(source: Source, question?: wasm.Question, progress?: OnProgress): wasm.Answer;

/** Does a certificate, as text or bytes, prove that the answer is no? Throws if it is no certificate at all. */
export function verify(
  source: Source,
  certificate: string | Uint8Array,
  question?: wasm.Question,
  progress?: OnProgress,
): wasm.Verification;

/** Tests the text's `never` and `possible` lines, each within its own `timeout`. Throws if it has none. */
export function test(source: Source, options?: TestOptions, progress?: OnProgress): wasm.TestReport;

/** The fewest edits, up to two, after which all of the text's properties hold. */
export function repair(source: Source, options?: TestOptions, progress?: OnProgress): wasm.Repairs;

/** Reads GraphML, GML, DOT or a list of links. A question takes the result as its `network`. */
export function readNetwork(source: Source, fileName?: string): wasm.ReadNetwork;

/** The verdict for every state as the target, under one budget. */
export function coverStates(source: Source, question?: wasm.Question, progress?: OnProgress): wasm.StateVerdict[];

/** The least k for which the k-unfolding covers a target. */
export function leastPhases(source: Source, question?: wasm.Question, progress?: OnProgress): wasm.LeastPhases;

/** Counts every reachable configuration of one topology. */
export function explore(source: Source, question?: wasm.Question, progress?: OnProgress): wasm.Exploration;

/** The errors of a text or, if it has none, its warnings. */
export function check(source: Source, options?: wasm.Options): wasm.Diagnostic[];

/** Both phase bounds, and the phases of each state. */
export function phases(source: Source, options?: wasm.Options): wasm.Phases;

/** The k-unfolding as `.bcast`, with where each of its states comes from. */
export function unfold(source: Source, k: number, options?: wasm.Options): wasm.Unfolded;

/** Writes the protocol, or with `on` that network, in another language. */
export function convert(source: Source, options: ConvertOptions): string;

/** Replays a run. If a step is not allowed, `frames` holds those before it and `error` says why. */
export function replay(source: Source, run: wasm.Witness, options?: wasm.Options): wasm.Trace;

/** Turns a covering run on any graph into one on a tree. */
export function toTree(source: Source, run: wasm.Witness, options?: wasm.Options): wasm.TreeRun;
