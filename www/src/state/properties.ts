/** The `never` and `possible` lines of the text, tested again after each change of its meaning. */

import { batch, computed } from "@preact/signals";
import type { PropertyView, TestedProperty } from "../../../pkg/phasecast.js";
import { cutShort, mayFollow, SIDE_BUDGET } from "./answers.ts";
import { model, source, upToDate } from "./document.ts";
import { applyEdit } from "./editing.ts";
import { described, welcome } from "./example.ts";
import { GLANCE } from "./glance.ts";
import { FIRST_EXAMPLE, nameOf } from "./keep/gallery.ts";
import { concealed, page } from "./lesson/course.ts";
import { chooseTopology, setMode } from "./network/simulator.ts";
import { askAbout, asked, chosenTarget, lineOf, on, targets } from "./question.ts";
import { search, searchTask } from "./search.ts";
import { variable } from "./signals.ts";
import { onShow } from "./view.ts";
import { preferProof } from "./why/proof.ts";

/** None in an exercise, whose answer they might give away. */
export const properties = computed(() => (concealed.value ? [] : (model.value?.properties ?? [])));

const tested = computed(() => (properties.value.length > 0 && mayFollow.value ? source.value : undefined));

/** First a glance at each, so that a hard one does not hold up the others. */
export const glancing = searchTask(
  () => tested.value,
  (text, job) => search("test", text, GLANCE, job),
);
export const testing = searchTask(
  () => (glancing.value.value?.properties.some(({ answer }) => cutShort(answer)) ? tested.value : undefined),
  (text, job) => search("test", text, SIDE_BUDGET, job),
);

/** The result for each property of the text as it stands, once it is known. */
export const results = computed((): (TestedProperty | undefined)[] => {
  const report = upToDate.value ? (testing.value.value ?? glancing.value.value) : undefined;
  return properties.value.map((_, index) => {
    const result = report?.properties[index];
    return result && testing.busy.value && cutShort(result.answer) ? undefined : result;
  });
});

/**
 * Whether the user has opened or folded the checklist. It begins folded on a newcomer's first screen, and on a
 * projector while nothing fails.
 */
const [opening, setOpening] = variable<boolean>();
const firstScreen = computed(() => welcome.value && described.value && nameOf(described.value) === FIRST_EXAMPLE);
const quietOnShow = computed(() => onShow.value && glancing.latest.value?.verdict !== "fails");
export const checklistOpen = computed(() => opening.value ?? !(firstScreen.value || quietOnShow.value));
export const toggleChecklist = (): void => setOpening(!checklistOpen.value);

export const isAsked = (property: PropertyView): boolean =>
  property.on === on.value && [chosenTarget.value, lineOf(targets.value)].includes(lineOf(property.target));

/** Makes a property the question, so that its run plays or its proof shows. */
export function askProperty(property: PropertyView): void {
  const target = lineOf(property.target);
  batch(() => {
    askAbout(target === lineOf(model.value?.protocol.targets ?? []) ? undefined : target);
    setMode("watch");
    chooseTopology(property.on);
    preferProof();
  });
}

/** The present question can be written into the text, and is not there yet. */
export const keepable = computed(
  () =>
    asked.value !== undefined &&
    model.value?.format === "bcast" &&
    !page.value?.exercise &&
    !properties.value.some(isAsked),
);

export async function keepAsProperty(expect: PropertyView["kind"]): Promise<void> {
  await applyEdit({ kind: "addProperty", expect, target: targets.value, on: on.value });
  setOpening(true);
}
