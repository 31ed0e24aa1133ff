/** What is asked of the document: on which topologies, and about which target. */

import { batch, computed } from "@preact/signals";
import type { TargetView } from "../../../pkg/phasecast.js";
import { call } from "../engine/index.ts";
import { messageOf } from "../ui/words.ts";
import { model, opened, source } from "./document.ts";
import { isTotal, oneNodeIn } from "./goals.ts";
import { concealed } from "./lesson/course.ts";
import { stable, variable } from "./signals.ts";
import { task } from "./task.ts";

const [topology, writeTopology] = variable({ chosen: "graphs", otherwise: "graphs" });

/**
 * As on the command line: a class, a shape, or "network". While the text has no network, as after undoing the edit
 * that drew it, the topology chosen before stands in for it.
 */
export const on = computed(() => {
  const { chosen, otherwise } = topology.value;
  return chosen === "network" && model.value && !model.value.protocol.network ? otherwise : chosen;
});

export function setTopology(chosen: string): void {
  writeTopology({ chosen, otherwise: chosen === "network" ? topology.peek().otherwise : chosen });
}

/** What is asked in place of the text's own target: a state, or goals as on a `target` line. */
export const [chosenTarget, askAbout] = variable<string>();

const states = computed(() => new Map(model.value?.protocol.states.map((state) => [state.name, state])));
const own = stable(() => model.value?.protocol.targets ?? []);

/** Most questions only name states, and need no reader. */
const plain = stable((): TargetView | undefined => {
  const texts = chosenTarget.value === undefined ? own.value : [chosenTarget.value];
  if (!texts.every((name) => states.value.has(name))) return undefined;
  return { texts, goals: texts.map(oneNodeIn), named: texts, warnings: [] };
});

/** With a `refusal`, the text does not allow the chosen target, and there is no `view`. */
interface Reading {
  chosen: string | undefined;
  opened: number;
  view?: TargetView;
  refusal?: string;
}

const reading = task(
  () =>
    plain.value || source.value === undefined
      ? undefined
      : { text: source.value, chosen: chosenTarget.value, opened: opened.value },
  async ({ text, ...about }, job): Promise<Reading> => {
    const read = (...target: string[]): Promise<TargetView> => call("target", [text, { target }], job);
    if (about.chosen === undefined) return { ...about, view: await read() };
    try {
      return { ...about, view: await read(about.chosen) };
    } catch (error) {
      return { ...about, refusal: messageOf(error) };
    }
  },
);

/** A target that was read before it was chosen. */
const [offered, setOffered] = variable<Reading>();

/** While the text is being changed, the target is taken to read as it last did. */
const known = computed(() =>
  [reading.latest.value, offered.value].find(
    (read) => !plain.value && read?.opened === opened.value && read.chosen === chosenTarget.value,
  ),
);

const view = computed(() => plain.value ?? known.value?.view);
/** Why the chosen target cannot be asked of the text. No other question takes its place. */
export const refusal = computed(() => known.value?.refusal);
/** The target has yet to be read for the first time. */
export const unread = computed(() => !view.value && !refusal.value && reading.busy.value);

/** Each goal as the solver takes it. */
export const targets = stable(() => (chosenTarget.value === undefined ? own.value : (view.value?.texts ?? [])));
export const goals = stable(() => view.value?.goals ?? []);
/** The states that the goals name. */
export const named = stable(() => view.value?.named ?? []);

/** Some goal speaks of every node. Only connected networks count for it. */
export const total = computed(() => goals.value.some(isTotal));
/** Some role has a fixed number of nodes. */
export const counted = computed(() => model.value?.protocol.roles.some(({ count }) => count !== undefined) ?? false);

export const lossy = computed(() => model.value?.protocol.lossy === true);
/** Only the connected networks of a class count for this question. */
export const connectedOnly = computed(
  () =>
    total.value ||
    lossy.value ||
    (model.value?.protocol.transitions.some(({ guard, kind }) => guard !== undefined || kind === "handshake") ?? false),
);

/** Several goals as one text. */
export function lineOf(texts: string[]): string {
  if (texts.length < 2) return texts.join();
  const line = texts.map((text) => states.value.get(text)?.source ?? text).join(", ");
  // A text that is exactly a state's name would be that state.
  return states.value.has(line) ? `${line} ` : line;
}

export function chooseTarget(view: TargetView): void {
  const chosen = JSON.stringify(view.texts) === JSON.stringify(own.value) ? undefined : lineOf(view.texts);
  batch(() => {
    setOffered({ chosen, opened: opened.value, view });
    askAbout(chosen);
  });
}

/** The part of the question that all topologies share. Undefined without a protocol or a target. */
export const subject = computed(() =>
  source.value === undefined || targets.value.length === 0 ? undefined : { text: source.value, target: targets.value },
);

/** The subject, unless an exercise conceals its answer. The page offers to search only when there is one. */
export const asked = computed(() => (concealed.value ? undefined : subject.value));
