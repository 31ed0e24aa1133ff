/** What is asked of the document: on which topologies, and of which state. */
import { computed, signal } from "@preact/signals";
import { model, source } from "./document.ts";
import { stable } from "./task.ts";

const topology = signal({ chosen: "graphs", otherwise: "graphs" });

/**
 * As on the command line: a class, a shape, or "network". While the text has no network, as after undoing the edit
 * that drew it, the topology chosen before stands in for it.
 */
export const on = computed(() => {
  const { chosen, otherwise } = topology.value;
  return chosen === "network" && model.value && !model.value.protocol.network ? otherwise : chosen;
});

export function setTopology(chosen: string): void {
  topology.value = { chosen, otherwise: chosen === "network" ? topology.peek().otherwise : chosen };
}

/** A state asked about in place of the text's own target. */
export const chosenTarget = signal<string>();

/** The chosen target, while the text has such a state. */
export const target = computed(() => {
  const name = chosenTarget.value;
  return model.value?.protocol.states.some((state) => state.name === name) ? name : undefined;
});
export const targets = stable(() =>
  target.value === undefined ? (model.value?.protocol.targets ?? []) : [target.value],
);

/** The part of the question that all topologies share. Undefined without a protocol or a target. */
export const subject = computed(() =>
  source.value === undefined || targets.value.length === 0 ? undefined : { text: source.value, target: targets.value },
);
