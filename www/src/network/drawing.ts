/** The network and the chart on show, as both the pane and the exports draw them. */
import { computed, signal } from "@preact/signals";
import type { ChartProps, NetworkProps } from "../draw/index.ts";
import { model, stale } from "../state/document.ts";
import { playback } from "../state/player.ts";
import { targets } from "../state/question.ts";
import { roles } from "../state/roles.ts";
import { network, networkOf, shown, unravelling, witness } from "../state/run.ts";

const copies = computed(() => {
  const tree = unravelling.value.value;
  if (!tree || !witness.value || shown.value?.role !== "tree") return undefined;
  const { names } = networkOf(witness.value);
  return tree.copies.map((node) => `copy of ${names[node]}`);
});

/** What each node is to the net or the machine, while that is on show. */
export const cast = signal<string[]>();

export const graph = computed(
  (): NetworkProps | undefined =>
    network.value && {
      network: network.value,
      classes: model.value?.phases.states,
      targets: targets.value,
      playback: playback.value,
      roles: roles.value,
      notes: copies.value ?? cast.value,
      stale: stale.value,
    },
);

export const chart = computed(
  (): ChartProps | undefined =>
    network.value && playback.value && { network: network.value, playback: playback.value, targets: targets.value },
);
