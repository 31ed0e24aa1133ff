/** Work in a worker that follows a signal. Invariant: `value`, `error` and `progress` are those of the present input. */

import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import type { Progress } from "../../../pkg/phasecast.js";
import type { Job } from "../engine/index.ts";
import { messageOf } from "../ui/words.ts";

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
  const retries = signal(0);
  const attempt = computed(() => (input.value === undefined ? undefined : { input: input.value, n: retries.value }));
  type State = { of: unknown; value?: T; error?: string; progress?: Progress; stopped?: true; ended?: true };
  const state = signal<State>();
  const latest = signal<T>();
  const overdue = signal<unknown>();
  const now = computed(() => (state.value?.of === attempt.value ? state.value : undefined));
  let controller: AbortController | undefined;

  effect(() => {
    const of = attempt.value;
    if (!of) return;
    const mine = new AbortController();
    controller = mine;
    const report = (news: Omit<State, "of">): void => {
      if (!mine.signal.aborted) state.value = { of, ...news };
    };
    untracked(() => work(of.input, { signal: mine.signal, onProgress: (progress) => report({ progress }) })).then(
      (value) => report({ value, ended: true }),
      (error) => report({ error: messageOf(error), ended: true }),
    );
    const timer = setTimeout(() => {
      overdue.value = of;
    }, SLOW_MS);
    return () => {
      clearTimeout(timer);
      mine.abort();
    };
  });

  const value = computed(() => now.value?.value);
  const busy = computed(() => attempt.value !== undefined && !now.value?.ended);
  effect(() => {
    if (value.value !== undefined) latest.value = value.value;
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
      state.value = { of: attempt.value, stopped: true, ended: true };
    },
    retry() {
      retries.value += 1;
    },
  };
}

/** A computed value that keeps its identity while `key` stays the same, so that nothing downstream is done again. */
export function stable<T>(read: () => T, key: (value: T) => string | undefined = JSON.stringify): ReadonlySignal<T> {
  let kept: { value: T; key: string | undefined } | undefined;
  return computed(() => {
    const value = read();
    const next = key(value);
    if (!kept || kept.key !== next) kept = { value, key: next };
    return kept.value;
  });
}
