/**
 * The wasm module, as the page sees it. Quick calls queue on one worker. Each search has a worker to itself, so that
 * terminating it stops nothing else, and a spare is kept warm so that the next search starts at once.
 */
import type { Progress, Question } from "../../../pkg/phasecast.js";
import type { Arguments, Quick, Result, Solver } from "./calls.ts";
import { wholeModule } from "./load.ts";
import { fitted } from "./memory.ts";
import { Runner } from "./runner.ts";

/** Ties a call to whoever waits for it. */
export interface Job {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** A search younger than this is left to finish when nobody wants it any more: that is cheaper than a new worker. */
const GRACE_MS = 400;
const MAX_IDLE = 3;

let quickRunner = new Runner();
let queue: Promise<unknown> = Promise.resolve();
const idle = [new Runner()];

/** Fetches the module's second half before a call has to wait for it. If that fails, such a call will say why. */
export function loadRest(): void {
  const complete = (): void => {
    for (const runner of idle) runner.complete();
    queue = queue.then(() => quickRunner.complete());
  };
  wholeModule().then(complete, () => undefined);
}

/** Calls run in order. One whose job is aborted before its turn is skipped. */
export function call<N extends Quick>(name: N, args: Arguments<N>, job?: Job): Promise<Result<N>> {
  const result = queue.then(() => {
    job?.signal.throwIfAborted();
    if (!quickRunner.alive) quickRunner = new Runner();
    return quickRunner.call(name, args);
  });
  queue = result.catch(() => undefined);
  return result;
}

export async function search<N extends Solver>(
  name: N,
  texts: N extends "verify" ? [protocol: string, certificate: string] : string,
  question: NonNullable<Arguments<N>[N extends "verify" ? 2 : 1]>,
  job: Job,
): Promise<Result<N>> {
  job.signal.throwIfAborted();
  let runner = idle.pop();
  while (runner && !runner.alive) runner = idle.pop();
  const mine = runner ?? new Runner();
  if (idle.length === 0) idle.push(new Runner());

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
