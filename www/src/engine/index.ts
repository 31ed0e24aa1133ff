/** The quick calls of the wasm module, which queue on one worker. Searches are in `search.ts`. */
import type { Progress } from "../../../pkg/phasecast.js";
import type { Arguments, Quick, Result } from "./calls.ts";
import { Runner } from "./runner.ts";

/** Ties a call to whoever waits for it. */
export interface Job {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

let runner: Runner | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Calls run in order. One whose job is aborted before its turn is skipped. */
export function call<N extends Quick>(name: N, args: Arguments<N>, job?: Job): Promise<Result<N>> {
  const result = queue.then(() => {
    job?.signal.throwIfAborted();
    if (!runner?.alive) runner = new Runner();
    return runner.call(name, args);
  });
  queue = result.catch(() => undefined);
  return result;
}

/** Begins to fetch the module and to start the worker, before the first call needs them. */
export function prepareCalls(): void {
  runner ??= new Runner();
}
