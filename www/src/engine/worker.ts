/** Runs the wasm module's functions, one at a time. It keeps no state, so it can be terminated at any moment. */
import * as wasm from "../../../pkg/phasecast.js";
import type { Reply, Request } from "./calls.ts";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    wasm.initSync({ module: data.module });
    return;
  }
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: the worker offers the whole module
  const run = wasm[data.name] as (...args: unknown[]) => unknown;
  const args = data.reportsProgress ? [...data.args, (progress: wasm.Progress) => reply({ progress })] : data.args;
  try {
    reply({ result: run(...args) });
  } catch (error) {
    // A refusal is a plain Error. Anything else is a trap, or a stack or memory that ran out.
    const trapped = !(error instanceof Error) || error.name !== "Error";
    reply({ error: error instanceof Error ? error.message : String(error), trapped });
  }
});
