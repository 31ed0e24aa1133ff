/** Runs the wasm module's functions, one at a time. It keeps no state, so it can be terminated at any moment. */
import * as wasm from "../../../pkg/phasecast.js";
import { messageOf } from "../ui/words.ts";
import type { Reply, Request } from "./calls.ts";

const reply = (message: Reply): void => postMessage(message);

let memory: WebAssembly.Memory | undefined;

/** An allocation that fails is a trap like any other. It is known by the memory's refusing to double. */
function describeTrap(message: string): string {
  const bytes = memory?.buffer.byteLength ?? 0;
  try {
    memory?.grow(bytes / 2 ** 16);
    return `The solver crashed (${message}) and was restarted.`;
  } catch {
    return `The solver ran out of memory: this device gave it only ${Math.round(bytes / 2 ** 20)} MiB. Ask about fewer nodes, or use a computer with more memory.`;
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("module" in data) {
    memory = wasm.initSync({ module: data.module }).memory;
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
    reply({ error: trapped ? describeTrap(messageOf(error)) : messageOf(error), trapped });
  }
});

postMessage("started");
