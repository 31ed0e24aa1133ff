/** Work in a worker that follows a signal. Invariant: `value`, `error` and `progress` are those of the present input. */

import { computed, type ReadonlySignal, untracked } from "@preact/signals";
import type { Progress } from "../../../pkg/phasecast.js";
import type { Job } from "../engine/index.ts";
import { messageOf } from "../ui/words.ts";
import { reaction, variable } from "./signals.ts";

export interface Task<T> {
  value: ReadonlySignal<T | undefined>;
  /** The newest value, which may belong to an older input. Whoever shows it must mark it as such. */
  latest: ReadonlySignal<T | undefined>;
  error: ReadonlySignal<string | undefined>;
  progress: ReadonlySignal<Progress | undefined>;
  busy: ReadonlySignal<boolean>;
  /** Busy for long enough that the user should be told. */
  slow: ReadonlySignal<boolean>;
  stopped: ReadonlySignal<boolean>;
  stop(): void;
  retry(): void;
}

const SLOW_MS = 200;

/** Runs `work` whenever `read` gives another input, abandoning the previous run. An undefined input means no work. */
export function task<I, T>(read: () => I | undefined, work: (input: I, job: Job) => Promise<T>): Task<T> {
  const input = computed(read);
  const [retries, setRetries] = variable(0);
  const attempt = computed(() => (input.value === undefined ? undefined : { input: input.value, n: retries.value }));
  type State = { of: unknown; value?: T; error?: string; progress?: Progress; stopped?: true; ended?: true };
  const [state, setState] = variable<State>();
  const [latest, setLatest] = variable<T>();
  const [overdue, setOverdue] = variable<unknown>();
  const now = computed(() => (state.value?.of === attempt.value ? state.value : undefined));
  let controller: AbortController | undefined;

  reaction(() => {
    const of = attempt.value;
    if (!of) return;
    const mine = new AbortController();
    controller = mine;
    const report = (news: Omit<State, "of">): void => {
      if (!mine.signal.aborted) setState({ of, ...news });
    };
    untracked(() => work(of.input, { signal: mine.signal, onProgress: (progress) => report({ progress }) })).then(
      (value) => report({ value, ended: true }),
      (error) => report({ error: messageOf(error), ended: true }),
    );
    const timer = setTimeout(() => {
      setOverdue(of);
    }, SLOW_MS);
    return () => {
      clearTimeout(timer);
      mine.abort();
    };
  });

  const value = computed(() => now.value?.value);
  const busy = computed(() => attempt.value !== undefined && !now.value?.ended);
  reaction(() => {
    if (value.value !== undefined) setLatest(value.value);
  });
  return {
    value,
    latest: computed(() => value.value ?? latest.value),
    busy,
    slow: computed(() => busy.value && overdue.value === attempt.value),
    error: computed(() => now.value?.error),
    progress: computed(() => now.value?.progress),
    stopped: computed(() => now.value?.stopped === true),
    stop() {
      if (!busy.value) return;
      controller?.abort();
      setState({ of: attempt.value, stopped: true, ended: true });
    },
    retry() {
      setRetries(retries.peek() + 1);
    },
  };
}
