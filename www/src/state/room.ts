/** How the screen is shared out. Where it is tight, frames and legends give way, and the picture in use gets more. */
import { computed, effect, signal } from "@preact/signals";
import { page } from "./lesson.ts";
import { mode } from "./run.ts";
import { embedded, presenting, protocolView, showChart, showText } from "./view.ts";

const smallScreen = matchMedia("(height < 52em), (width < 44em)");
const small = signal(smallScreen.matches);
smallScreen.addEventListener("change", () => {
  small.value = smallScreen.matches;
});

/** A presentation and an embed are for looking at, so they begin with the text folded away. */
export const onShow = computed(() => embedded || presenting.value);
const tight = computed(() => onShow.value || small.value);

/** The protocol's share of the width, in per cent. */
export const share = computed(() => {
  if (!tight.value) return 46;
  const network = mode.value === "simulate" || showChart.value || page.value?.pane === "network";
  const protocol =
    protocolView.value === "unfolding" || page.value?.pane === "protocol" || (showText.value && onShow.value);
  return network === protocol ? 46 : network ? 37 : 58;
});

effect(() => {
  document.documentElement.toggleAttribute("data-tight", tight.value);
});
