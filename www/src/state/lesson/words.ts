/** An exercise's question in words. */
import { computed } from "@preact/signals";
import { call } from "../../engine/index.ts";
import { task } from "../task.ts";
import { split } from "../topologies.ts";
import { page } from "./course.ts";

export const KINDS = { guess: "Guess the verdict", run: "Find a run", repair: "Repair or write" };

/** "any line", "a ring of 5 nodes". */
export function networksIn(on: string): string {
  const { kind, sizes } = split(on);
  if (!kind || sizes.length !== (kind.sizes?.length ?? 0)) return `\`${on}\``;
  const measures = kind.sizes?.map(({ name }, index) => `${sizes[index]} ${name.toLowerCase()}`) ?? [];
  return `${kind.label} ${measures.join(" and ")}`.trim();
}

/** Of the teacher's text, whatever has become of it on the screen. */
const ownGoals = task(
  () => (page.value?.exercise && page.value.target === undefined ? page.value.text : undefined),
  async (text, job) => (await call("inspect", [text], job)).protocol?.targets.join(", "),
);

export const goal = computed(() => `\`${page.value?.target ?? ownGoals.value.value ?? "…"}\``);
