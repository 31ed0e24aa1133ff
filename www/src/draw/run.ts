/** Reading a replayed run. Nothing here decides what a step does: the trace already says so. */
import type { Change, Frame, Met, Trace } from "../../../pkg/phasecast.js";
import { list } from "../ui/words.ts";
import type { Playback } from "./props.ts";
import { actionText } from "./text.ts";

export const changesOf = (frame: Frame): Change[] => [frame.sender, ...frame.received];

/** The step that was taken last, if any. */
export const lastFrame = (playback: Playback | undefined): Frame | undefined =>
  playback?.trace.frames[playback.step - 1];

export type Loop = NonNullable<Trace["loop"]>;

/** The loop of a run that goes on for ever, or the one that a run made by hand has just closed. */
export const loopOf = (trace: Trace | undefined): Loop | undefined => trace?.loop ?? trace?.closes;

/** The nodes that never move in the loop, and are shown to be blocked after so many steps. They make it fair. */
export const blockedAfter = (trace: Trace | undefined, steps: number): number[] =>
  loopOf(trace)?.resting.flatMap(({ node, blockedAt }) => (blockedAt === steps ? node : [])) ?? [];

export const startOf = (trace: Trace, node: number): string => trace.start?.[node] ?? trace.init;

/** How a goal is met after so many steps, if one is. */
export function metAt(trace: Trace | undefined, steps: number): Met | undefined {
  const loop = loopOf(trace);
  // A goal such as `endless` is met by the run as a whole, and not by some of its nodes.
  if (loop?.met) return steps >= loop.from && loop.met.paths.length > 0 ? loop.met : undefined;
  return steps === 0 && trace?.coveredAt === 0 ? trace.met : trace?.frames[steps - 1]?.met;
}

/** Whether a node is one of those that meet a goal. A goal that names no node speaks of them all. */
export const meets = (met: Met | undefined, node: number): boolean =>
  met !== undefined && (met.paths.length === 0 || met.paths.some((path) => path.includes(node)));

/** Who starts where, in words: the roles of the few by name, and that of the most as "the others". */
export function describeStart(trace: Trace, names: readonly string[]): string {
  const roles = new Map<string, string[]>();
  names.forEach((name, node) => {
    const state = startOf(trace, node);
    if (!roles.get(state)?.push(name)) roles.set(state, [name]);
  });
  const sorted = [...roles].sort((a, b) => a[1].length - b[1].length);
  const who = (nodes: string[], index: number): string =>
    index < sorted.length - 1 || nodes.length < 2 ? list(nodes) : index === 0 ? "every node" : "the others";
  return sorted.map(([state, nodes], index) => `${who(nodes, index)} in ${state}`).join(", ");
}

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
export function describeStep(frame: Frame, names: readonly string[]): string {
  const { action, guard, sender, received, ignored, lost = [] } = frame;
  const moves = (change: Change): string => `${names[change.node]} goes to ${change.to}`;
  const who = (nodes: number[]): string => (nodes.length > 1 ? `${nodes.length} nodes` : `${names[nodes[0] ?? 0]}`);
  const parts = [
    `${moves(sender)} by ${actionText(action)}${guard ? ` when ${guard}` : ""}`,
    ...received.slice(0, 6).map(moves),
  ];
  if (received.length > 6) parts.push(`${received.length - 6} more receive it`);
  if (lost.length > 0) parts.push(`lost on the way to ${who(lost)}`);
  if (ignored.length > 0 && !frame.handshake) parts.push(`ignored by ${who(ignored)}`);
  return parts.join("; ");
}
