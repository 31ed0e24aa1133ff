/** How the page is laid out and what is open on it. None of this belongs to the document. */
import { computed, effect, signal } from "@preact/signals";
import { course, page } from "./lesson.ts";

const query = new URLSearchParams(location.search);
export const embedded = query.has("embed");
export const presenting = signal(query.has("present"));

export type SheetName =
  "examples" | "files" | "share" | "export" | "method" | "target" | "help" | "lessons" | "lesson" | "handin";
export const sheet = signal<SheetName>();
export const protocolView = signal<"automaton" | "unfolding">("automaton");
/** A net or a machine is drawn as its protocol, and not as itself. */
export const translated = signal(false);
export const textView = signal<"text" | "translation" | "syntax">("text");
export const showText = signal(!embedded && !presenting.value);
export const showChart = signal(false);
export const showCaption = signal(true);
export const hideDead = signal(false);
/** A protocol with families is drawn with every member, and not as it is written. */
export const expanded = signal(false);
/**
 * An exercise is open and its answer must not be given away. Then no search about the question runs, so there is no
 * verdict, witness or shading to show. Whatever starts a search of its own, or offers to, must wait for this too.
 */
export const concealed = computed(() => course.value?.concealed === true);
/** The pane that has the screen to itself. */
export const enlarged = signal<"protocol" | "network">();

export function present(start: boolean): void {
  presenting.value = start;
  showText.value = !start || page.value?.exercise === "repair";
}

effect(() => {
  document.documentElement.toggleAttribute("data-presenting", presenting.value);
});
