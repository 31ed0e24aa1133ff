/** Turning the pages of the open lesson. */
import { turnPage } from "../keep/navigation.ts";
import type { Course } from "./course.ts";
import { course } from "./course.ts";
import { live, placeOf } from "./live.ts";

/** Changes the course, and opens its page afresh. */
export function turn(change: (now: Course) => Partial<Course>, revealed = false): void {
  turnPage(() => {
    const now = live.value as Course;
    return placeOf({ ...now, guess: undefined, ...change(now) }, revealed);
  });
}

export function turnTo(index: number): void {
  if (course.value?.lesson.pages[index]) turn(() => ({ index }));
}

/** Shows the answer that the page's exercise conceals. */
export const reveal = (): void => turn(() => ({}), true);
