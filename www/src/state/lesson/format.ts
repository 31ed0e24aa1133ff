/**
 * A lesson as files, links and saved work hold it; docs/teaching.md describes it, and `phasecast grade` reads it too.
 * Fields may be added, never changed. Anyone may have written one, so all its words are only ever shown as text.
 */

import type { Claimed, ExerciseKind, Requirement, Witness } from "../../../../pkg/phasecast.js";
import { type Fields, isFields, isRun, type Snapshot, stringOf, toSnapshot } from "../keep/snapshot.ts";
import { withoutRevealing } from "../switches.ts";

export type Pane = "answer" | "protocol" | "network";
export type FigureName = (typeof FIGURES)[number];

export interface Page extends Snapshot {
  /** The teacher's words. Parts between backticks are set as code. */
  notes: string;
  /** The pane that the words are about. */
  pane?: Pane | undefined;
  /** A picture of one of the paper's arguments, shown above the panes. */
  figure?: FigureName | undefined;
  exercise?: ExerciseKind | undefined;
  /** Ties attempts to an exercise, wherever its page is moved. */
  id?: string | undefined;
  /** What a repair must achieve. Without any, the `never` and `possible` lines of the text say it. */
  requirements?: Requirement[] | undefined;
  /** Lines of the text that a repair must keep. */
  fixed?: string[] | undefined;
}

/** The fields of a page that the teacher sets in the editor. All others are taken from the screen. */
export function teachersPart({ notes = "", pane, figure, exercise, id, requirements, fixed }: Partial<Page>) {
  return { notes, pane, figure, exercise, id, requirements, fixed } satisfies Partial<Page>;
}

/** A student's work on the exercise whose id is `page`. For a run, `text` and `on` only keep the network at hand. */
export interface Attempt {
  page: string;
  guess?: Claimed | undefined;
  text?: string | undefined;
  on?: string | undefined;
  run?: Witness | undefined;
}

/** With `attempts`, it is a student's copy. */
export interface Lesson {
  phasecast: "lesson";
  version: typeof VERSION;
  title: string;
  name?: string | undefined;
  pages: Page[];
  attempts?: Attempt[] | undefined;
}

const VERSION = 1;
export const MOST_PAGES = 200;
export const MOST_REQUIREMENTS = 12;
export const MOST_TITLE = 200;

const KINDS = ["guess", "run", "repair"] as const;
const CLAIMS = ["coverable", "uncoverable"] as const;
const PANES = ["answer", "protocol", "network"] as const;
const FIGURES = ["counters", "print", "branch", "height", "five", "results"] as const;

export const newLesson = (title: string, pages: Page[]): Lesson => ({
  phasecast: "lesson",
  version: VERSION,
  title,
  pages,
});

/** What the class is given: no name and no answers. */
export const blank = ({ title, pages }: Lesson): Lesson => newLesson(title, pages);

/** What a student hands in. The other pages would only make its link longer. */
export const submission = ({ title, pages, name = "", attempts = [] }: Lesson): Lesson => ({
  ...newLesson(
    title,
    pages.filter(({ exercise }) => exercise),
  ),
  name,
  attempts,
});

/** An exercise's page holds no run, and no view that shows or stands in the way of the answer. */
export function withoutAnswer(page: Page): Page {
  const { witness, run, simulate, step, enlarged, ...rest } = page;
  return page.exercise ? { ...rest, ...withoutRevealing(page) } : page;
}

const isLines = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((line) => typeof line === "string");

/** A file has each longer text as a list of lines. */
const textOf = (value: unknown): string | undefined => (isLines(value) ? value.join("\n") : stringOf(value));

const malformedRun = (field: string): Error =>
  new Error(`“${field}” must be a run, with “nodes”, “edges” and “steps” that fit together`);

function requiredString(from: Fields, field: string): string {
  const value = from[field];
  if (typeof value === "string") return value;
  throw new Error(value === undefined ? `“${field}” is missing` : `“${field}” must be a string`);
}

function oneOf<T extends string>(words: readonly T[], from: Fields, field: string): T | undefined {
  const found = words.find((word) => word === from[field]);
  if (found || from[field] === undefined) return found;
  throw new Error(`“${field}” must be one of ${words.join(", ")}`);
}

/** Reads the objects of a list. An error says which one is at fault. */
function each<T>(from: Fields, field: string, noun: string, most: number, read: (item: Fields) => T): T[] {
  const items = from[field] ?? [];
  if (!Array.isArray(items)) throw new Error(`“${field}” must be a list`);
  if (items.length > most) throw new Error(`“${field}” has ${items.length} ${noun}s, and the limit is ${most}`);
  return items.map((item, index) => {
    try {
      if (!isFields(item)) throw new Error("it must be an object");
      return read(item);
    } catch (error) {
      throw new Error(`${noun} ${index + 1}: ${(error as Error).message}`);
    }
  });
}

function toRequirement(value: Fields): Requirement {
  const [target, on] = [requiredString(value, "target"), requiredString(value, "on")];
  const verdict = oneOf(CLAIMS, value, "verdict");
  if (!verdict) throw new Error("“verdict” is missing");
  return { target, on, verdict };
}

function toPage(value: Fields): Page {
  const text = textOf(value.text)?.replace(/\r\n?/g, "\n");
  if (value.text === undefined) throw new Error("“text” is missing");
  if (text === undefined) throw new Error("“text” must be a string, or a list of lines");
  const snapshot = toSnapshot({ ...value, text, example: undefined });
  if (!snapshot) throw malformedRun(value.run === undefined || isRun(value.run) ? "witness" : "run");
  const [exercise, id] = [oneOf(KINDS, value, "exercise"), stringOf(value.id)];
  if (exercise && !id) throw new Error("an exercise needs an “id”");
  const requirements = each(value, "requirements", "requirement", MOST_REQUIREMENTS, toRequirement);
  const { fixed = [] } = exercise === "repair" ? value : {};
  if (!isLines(fixed)) throw new Error("“fixed” must be a list of lines");
  return withoutAnswer({
    ...snapshot,
    notes: textOf(value.notes) ?? "",
    pane: oneOf(PANES, value, "pane"),
    // A later release may have more figures. Its pages open without them.
    figure: FIGURES.find((name) => name === value.figure),
    exercise,
    id,
    requirements: exercise === "repair" && requirements.length > 0 ? requirements : undefined,
    fixed: fixed.length > 0 ? fixed : undefined,
  });
}

function toAttempt(value: Fields): Attempt {
  const [page, run] = [requiredString(value, "page"), value.run];
  if (run !== undefined && !isRun(run)) throw malformedRun("run");
  return { page, guess: oneOf(CLAIMS, value, "guess"), text: textOf(value.text), on: stringOf(value.on), run };
}

export const isLesson = (value: unknown): value is Fields => isFields(value) && value.phasecast === "lesson";

/** Throws an error that says what is wrong, and where. Unknown fields are passed over. */
export function toLesson(value: unknown): Lesson {
  if (isLesson(value) && Number(value.version) > VERSION) {
    throw new Error("This lesson was made by a newer Phasecast. Reload the page to update, then open it again.");
  }
  try {
    if (!isLesson(value) || value.version !== VERSION) throw new Error(`“version” must be ${VERSION}`);
    const pages = each(value, "pages", "page", MOST_PAGES, toPage);
    if (pages.length === 0) throw new Error("“pages” must hold at least one page");
    const ids = pages.map(({ exercise, id }) => exercise && id);
    const twin = ids.findIndex((id, index) => id && ids.indexOf(id) < index);
    if (twin >= 0) throw new Error(`pages ${ids.indexOf(ids[twin]) + 1} and ${twin + 1} have the same “id”`);
    return {
      ...newLesson(stringOf(value.title)?.slice(0, MOST_TITLE) ?? "", pages),
      name: stringOf(value.name)?.slice(0, MOST_TITLE),
      attempts: value.attempts === undefined ? undefined : each(value, "attempts", "attempt", MOST_PAGES, toAttempt),
    };
  } catch (error) {
    throw new Error(`This lesson could not be opened: ${(error as Error).message}.`);
  }
}

/** JSON for people: a line for each field, but only one for a small object or a list of numbers. */
function print(value: unknown, indent: string): string {
  const short = JSON.stringify(value);
  const lines = Array.isArray(value) && typeof value[0] === "string";
  if (!isFields(value) || (short.length <= 100 && !lines)) return short;
  const inner = `${indent}  `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => inner + (open === "{" ? `${JSON.stringify(key)}: ` : "") + print(item, inner));
  return `${open}\n${items.join(",\n")}\n${indent}${close}`;
}

export function toFile({ pages, attempts, ...head }: Lesson): string {
  const lined = (text: string | undefined): string | string[] | undefined =>
    text?.includes("\n") ? text.split("\n") : text;
  const file = {
    ...head,
    pages: pages.map(({ title, notes, text, ...rest }) => ({ title, notes: lined(notes), ...rest, text: lined(text) })),
    attempts: attempts?.map((attempt) => ({ ...attempt, text: lined(attempt.text) })),
  };
  return `${print(file, "")}\n`;
}
