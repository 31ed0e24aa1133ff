/** The network and the chart on show, as both the pane and the exports draw them. */

import { computed } from "@preact/signals";
import type { ChartProps, NetworkProps } from "../../draw/index.ts";
import { huesOfStates } from "../../draw/index.ts";
import { model, stale } from "../document.ts";
import { targets } from "../question.ts";
import { stable } from "../signals.ts";
import { showPhases } from "../view.ts";
import { nodeNotes } from "./original.ts";
import { playback } from "./player.ts";
import { roles } from "./roles.ts";
import { network } from "./run.ts";
import { copyMarks } from "./tree.ts";

const stateHues = stable(
  () => model.value && huesOfStates(model.value.protocol, model.value.written),
  (hues) => hues && JSON.stringify([...hues]),
);

const looks = computed(() => ({ targets: targets.value, stateHues: stateHues.value, showPhases: showPhases.value }));

export const graph = computed(
  (): NetworkProps | undefined =>
    network.value && {
      ...looks.value,
      network: network.value,
      classes: model.value?.phases.states,
      playback: playback.value,
      roles: roles.value,
      notes: nodeNotes.value,
      stale: stale.value,
      ...copyMarks.value,
    },
);

export const chart = computed(
  (): ChartProps | undefined =>
    network.value && playback.value && { ...looks.value, network: network.value, playback: playback.value },
);
