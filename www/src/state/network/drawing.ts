/** The network and the chart on show, as both the pane and the exports draw them. */

import { computed } from "@preact/signals";
import type { ChartProps, NetworkProps } from "../../draw/index.ts";
import { model, stale } from "../document.ts";
import { targets } from "../question.ts";
import { nodeNotes } from "./original.ts";
import { playback } from "./player.ts";
import { roles } from "./roles.ts";
import { network, networkOf, shown, unravelling, witness } from "./run.ts";

const copies = computed(() => {
  const tree = unravelling.value.value;
  if (!tree || !witness.value || shown.value?.role !== "tree") return undefined;
  const { names } = networkOf(witness.value);
  return tree.copies.map((node) => `copy of ${names[node]}`);
});

export const graph = computed(
  (): NetworkProps | undefined =>
    network.value && {
      network: network.value,
      classes: model.value?.phases.states,
      targets: targets.value,
      playback: playback.value,
      roles: roles.value,
      notes: copies.value ?? nodeNotes.value,
      stale: stale.value,
    },
);

export const chart = computed(
  (): ChartProps | undefined =>
    network.value && playback.value && { network: network.value, playback: playback.value, targets: targets.value },
);
