/** How far the run on show has been played. Invariant: 0 <= step <= length. */
import { batch, computed, effect, signal } from "@preact/signals";
import type { Playback } from "../draw/index.ts";
import { shown, trace } from "./run.ts";

const STEP_MS = 1100;
export const SPEEDS = [0.5, 1, 2, 4, 8];

/** May lie beyond the end while a run is still on its way. */
export const position = signal(0);
export const playing = signal(false);
export const speed = signal(1);

export const length = computed(() => trace.value?.frames.length ?? 0);
export const step = computed(() => Math.min(position.value, length.value));
export const playback = computed(
  (): Playback | undefined =>
    trace.value && { trace: trace.value, step: step.value, duration: (0.85 * STEP_MS) / speed.value },
);

export function seek(to: number): void {
  batch(() => {
    playing.value = false;
    position.value = Math.max(0, Math.min(to, length.value));
  });
}

export function toggle(): void {
  batch(() => {
    if (!playing.value && step.value === length.value) position.value = 0;
    playing.value = !playing.value && length.value > 0;
  });
}

/** Plays the run from its start as soon as it is there, unless the user has asked for less motion. */
export function autoplay(): void {
  position.value = 0;
  playing.value = !matchMedia("(prefers-reduced-motion: reduce)").matches;
}

effect(() => {
  if (!playing.value || length.value === 0) return;
  const [from, wait] = [step.value, STEP_MS / speed.value];
  const timer = setTimeout(
    () => {
      batch(() => {
        position.value = from + 1;
        playing.value = from + 1 < length.value;
      });
    },
    from === 0 ? wait / 2 : wait,
  );
  return () => clearTimeout(timer);
});

// A run that replaces another starts from its beginning. The simulator keeps its own place, and so does a document
// that was opened at a step and waits on a bare network for its witness.
let before = shown.peek();
effect(() => {
  const now = shown.value;
  if (!now) return;
  const replaces = before?.opened === now.opened && before.role !== "bare" && before.run !== now.run;
  if (replaces && now.role !== "own") position.value = 0;
  before = now;
});
