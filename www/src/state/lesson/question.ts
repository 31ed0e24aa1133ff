/** What the open exercise asks. It comes from the teacher's text, whatever has become of that on the screen. */

import { computed } from "@preact/signals";
import type { Requirement } from "../../../../pkg/phasecast.js";
import { call } from "../../engine/index.ts";
import { task } from "../task.ts";
import { live, pageOf } from "./live.ts";

const exercise = computed(() => {
  const page = live.value && pageOf(live.value);
  return page?.exercise && page;
});

export const given = task(
  () => exercise.value?.text,
  (text, job) => call("inspect", [text], job),
);

/** Those of a repair, in the order of its mark's parts: the page's own, or else the properties of its text. */
export const requirements = computed((): Requirement[] => {
  const page = exercise.value;
  if (page?.exercise !== "repair") return [];
  if (page.requirements?.length) return page.requirements;
  return (given.value.value?.properties ?? []).map(({ kind, target, on }) => ({
    target: target.join(", "),
    on,
    verdict: kind === "never" ? "uncoverable" : "coverable",
  }));
});
