/** Into a lesson and out of it: from a name, a link, a file or the shelf, and back to one's own document. */
import { captureForLink } from "../keep/capture.ts";
import type { Link } from "../keep/link.ts";
import { enter, here, type Place, save, usualPlace } from "../keep/navigation.ts";
import { claimOf } from "../keep/works.ts";
import { text } from "../state/document.ts";
import { course } from "../state/lesson.ts";
import { type Course, live, placeOf, update } from "./course.ts";
import { blank, type Lesson, toLesson } from "./format.ts";
import { loadLesson, savedLessons } from "./shelf.ts";

/** Unlike `JSON.stringify`, it does not depend on the order in which fields were set. */
const fingerprint = (lesson: Lesson): string => JSON.stringify(toLesson(lesson));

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
export const openJson = (json: unknown): void => open(toLesson(json));
export const fromName = async (name: string): Promise<Place> => opening(await loadLesson(name));
export const openShipped = async (name: string): Promise<void> => enter(await fromName(name), `#lesson=${name}`);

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

/** Takes up a course that this tab has stored. */
export const resume = (stored: Course): Course => ({ ...stored, lesson: toLesson(stored.lesson) });

export const changed = (): boolean => live.value !== undefined && fingerprint(live.value.lesson) !== live.value.kept;

/** Puts the open lesson on the shelf, if it has been edited or answered. */
export function store(): void {
  const now = live.value;
  const claim = now && changed() && savedLessons.save(now.lesson, now.claim);
  if (claim) update(({ lesson }) => ({ claim, kept: fingerprint(lesson) }));
}
