/** An exercise's question in words. */
import { computed } from "@preact/signals";
import { split } from "../topologies.ts";
import { page } from "./course.ts";
import { given } from "./question.ts";

export const KINDS = { guess: "Guess the verdict", run: "Find a run", repair: "Repair or write" };

/** "any line", "a ring of 5 nodes". */
export function networksIn(on: string): string {
  const { kind, sizes } = split(on);
  if (!kind || sizes.length !== (kind.sizes?.length ?? 0)) return `\`${on}\``;
  const measures = kind.sizes?.map(({ name }, index) => `${sizes[index]} ${name.toLowerCase()}`) ?? [];
  return `${kind.label} ${measures.join(" and ")}`.trim();
}

export const goal = computed(
  () => `\`${page.value?.target ?? given.value.value?.protocol?.targets.join(", ") ?? "…"}\``,
);

/** To follow the networks in a sentence. */
export const links = computed(() => (given.value.value?.protocol?.lossy ? " with lossy links" : ""));
