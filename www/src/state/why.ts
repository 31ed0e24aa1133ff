/** The proof of an uncoverable answer: the solver's own, or one from a file. Invariant: none while concealed. */
import { computed, effect, signal } from "@preact/signals";
import type { Reason } from "../../../pkg/phasecast.js";
import { search } from "../engine/index.ts";
import { answer, asked, budget, solving } from "./answers.ts";
import { opened, upToDate } from "./document.ts";
import { on } from "./question.ts";
import { mode, witness } from "./run.ts";
import { task } from "./task.ts";
import { showChart } from "./view.ts";

export interface Proof {
  reason?: Reason | undefined;
  certificate?: string | undefined;
  /** Why the verdict was not checked. */
  unchecked?: string | undefined;
  /** The name of the file that it came from. */
  file?: string;
}

/** A proof that was opened and accepted, with the question that it answers. */
export const accepted = signal<{ about: unknown; on: string; proof: Proof }>();
const brought = computed(() => {
  const last = accepted.value;
  return last && last.about === asked.value && last.on === on.value ? last.proof : undefined;
});

/** Whether the user has turned to the proof, or away from it. */
export const prefersWhy = signal<boolean>();
effect(() => {
  if (opened.value) prefersWhy.value = undefined;
});

/** Between a key and its verdict the last verdict holds, or the pane would flicker. */
export const hasWhy = computed(() => {
  const last = solving.busy.value && !solving.slow.value ? solving.latest.value : solving.value.value;
  return asked.value !== undefined && (brought.value !== undefined || last?.verdict === "uncoverable");
});

/** The text's own network stays in view, since it may be being drawn; so does a run or a chart from a link. */
export const showsWhy = computed(
  () =>
    hasWhy.value &&
    mode.value === "watch" &&
    (prefersWhy.value ?? (on.value !== "network" && !witness.value && !showChart.value)),
);

export const proving = task(
  () =>
    showsWhy.value && !brought.value && asked.value && answer.value?.verdict === "uncoverable"
      ? { ...asked.value, on: on.value, opened: opened.value }
      : undefined,
  async ({ text, target, on, opened }, job) => {
    const proof: Proof = await search("prove", text, { on, target, ...budget.peek() }, job);
    return { ...proof, opened };
  },
);

/** The proof on show, if it is about the text as it stands. */
export const proof = computed((): Proof | undefined =>
  showsWhy.value && upToDate.value ? (brought.value ?? proving.value.value) : undefined,
);
