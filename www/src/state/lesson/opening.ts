/** Into a lesson and out of it: from a name, a link, a file or the shelf, and back to one's own document. */

import { text } from "../document.ts";
import { captureForLink } from "../keep/capture.ts";
import type { Link } from "../keep/link.ts";
import { enter, here, save, usualPlace } from "../keep/navigation.ts";
import { claimOf } from "../keep/works.ts";
import { complain } from "../notices.ts";
import type { Course, Place } from "./course.ts";
import { course } from "./course.ts";
import { blank, type Lesson, toLesson } from "./format.ts";
import { live, placeOf } from "./live.ts";
import { loadLesson, savedLessons } from "./shelf.ts";
import { fingerprint } from "./storing.ts";

/** A student who opens a lesson again finds their answers in it. */
function opening(given: Lesson, more: Partial<Course> = {}): Place {
  save();
  const plain = fingerprint(given);
  const known = savedLessons.list().find(({ content }) => [content, blank(content)].map(fingerprint).includes(plain));
  const lesson = known?.content ?? given;
  const back = course.value ? course.value.back : text.value === undefined ? undefined : here();
  return placeOf({ lesson, index: 0, kept: fingerprint(lesson), claim: known && claimOf(known), back, ...more });
}

export const open = (lesson: Lesson, more?: Partial<Course>): void => enter(opening(lesson, more));
export const openLessonJson = (json: unknown): void => open(toLesson(json));
export const fromName = async (name: string): Promise<Place> => opening(await loadLesson(name));
export const openLesson = (name: string): Promise<void> =>
  fromName(name)
    .then((place) => enter(place, `#lesson=${name}`))
    .catch(complain);

export async function end(): Promise<void> {
  enter(course.value?.back ?? (await usualPlace()));
}

/** A release without lessons shows the text. */
export const linkTo = (lesson: Lesson): Link => ({
  text: "# This link holds a lesson. Reload the page to update Phasecast, then open the link again.\n",
  on: "graphs",
  lesson,
});

/** The link to the present page, with all that has been done in the lesson and on the screen. */
export const linkToScreen = (): Link => ({ ...captureForLink(), lesson: live.value?.lesson, page: live.value?.index });

export function fromLink({ lesson: json, page, ...screen }: Link): Place {
  const lesson = toLesson(json);
  const at = page === undefined ? undefined : lesson.pages[page];
  const place = opening(lesson, at && { index: page });
  return at && !at.exercise ? { ...place, snapshot: screen } : place;
}
