/** Keeping the open lesson in this browser. */

import type { Course } from "./course.ts";
import type { Lesson } from "./format.ts";
import { toLesson } from "./format.ts";
import { live, update } from "./live.ts";
import { savedLessons } from "./shelf.ts";

/** Unlike `JSON.stringify`, it does not depend on the order in which fields were set. */
export const fingerprint = (lesson: Lesson): string => JSON.stringify(toLesson(lesson));

/** Takes up a course that this tab has stored. */
export const resume = (stored: Course): Course => ({ ...stored, lesson: toLesson(stored.lesson) });

export const lessonChanged = (): boolean =>
  live.value !== undefined && fingerprint(live.value.lesson) !== live.value.kept;

/** Puts the open lesson on the shelf, if it has been edited or answered. */
export function storeLesson(): void {
  const now = live.value;
  const claim = now && lessonChanged() && savedLessons.save(now.lesson, now.claim);
  if (claim) update(({ lesson }) => ({ claim, kept: fingerprint(lesson) }));
}
