/** The open lesson, and the page of it that is on show. */

import { computed } from "@preact/signals";
import type { Diagnostic } from "../../../../pkg/phasecast.js";
import type { Snapshot } from "../keep/snapshot.ts";
import type { Claim } from "../keep/works.ts";
import { variable } from "../signals.ts";
import type { Attempt, Lesson } from "./format.ts";

/** What an entry of the history shows: a document, which may be a saved work, or a page of a lesson. */
export interface Place {
  snapshot: Snapshot;
  claim?: Claim | undefined;
  course?: Course | undefined;
}

export interface Course {
  lesson: Lesson;
  index: number;
  /** The page is an exercise, and its answer has not been shown. */
  concealed: boolean;
  /** The screen is the page itself, and changes to it change the lesson. Undefined until it is first edited. */
  editing?: boolean | undefined;
  /** The guess made on this visit to the page. Only the first of all is kept in the lesson. */
  guess?: Attempt["guess"];
  /** The lesson's JSON as it was opened or last saved. */
  kept?: string | undefined;
  /** The saved lesson that this is, once it has been changed or answered. */
  claim?: Claim | undefined;
  /** The user's own document, to return to. */
  back?: Place | undefined;
}

export const [course, setCourse] = variable<Course>();
export const page = computed(() => course.value?.lesson.pages[course.value.index]);

/** An exercise is open, and its answer must not be given away. `state/search.ts` sees to that. */
export const concealed = computed(() => course.value?.concealed === true);

/** A warning such as "unreachable" would give an answer away. To someone who writes the protocol it is only a help. */
export const withoutSpoilers = (found: Diagnostic[]): Diagnostic[] =>
  concealed.value && page.value?.exercise !== "repair" ? found.filter(({ severity }) => severity === "error") : found;
