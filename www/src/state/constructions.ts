/** What the protocol pane shows on request: shading, the unfolding, the least k, and a net's or machine's protocol. */

import { computed } from "@preact/signals";
import { type AutomatonProps, NO_PROTOCOL } from "../draw/index.ts";
import { call } from "../engine/index.ts";
import { budget } from "./answers.ts";
import { model, opened, reading, source, stale, upToDate } from "./document.ts";
import { playback } from "./network/player.ts";
import { current } from "./network/run.ts";
import { goals, named, on, subject, targets } from "./question.ts";
import { search, searchTask } from "./search.ts";
import { task } from "./task.ts";
import { k, sheet, showPhases, switches, textView, unfolded } from "./view.ts";
import { proof } from "./why/proof.ts";
import { asWritten } from "./written.ts";

export const shading = searchTask(
  () =>
    switches.shade.value && !unfolded.value && source.value !== undefined
      ? { text: source.value, question: { on: on.value, ...budget.value } }
      : undefined,
  ({ text, question }, job) => search("coverStates", text, question, job),
);

export const unfolding = task(
  () =>
    unfolded.value && source.value !== undefined
      ? { text: source.value, phases: k.value, target: targets.value }
      : undefined,
  async ({ text, phases, target }, job) => {
    const result = await call("unfold", [text, phases, { target }], job);
    const { protocol } = await call("inspect", [result.text], job);
    const classes = result.states.map((state) => ({ state: state.name, classes: [state.class] }));
    return { ...result, phases, protocol, classes };
  },
);

export const leastK = searchTask(
  () => (unfolded.value && subject.value ? { ...subject.value, on: on.value, ...budget.value } : undefined),
  ({ text, ...question }, job) => search("leastPhases", text, question, job),
);

/** What is known about questions like the present one, while the sheet that tells it is open. */
export const decidability = task(
  () => (sheet.value === "method" && upToDate.value && subject.value ? { ...subject.value, on: on.value } : undefined),
  ({ text, ...question }, job) => call("decidability", [text, question], job),
);

export const translation = task(
  () => (textView.value === "translation" ? source.value : undefined),
  (text, job) => call("convert", [text, { to: "bcast" }], job),
);

/** The text last read has nothing but comments, so a drawing can start from nothing. */
export const blank = computed(() => {
  const read = reading.latest.value;
  return read?.opened === opened.value && !/^\s*(?!#|\/\/)\S/m.test(read.source);
});

/** The automaton on show, as both the pane and the exports draw it. */
export const automaton = computed((): AutomatonProps | undefined => {
  if (blank.value) return { protocol: NO_PROTOCOL, resetKey: opened.value };
  const now = model.value;
  if (!now) return undefined;
  const common = {
    stale: stale.value,
    hideDead: switches.hideDead.value,
    stuck: goals.value.some(({ stuck }) => stuck),
  };
  if (unfolded.value) {
    const { protocol, classes, phases } = unfolding.latest.value ?? {};
    const resetKey = `${opened.value}/${phases}`;
    return protocol && { ...common, protocol, classes, layered: true, resetKey };
  }
  const plain = {
    ...common,
    protocol: now.protocol,
    classes: now.phases.states,
    showPhases: showPhases.value,
    targets: targets.value,
    named: named.value,
    playback: current.value ? playback.value : undefined,
    coverability: shading.value.value,
    unused: proof.value?.reason?.unused,
    resetKey: opened.value,
  };
  return switches.expanded.value && now.written ? { ...plain, resetKey: `${opened.value}/expanded` } : asWritten(plain);
});
