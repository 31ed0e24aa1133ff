/** The gallery's entry for the open document, and the things that it invites to try, one after another. */

import { batch, computed } from "@preact/signals";
import { example, opened, text } from "./document.ts";
import { replaceText, setLossy } from "./editing.ts";
import type { Trial } from "./keep/gallery.ts";
import { gallery, loadExample, nameOf } from "./keep/gallery.ts";
import { documents } from "./keep/works.ts";
import { autoplay } from "./network/player.ts";
import { mode } from "./network/run.ts";
import { chooseTopology, setMode } from "./network/simulator.ts";
import { askAbout, chosenTarget, on } from "./question.ts";
import { reaction, variable } from "./signals.ts";
import { task } from "./task.ts";
import { openSheet, setSwitch, showUnfolding } from "./view.ts";

export const described = computed(() => gallery.find(({ file }) => file === example.value));
const original = task(() => described.value && nameOf(described.value), loadExample);

/** Nothing had been saved in this browser when the page started. */
const [newcomer, setNewcomer] = variable(false);
reaction(() => setNewcomer(documents.list().length === 0));
/** This is the first document that a newcomer sees. */
export const welcome = computed(() => newcomer.value && opened.value <= 1);

/** The text and the question as each trial has left them. */
const [outcomes, setOutcomes] = variable<{ text: string | undefined; on: string; target: string | undefined }[]>([]);
reaction(() => {
  if (opened.value) setOutcomes([]);
});

/** How many trials the text on show has been through, so that Undo goes back. Undefined once the user has changed it. */
const tried = computed(() => {
  const texts = [original.value.value?.text, ...outcomes.value.map((outcome) => outcome.text)];
  const at = texts.lastIndexOf(text.value);
  return at < 0 ? undefined : at;
});

/** The text is no longer that of the example. */
export const departed = computed(() => original.value.value !== undefined && original.value.value.text !== text.value);
export const nextTrial = computed(() =>
  tried.value === undefined ? undefined : described.value?.tries?.[tried.value],
);

/** What the last trial has shown, for as long as its text and its question stand. */
export const trialResult = computed(() => {
  const last = (tried.value ?? 0) - 1;
  const outcome = outcomes.value[last];
  const stands = outcome?.on === on.value && outcome.target === chosenTarget.value;
  return stands ? described.value?.tries?.[last]?.result : undefined;
});

/** The example to go on with, once everything has been tried. */
export const nextExample = computed(() =>
  described.value && tried.value !== undefined && !nextTrial.value
    ? gallery[gallery.indexOf(described.value) + 1]
    : undefined,
);

export const VIEWS: Record<string, (trial: Trial) => void> = {
  phases: () => setSwitch("hidePhases", false),
  unfolding: ({ k }) => showUnfolding(k),
  chart: () => setSwitch("chart", true),
  shade: () => setSwitch("shade", true),
  expanded: () => setSwitch("expanded", true),
  simulate: () => setMode("simulate"),
  method: () => openSheet("method"),
  repair: () => openSheet("repair"),
};

let trying = false;

/** Does the next trial. It starts from the question that the one before has left, whatever was asked meanwhile. */
export async function tryNext(): Promise<void> {
  const [trial, at, entry] = [nextTrial.value, tried.value, described.value];
  if (!trial || at === undefined || !entry || trying) return;
  const before = outcomes.value[at - 1] ?? { on: entry.on, target: undefined };
  const question = { on: trial.on ?? before.on, target: trial.target ?? before.target };
  trying = true;
  try {
    const [old, replacement = ""] = trial.change ?? [];
    if (old !== undefined) await replaceText((text.value ?? "").replace(old, () => replacement));
    if (trial.links) await setLossy(trial.links === "lossy");
    batch(() => {
      askAbout(question.target);
      if (question.on !== on.value) chooseTopology(question.on);
      else if (mode.value === "watch") autoplay();
      VIEWS[trial.show ?? ""]?.(trial);
      setOutcomes([...outcomes.value.slice(0, at), { ...question, text: text.value }]);
    });
  } finally {
    trying = false;
  }
}
