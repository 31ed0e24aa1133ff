/**
 * The answers to the question. Each search first gets a glance, short enough never to be terminated while someone
 * types. The chosen topology goes first, then a glance at each class of the row, then the slow ones side by side.
 */

import { computed } from "@preact/signals";
import type { Answer, Question } from "../../../pkg/phasecast.js";
import type { Job } from "../engine/index.ts";
import { opened, upToDate } from "./document.ts";
import { cover, GLANCE } from "./glance.ts";
import { counted, on, subject, total } from "./question.ts";
import { searchTask } from "./search.ts";
import { reaction, variable } from "./signals.ts";
import type { Task } from "./task.ts";
import { ROW } from "./topologies.ts";

/** For what is searched beside the chosen question. */
export const SIDE_BUDGET = { timeout: 5, memory: 256 };
const FIRST_SECONDS = 10;
const MOST_SECONDS = 640;

/** The time limit of the chosen question. "Search longer" raises it for this document. */
const [seconds, setSeconds] = variable(FIRST_SECONDS);
export const budget = computed(() => ({ timeout: seconds.value, memory: seconds.value > FIRST_SECONDS ? 2048 : 1024 }));
reaction(() => {
  if (opened.value) setSeconds(FIRST_SECONDS);
});

/** The time limit that "Search longer" offers, unless the longest has been reached. */
export const longer = computed(() => (4 * seconds.value <= MOST_SECONDS ? 4 * seconds.value : undefined));
export const searchLonger = (): void => setSeconds(longer.value ?? seconds.value);

type Subject = NonNullable<typeof subject.value>;
const known = new WeakMap<Subject, Map<string, Answer>>();
export const cutShort = (answer: Answer): boolean => answer.limit === "time" || answer.limit === "memory";

async function ask(about: Subject, topology: string, limits: Question, job: Job): Promise<Answer> {
  const answers = known.get(about) ?? new Map<string, Answer>();
  known.set(about, answers);
  const answer =
    answers.get(topology) ?? (await cover(about.text, { on: topology, target: about.target, ...limits }, job));
  if (!cutShort(answer)) answers.set(topology, answer);
  return answer;
}

/** The subject whose chosen topology has had its glance. The row waits for that. */
const [glanced, setGlanced] = variable<Subject>();

/** The chosen question has had its glance, or there is none. Other searches wait for that, to keep typing fast. */
export const mayFollow = computed(() => !subject.value || glanced.value === subject.value);

export const solving = searchTask(
  () => subject.value && { about: subject.value, topology: on.value, limits: budget.value },
  async ({ about, topology, limits }, job) => {
    const first = await ask(about, topology, GLANCE, { signal: job.signal }).finally(() => {
      // After the verdict has been painted.
      setTimeout(() => {
        if (about === subject.peek()) setGlanced(about);
      }, 30);
    });
    return cutShort(first) ? ask(about, topology, limits, job) : first;
  },
);

/** The answer for the text as it stands, and no other. */
export const answer = computed(() => (upToDate.value ? solving.value.value : undefined));

/** Glances take turns, to spare a phone's memory and cores. One that overruns loses its turn. */
let glances: Promise<unknown> = Promise.resolve();
const turnOver = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 2000 * GLANCE.timeout));

const wide = computed(() => total.value || counted.value);
/** Whether a class of the row is on show for this question. */
export const inRow = ({ extra }: { extra?: boolean }): boolean => !extra || wide.value;

export const row: ((typeof ROW)[number] & { task: Task<Answer> })[] = ROW.map((member) => ({
  ...member,
  task: searchTask(
    () => (glanced.value === subject.value && on.value !== member.id && inRow(member) ? subject.value : undefined),
    async (about, job) => {
      const glance = glances.then(() => ask(about, member.id, GLANCE, job));
      glances = Promise.race([glance.catch(() => undefined), glances.then(turnOver)]);
      const first = await glance;
      if (!cutShort(first)) return first;
      await glances;
      return ask(about, member.id, SIDE_BUDGET, job);
    },
  ),
}));

export function stop(): void {
  solving.stop();
  for (const member of row) member.task.stop();
}

export function retry(): void {
  solving.retry();
  for (const member of row) member.task.retry();
}
