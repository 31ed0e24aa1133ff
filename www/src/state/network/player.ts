/**
 * How far the run on show has been played. Invariant: 0 <= step <= length. After the last step of a
 * lasso comes the first step of its loop.
 */

import { batch, computed } from "@preact/signals";
import type { Playback } from "../../draw/index.ts";
import { reaction, variable } from "../signals.ts";
import { shown, trace } from "./run.ts";

const STEP_MS = 1100;
export const SPEEDS = [0.5, 1, 2, 4, 8];

/** May lie beyond the end while a run is still on its way. */
const [position, setPosition] = variable(0);
const [playing, setPlaying] = variable(false);

const [lap, setLap] = variable(0);

export { playing, position };
export const [speed, setSpeed] = variable(1);

export const length = computed(() => trace.value?.frames.length ?? 0);
export const step = computed(() => Math.min(position.value, length.value));
export const playback = computed(
  (): Playback | undefined =>
    trace.value && { trace: trace.value, step: step.value, lap: lap.value, duration: (0.85 * STEP_MS) / speed.value },
);

/** The number of steps before the loop, if the run goes on for ever. */
const loopStart = computed(() => (trace.value?.error ? undefined : trace.value?.loop?.from));
export const hasNextStep = computed(() => step.value < length.value || loopStart.value !== undefined);

/** Goes to a step of a run that may still be on its way, and plays on from there or not. */
export function goToStep(to: number, play: boolean): void {
  batch(() => {
    setPosition(to);
    setPlaying(play);
  });
}

export const stopAt = (to: number): void => goToStep(to, false);
export const seek = (to: number): void => stopAt(Math.max(0, Math.min(to, length.value)));
export const pause = (): void => setPlaying(false);

/** Takes the next step, and plays on from there if there is one more. */
function advance(play: boolean): void {
  batch(() => {
    const closing = step.value === length.value ? loopStart.value : undefined;
    if (closing !== undefined) setLap(lap.value + 1);
    setPosition(Math.min((closing ?? step.value) + 1, length.value));
    setPlaying(play && hasNextStep.value);
  });
}

export const stepForward = (): void => advance(false);

export function toggle(): void {
  batch(() => {
    if (!playing.value && !hasNextStep.value) setPosition(0);
    setPlaying(!playing.value && length.value > 0);
  });
}

/** Plays the run from its start as soon as it is there, unless the user has asked for less motion. */
export function autoplay(): void {
  goToStep(0, !matchMedia("(prefers-reduced-motion: reduce)").matches);
}

reaction(() => {
  if (!playing.value || length.value === 0) return;
  // In a loop of one step, only the lap changes.
  const [from, wait] = [playback.value?.step, STEP_MS / speed.value];
  const timer = setTimeout(() => advance(true), from === 0 ? wait / 2 : wait);
  return () => clearTimeout(timer);
});

// A run that replaces another starts from its beginning. The simulator keeps its own place, and so does a document
// that was opened at a step and waits on a bare network for its witness.
let before: typeof shown.value;
reaction(() => {
  const now = shown.value;
  if (!now) return;
  const replaces = before?.opened === now.opened && before.role !== "bare" && before.run !== now.run;
  if (replaces && now.role !== "own") setPosition(0);
  before = now;
});
