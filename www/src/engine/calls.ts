/** The messages between the page and a worker, typed from the wasm module's own declarations. */
import type * as wasm from "../../../pkg/phasecast.js";
import type { Progress } from "../../../pkg/phasecast.js";

type Module = typeof wasm;
/** Calls that take a budget, and may report progress. */
export type Solver =
  "cover" | "coverStates" | "leastPhases" | "mark" | "prove" | "repair" | "review" | "test" | "verify";
/** Calls that take time in proportion to their input and output. */
export type Quick =
  | "decode"
  | "decidability"
  | "readNetwork"
  | "inspect"
  | "edit"
  | "shape"
  | "start"
  | "target"
  | "played"
  | "replay"
  | "moves"
  | "toTree"
  | "unfold"
  | "convert";
export type Name = Solver | Quick;
export type Arguments<N extends Name> = Parameters<Module[N]>;
export type Result<N extends Name> = ReturnType<Module[N]>;

export type Request = { module: WebAssembly.Module } | { name: Name; args: unknown[]; reportsProgress: boolean };
/** After `trapped`, the module's memory is in an unknown state and the worker must not be used again. */
export type Reply = { progress: Progress } | { result: unknown } | { error: string; trapped: boolean };
