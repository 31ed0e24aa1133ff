/** Light or dark: the system's, until the user chooses the other. */
import { computed, effect, signal } from "@preact/signals";
import { readItem, writeItem } from "../keep/storage.ts";

const KEY = "phasecast.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const system = signal(prefersDark.matches);
const choice = signal(readItem("localStorage", KEY));

prefersDark.addEventListener("change", () => {
  system.value = prefersDark.matches;
});

export const dark = computed(() => (choice.value ? choice.value === "dark" : system.value));

export function switchTheme(): void {
  const next = dark.value ? "light" : "dark";
  choice.value = (next === "dark") === system.value ? undefined : next;
  writeItem("localStorage", KEY, choice.value);
}

effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});
