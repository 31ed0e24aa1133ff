/** Light or dark: the system's, until the user chooses the other. */

import { computed } from "@preact/signals";
import { readItem, writeItem } from "./keep/storage.ts";
import { media, reaction, variable } from "./signals.ts";

const KEY = "phasecast.theme";
const system = media("(prefers-color-scheme: dark)");
const [choice, setChoice] = variable(readItem("localStorage", KEY));

export const dark = computed(() => (choice.value ? choice.value === "dark" : system.value));

export function switchTheme(): void {
  const next = dark.value ? "light" : "dark";
  setChoice((next === "dark") === system.value ? undefined : next);
  writeItem("localStorage", KEY, choice.value);
}

reaction(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});
