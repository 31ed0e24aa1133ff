/** The proof of an uncoverable answer: the solver's own, or one from a file. Invariant: none while concealed. */

import { batch, computed } from "@preact/signals";
import type { Reason } from "../../../../pkg/phasecast.js";
import { answer, budget, solving } from "../answers.ts";
import { opened, upToDate } from "../document.ts";
import { mode, witness } from "../network/run.ts";
import { setMode } from "../network/simulator.ts";
import { asked, on } from "../question.ts";
import { search, searchTask } from "../search.ts";
import { reaction, variable } from "../signals.ts";
import { switches } from "../view.ts";

export interface Proof {
  reason?: Reason | undefined;
  certificate?: string | undefined;
  /** Why the verdict was not checked. */
  unchecked?: string | undefined;
  /** The name of the file that it came from. */
  file?: string;
}

/** A proof that was opened and accepted, with the question that it answers. */
const [accepted, setAccepted] = variable<{ about: unknown; on: string; proof: Proof }>();
const brought = computed(() => {
  const last = accepted.value;
  return last && last.about === asked.value && last.on === on.value ? last.proof : undefined;
});

/** Whether the user has turned to the proof, or away from it. */
const [prefersWhy, setPrefersWhy] = variable<boolean>();
reaction(() => {
  if (opened.value) setPrefersWhy(undefined);
});

/** Turns to the proof, as soon as there is one. */
export const preferProof = (): void => setPrefersWhy(true);

export function showAccepted(opened: NonNullable<typeof accepted.value>): void {
  batch(() => {
    setAccepted(opened);
    setPrefersWhy(true);
    setMode("watch");
  });
}

export type NetworkView = typeof mode.value | "why";

/** Turns the network's pane to the proof, the witness or the simulator. */
export function chooseNetworkView(view: NetworkView): void {
  batch(() => {
    if (hasWhy.value && view !== "simulate") setPrefersWhy(view === "why");
    setMode(view === "why" ? "watch" : view);
  });
}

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
    (prefersWhy.value ?? (on.value !== "network" && !witness.value && !switches.chart.value)),
);

export const proving = searchTask(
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
