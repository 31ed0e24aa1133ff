/**
 * The searches of the wasm module. Each has a worker to itself, so that terminating it stops nothing else, and a spare
 * worker is kept ready so that the next search starts at once. The page calls these through `state/search.ts`.
 */

import type { Question } from "../../../pkg/phasecast.js";
import type { Arguments, Result, Solver } from "./calls.ts";
import type { Job } from "./index.ts";
import { fitted } from "./memory.ts";
import { Runner } from "./runner.ts";

/** A search younger than this is left to finish when nobody wants it any more: that is cheaper than a new worker. */
const GRACE_MS = 400;
const MAX_IDLE = 3;

const idle: Runner[] = [];

/** Starts a spare worker, unless there is one. */
export function prepareSearch(): void {
  if (idle.length === 0) idle.push(new Runner());
}

export async function searchInWorker<N extends Solver>(
  name: N,
  texts: N extends "verify" ? [protocol: string, certificate: string] : string,
  question: NonNullable<Arguments<N>[N extends "verify" ? 2 : 1]>,
  job: Job,
): Promise<Result<N>> {
  job.signal.throwIfAborted();
  let runner = idle.pop();
  while (runner && !runner.alive) runner = idle.pop();
  const mine = runner ?? new Runner();
  prepareSearch();

  const started = performance.now();
  const graceLeft = (): number => GRACE_MS - (performance.now() - started);
  let timer: number | undefined;
  const abandon = (): void => {
    timer = window.setTimeout(() => mine.end(), graceLeft());
  };
  job.signal.addEventListener("abort", abandon);
  try {
    const result = await mine.call(name, [texts, fitted(question as Question)].flat(), (progress) =>
      job.onProgress?.(progress),
    );
    job.signal.throwIfAborted();
    return result;
  } finally {
    job.signal.removeEventListener("abort", abandon);
    clearTimeout(timer);
    // Wasm memory never shrinks, so a worker is retired after a long search.
    if (graceLeft() > 0 && idle.length < MAX_IDLE) idle.push(mine);
    else mine.end();
  }
}
