/** Reading a replayed run. Nothing here decides what a step does: the trace already says so. */
import type { Change, Frame, Trace } from "../../../pkg/phasecast.js";
import type { Playback } from "./props.ts";
import { actionText } from "./text.ts";

export const changesOf = (frame: Frame): Change[] => [frame.sender, ...frame.received];

/** The step that was taken last, if any. */
export const lastFrame = (playback: Playback | undefined): Frame | undefined =>
  playback?.trace.frames[playback.step - 1];

/** For each node that has moved within the first `steps` steps, its latest change. */
export function latestChanges(trace: Trace, steps: number): Map<number, Change> {
  const latest = new Map<number, Change>();
  for (const frame of trace.frames.slice(0, steps)) {
    latest.set(frame.sender.node, frame.sender);
    for (const change of frame.received) latest.set(change.node, change);
  }
  return latest;
}

/** A step in one sentence. */
export function describeStep({ action, sender, received, ignored }: Frame, names: readonly string[]): string {
  const moves = (change: Change): string => `${names[change.node]} goes to ${change.to}`;
  const parts = [`${moves(sender)} by ${actionText(action)}`, ...received.slice(0, 6).map(moves)];
  if (received.length > 6) parts.push(`${received.length - 6} more receive it`);
  if (ignored.length > 0) parts.push(`ignored by ${ignored.length > 1 ? ignored.length : names[ignored[0] ?? 0]}`);
  return parts.join("; ");
}
