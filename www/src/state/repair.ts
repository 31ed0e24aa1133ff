/** Suggested repairs. The search runs while their sheet is open, and never on the page of an exercise. */

import { computed } from "@preact/signals";
import type { Repair } from "../../../pkg/phasecast.js";
import { call } from "../engine/index.ts";
import { text } from "./document.ts";
import { replaceText } from "./editing.ts";
import { page } from "./lesson/course.ts";
import { notify } from "./notices.ts";
import { search, searchTask } from "./search.ts";
import { variable } from "./signals.ts";
import { task } from "./task.ts";
import { closeSheet, sheet } from "./view.ts";

const BUDGET = { timeout: 60, memory: 1024 };

export const repairable = computed(() => !page.value?.exercise);

export const repairing = searchTask(
  () => (sheet.value === "repair" && repairable.value ? text.value : undefined),
  (broken, job) => search("repair", broken, BUDGET, job),
);

const [chosen, setChosen] = variable<Repair>();
export const chooseRepair = (repair: Repair): void => setChosen(repair);

/** The repair whose difference is on show: the chosen one, or else the best. */
export const previewed = computed(() => {
  const repairs = repairing.value.value?.repairs;
  return repairs?.find((repair) => repair === chosen.value) ?? repairs?.[0];
});

/** The protocol as that repair would leave it. */
export const repaired = task(
  () => previewed.value?.text,
  async (mended, job) => {
    const { written, protocol } = await call("inspect", [mended], job);
    return written?.protocol ?? protocol;
  },
);

export async function applyRepair(repair: Repair): Promise<void> {
  closeSheet();
  await replaceText(repair.text);
  notify({ text: "The repair is in the text. Undo takes it back." });
}
