/** Changes to a text: applying them, and finding the one between two texts. */
import type { TextEdit } from "../../../pkg/phasecast.js";

/** `changes` are in order, and their places are those of `text`. */
export const changed = (text: string, changes: readonly TextEdit[]): string =>
  changes.reduceRight((all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to), text);

/** The one change that makes `after` of `before`, and leaves their common beginning and end alone. */
export function changeBetween(before: string, after: string): TextEdit {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
