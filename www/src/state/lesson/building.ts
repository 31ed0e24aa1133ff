/** Editing a lesson. The page on show is the screen itself: see `live` in live.ts. */

import type { ExerciseKind, Requirement } from "../../../../pkg/phasecast.js";
import { answer } from "../answers.ts";
import { model, opened } from "../document.ts";
import type { Snapshot } from "../keep/snapshot.ts";
import { newId } from "../keep/storage.ts";
import { complain } from "../notices.ts";
import { on, targets } from "../question.ts";
import { variable } from "../signals.ts";
import type { Course } from "./course.ts";
import { course } from "./course.ts";
import { MOST_PAGES, newLesson, type Page, teachersPart } from "./format.ts";
import { live, pageOf, pageOnScreen, update } from "./live.ts";
import { open } from "./opening.ts";
import { turn } from "./turning.ts";

/** A page as it was copied from the screen a moment ago. While its text is that, no work is lost by replacing it. */
let copied: { page: Page; opened: number } | undefined;

/** The pages deleted since the editing began. */
const [deleted, setDeleted] = variable<{ page: Page; index: number }[]>([]);

export { deleted };

const withPages = ({ lesson }: Course, pages: Page[]): Pick<Course, "lesson"> => ({ lesson: { ...lesson, pages } });

export function startLesson(): void {
  const page = pageOnScreen({});
  setDeleted([]);
  open(newLesson("Untitled lesson", [page]), { editing: true, kept: undefined, claim: undefined });
  copied = { page, opened: opened.value };
}

export function setEditing(editing: boolean): void {
  setDeleted([]);
  turn(() => ({ editing }));
}

function insert(page: Page, at?: number): void {
  if ((course.value?.lesson.pages.length ?? 0) >= MOST_PAGES) {
    complain(`A lesson has at most ${MOST_PAGES} pages.`);
    return;
  }
  turn((now) => {
    const index = Math.min(at ?? now.index + 1, now.lesson.pages.length);
    return { ...withPages(now, now.lesson.pages.toSpliced(index, 0, page)), index };
  });
}

export function addPage(): void {
  const page = pageOnScreen({});
  insert(page);
  copied = { page, opened: opened.value };
}

/** A document that is opened fills a page that was just added. Otherwise it becomes the next page. */
export function takeIn(snapshot: Snapshot): void {
  const present = pageOf(live.value as Course);
  const document = { ...snapshot, example: undefined, step: 0 };
  if (copied?.opened !== opened.value || copied.page.text !== present.text) {
    insert({ ...document, notes: "" });
    return;
  }
  const title = present.title === copied.page.title ? snapshot.title : present.title;
  const page = { ...document, title, ...teachersPart(present) };
  turn((now) => withPages(now, now.lesson.pages.with(now.index, page)));
}

export function movePage(by: 1 | -1): void {
  update((now) => {
    const [others, index] = [now.lesson.pages.toSpliced(now.index, 1), now.index + by];
    return { ...withPages(now, others.toSpliced(index, 0, pageOf(now))), index };
  });
}

export function deletePage(): void {
  turn((now) => {
    setDeleted([...deleted.value, { page: pageOf(now), index: now.index }]);
    const pages = now.lesson.pages.toSpliced(now.index, 1);
    return { ...withPages(now, pages), index: Math.min(now.index, pages.length - 1) };
  });
}

export function bringBack(): void {
  const last = deleted.value.at(-1);
  setDeleted(deleted.value.slice(0, -1));
  if (last) insert(last.page, last.index);
}

/** For the teacher's words and the exercise. All else is taken from the screen. */
export function changePage(change: Partial<Page>): void {
  update((now) => withPages(now, now.lesson.pages.with(now.index, { ...pageOf(now), ...change })));
}

/** The question on the screen, with the verdict that it does not have yet if it is to be `repaired`. */
export function requirementOnScreen(repaired: boolean): Requirement {
  const coverable = answer.value?.verdict !== "uncoverable";
  return {
    target: targets.value.join(", "),
    on: on.value,
    verdict: coverable === repaired ? "uncoverable" : "coverable",
  };
}

export function setExercise(exercise: ExerciseKind | undefined): void {
  const { id = newId(), requirements = [] } = pageOf(live.value as Course);
  const first = exercise === "repair" && requirements.length === 0 && !model.value?.properties?.length;
  changePage({ exercise, id, requirements: first ? [requirementOnScreen(true)] : requirements });
}

/** Forbids a student to change a line of the text, or allows it again. */
export function setFixed(line: string, isFixed: boolean): void {
  const others = pageOf(live.value as Course).fixed?.filter((other) => other !== line) ?? [];
  changePage({ fixed: isFixed ? [...others, line] : others });
}
