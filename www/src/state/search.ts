/**
 * The page's only way to the solvers, and so the one place that keeps an exercise's answer hidden. While it is
 * concealed no search runs, and no result of an earlier one shows. Only the marking of the student's attempt goes on.
 */

import { computed } from "@preact/signals";
import type { Job } from "../engine/index.ts";
import { searchInWorker } from "../engine/search.ts";
import { concealed } from "./lesson/course.ts";
import type { Task } from "./task.ts";
import { task } from "./task.ts";

export const search: typeof searchInWorker = (name, ...rest) =>
  concealed.peek() && name !== "mark"
    ? Promise.reject(new Error("That would give the exercise away."))
    : searchInWorker(name, ...rest);

/** A task whose work calls `search`. It rests while the answer is concealed. */
export function searchTask<I, T>(read: () => I | undefined, work: (input: I, job: Job) => Promise<T>): Task<T> {
  const searching = task(() => (concealed.value ? undefined : read()), work);
  return { ...searching, latest: computed(() => (concealed.value ? undefined : searching.latest.value)) };
}
