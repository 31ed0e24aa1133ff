/**
 * A first, short search. For a short text it starts while the text is still being read, on the guess that the question
 * stays the same, so that the drawing and the verdict reach the screen together.
 */

import type { Answer, Question } from "../../../pkg/phasecast.js";
import type { Job } from "../engine/index.ts";
import { text } from "./document.ts";
import { asked, on } from "./question.ts";
import { search } from "./search.ts";
import { reaction } from "./signals.ts";

export const GLANCE = { timeout: 0.2, memory: 256 };
const SHORT_TEXT = 20_000;

let early: { key: string; answer: Promise<Answer>; job: AbortController } | undefined;

reaction(() => {
  const [typed, about] = [text.value, asked.peek()];
  if (typed === undefined || typed.length > SHORT_TEXT || !about) return;
  const [question, job] = [{ on: on.peek(), target: about.target, ...GLANCE }, new AbortController()];
  early = { key: JSON.stringify([typed, question]), answer: search("cover", typed, question, job), job };
  // A text with an error has no answer, and nobody will ask for one.
  early.answer.catch(() => undefined);
  // Once taken up, the search is its taker's to abandon.
  return () => {
    early?.job.abort();
    early = undefined;
  };
});

/** Searches, or takes up the search that has already begun for just this text and question. */
export function cover(asked: string, question: Question, job: Job): Promise<Answer> {
  const begun = early;
  if (begun?.key !== JSON.stringify([asked, question])) return search("cover", asked, question, job);
  early = undefined;
  job.signal.addEventListener("abort", () => begun.job.abort());
  return begun.answer;
}
