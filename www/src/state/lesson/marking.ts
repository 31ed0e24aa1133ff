/** The mark of what is on the screen. It comes from the code that `phasecast grade` runs. */

import { batch, computed, untracked } from "@preact/signals";
import type { Claimed, Marking } from "../../../../pkg/phasecast.js";
import { budget } from "../answers.ts";
import { opened, source, stale, upToDate } from "../document.ts";
import { autoplay } from "../network/player.ts";
import { mode, watchWitness } from "../network/run.ts";
import { askAbout, setTopology } from "../question.ts";
import { search, searchTask } from "../search.ts";
import { reaction, stable } from "../signals.ts";
import { task } from "../task.ts";
import { course } from "./course.ts";
import { attemptAt, live, pageOf, withAttempt } from "./live.ts";
import { requirements } from "./question.ts";
import { turn } from "./turning.ts";

const editing = computed(() => course.value?.editing === true);

/** While a page is edited, its own text is marked, which tells the teacher what is left to repair. */
const work = stable(() => {
  const now = live.value;
  const page = now && pageOf(now);
  if (!page?.exercise || !now || stale.value) return undefined;
  const { exercise, on, target, notes, requirements = [], fixed = [] } = page;
  const { run, text } = attemptAt(now.lesson, page) ?? {};
  // `source` stays the same while only comments and positions change.
  const written = now.editing || (now.concealed && text !== undefined) ? source.value : text;
  const attempt: Marking["attempt"] =
    exercise === "repair" ? { text: written } : now.editing ? {} : { guess: now.guess, run };
  const asked = { exercise, on, target, ...(exercise === "repair" && { notes, requirements, fixed }) };
  return { text: page.text, exercise: asked, attempt, opened: opened.value };
});

export const marking = task(
  () => work.value && { ...work.value, ...budget.value },
  ({ text, ...question }, job) => search("mark", text, question, job),
);

/** For the teacher: likely faults of the exercise that is being edited, and ways to pass it without work. */
export const reviewing = searchTask(
  () => (editing.value && work.value ? { ...work.value, ...budget.value } : undefined),
  ({ text, ...question }, job) => search("review", text, question, job),
);

/** The mark of the attempt as it stands, and no other. */
export const mark = computed(() => (upToDate.value ? marking.value.value : undefined));

/** Only the first guess is kept: the answer shows after it. */
export function makeGuess(guess: Claimed): void {
  turn((now) => {
    const page = pageOf(now);
    return {
      guess,
      lesson: attemptAt(now.lesson, page)?.guess ? now.lesson : withAttempt(now.lesson, page, { guess }),
    };
  });
}

export const startOver = (): void => turn((now) => ({ lesson: withAttempt(now.lesson, pageOf(now)) }));

/** Asks the question of a requirement, and plays the run that breaks it. */
export function showBreak(part: number): void {
  const requirement = requirements.value[part];
  const run = mark.value?.parts?.[part]?.witness;
  if (!requirement || !run) return;
  batch(() => {
    setTopology(requirement.on);
    askAbout(requirement.target);
    watchWitness({ run, on: requirement.on });
    autoplay();
  });
}

// A student who is trying their protocol by hand is not interrupted.
reaction(() => {
  const broken = mark.value?.parts?.findIndex(({ witness }) => witness) ?? -1;
  untracked(() => course.value?.concealed && mode.value === "watch" && showBreak(broken));
});
