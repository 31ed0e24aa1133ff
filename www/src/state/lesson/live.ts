/**
 * Going through a lesson. Invariant: the screen belongs to page `index` of the open course. The course holds the lesson
 * as of the last page turn; `live` adds what has been done on the screen since, and is what gets stored and shared.
 */

import { computed } from "@preact/signals";
import { text } from "../document.ts";
import { capture } from "../keep/capture.ts";
import type { Snapshot } from "../keep/snapshot.ts";
import { handMade, linked, mode, witness } from "../network/run.ts";
import { on } from "../question.ts";
import { presenting } from "../view.ts";
import type { Course, Place } from "./course.ts";
import { course, setCourse } from "./course.ts";
import { type Attempt, type Lesson, type Page, teachersPart, withoutAnswer } from "./format.ts";

export const pageOf = ({ lesson, index }: Pick<Course, "lesson" | "index">): Page => lesson.pages[index] as Page;
export const attemptAt = ({ attempts }: Lesson, { id }: Page): Attempt | undefined =>
  attempts?.find(({ page }) => page === id);

/** Without `work`, the attempt at `page` is taken out. */
export function withAttempt(lesson: Lesson, page: Page, work?: Omit<Attempt, "page">): Lesson {
  const { attempts = [] } = lesson;
  const [at, now] = [
    attempts.findIndex((other) => other.page === page.id),
    work ? [{ page: page.id ?? "", ...work }] : [],
  ];
  if (at < 0 && !work) return lesson;
  return { ...lesson, attempts: at < 0 ? [...attempts, ...now] : attempts.toSpliced(at, 1, ...now) };
}

/** The teacher's words and exercise of `page`, around what is on the screen. */
export function pageOnScreen(page: Partial<Page>): Page {
  const screen = capture();
  // A step means the same later only with its run. Without one, a link is shorter.
  const run = linked.value?.run ?? (screen.step && mode.value === "watch" ? witness.value : undefined);
  return withoutAnswer({ ...screen, example: undefined, witness: run, ...teachersPart(page) });
}

function attemptOnScreen(page: Page): Omit<Attempt, "page"> | undefined {
  const written = text.value === page.text ? undefined : text.value;
  if (page.exercise === "repair") return written === undefined ? undefined : { text: written };
  const run = handMade.value?.steps.length ? handMade.value : undefined;
  if (written === undefined && !run) return undefined;
  return { text: written, on: on.value === page.on ? undefined : on.value, run };
}

/** Whether what is made on the screen goes into the lesson, and so is no document of its own. */
export const holdsScreen = computed(() => {
  const now = course.value;
  return now !== undefined && (now.editing === true || (now.concealed && pageOf(now).exercise !== "guess"));
});

export const live = computed((): Course | undefined => {
  const now = course.value;
  if (!now || !holdsScreen.value) return now;
  const [{ lesson, index }, page] = [now, pageOf(now)];
  if (now.editing) return { ...now, lesson: { ...lesson, pages: lesson.pages.with(index, pageOnScreen(page)) } };
  return { ...now, lesson: withAttempt(lesson, page, attemptOnScreen(page)) };
});

/** Changes the course and leaves the screen alone. */
export function update(change: (now: Course) => Partial<Course>): void {
  const now = live.value;
  if (now) setCourse({ ...now, ...change(now) });
}

/** The course's page as it opens, with the student's work on it. */
export function placeOf(now: Omit<Course, "concealed">, revealed = false): Place {
  const page = pageOf(now);
  const step = page.step ?? (now.editing || presenting.value ? 0 : undefined);
  if (now.editing || !page.exercise) return { snapshot: { ...page, step }, course: { ...now, concealed: false } };
  const attempt = attemptAt(now.lesson, page);
  // A class is asked afresh, whatever was guessed in the rehearsal.
  const guess = now.guess ?? (presenting.value ? undefined : attempt?.guess);
  const concealed = !revealed && !guess;
  const snapshot: Snapshot = { ...withoutAnswer(page), step: concealed ? 0 : step };
  // On a phone the text would stand between the automaton and the network.
  if (matchMedia("(width < 44em)").matches) snapshot.showText ??= false;
  if (page.exercise === "repair") Object.assign(snapshot, { text: attempt?.text ?? page.text, showText: true });
  if (page.exercise === "run" && concealed) {
    const { text = page.text, on = page.on, run } = attempt ?? {};
    Object.assign(snapshot, { text, on, run, step: run?.steps.length ?? 0, simulate: true });
  }
  return { snapshot, course: { ...now, guess, concealed } };
}
