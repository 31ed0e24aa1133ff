/** How the screen is shared out. Where it is tight, frames and legends give way, and the picture in use gets more. */

import { computed } from "@preact/signals";
import { page } from "./lesson/course.ts";
import { mode } from "./network/run.ts";
import { media, reaction } from "./signals.ts";
import { onShow, showText, switches, unfolded } from "./view.ts";

const small = media("(height < 52em), (width < 44em)");

const tight = computed(() => onShow.value || small.value);

/** The protocol's share of the width, in per cent. */
export const share = computed(() => {
  if (!tight.value) return 46;
  const network = mode.value === "simulate" || switches.chart.value || page.value?.pane === "network";
  const protocol = unfolded.value || page.value?.pane === "protocol" || (showText.value && onShow.value);
  return network === protocol ? 46 : network ? 37 : 58;
});

reaction(() => {
  document.documentElement.toggleAttribute("data-tight", tight.value);
});
