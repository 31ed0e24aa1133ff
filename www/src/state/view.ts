/** How the page is laid out and what is open on it. None of this belongs to the document. */

import { batch, computed } from "@preact/signals";
import type { Snapshot } from "./keep/snapshot.ts";
import { page } from "./lesson/course.ts";
import { reaction, variable } from "./signals.ts";
import type { SwitchName } from "./switches.ts";
import { forEachSwitch, SWITCH_NAMES, storedSwitches } from "./switches.ts";

export type SheetName =
  "examples" | "files" | "share" | "export" | "method" | "target" | "help" | "lessons" | "lesson" | "handin" | "repair";
/** What stands beside the text, if it is not alone. */
export type TextView = "text" | "translation" | "syntax";

const query = new URLSearchParams(location.search);
export const embedded = query.has("embed");

const [presenting, setPresenting] = variable(query.has("present"));
/** A presentation and an embed are for looking at, so they begin with the text folded away. */
export const onShow = computed(() => embedded || presenting.value);

const [sheet, setSheet] = variable<SheetName>();
/** The protocol's pane shows the unfolding with `k` phases. */
const [unfolded, setUnfolded] = variable(false);
const [k, setK] = variable(2);
const [textView, setTextView] = variable<TextView>("text");
const [showText, setShowText] = variable(!onShow.peek());
const [showCaption, setShowCaption] = variable(true);
/** The pane that has the screen to itself. */
export const [enlarged, enlarge] = variable<Snapshot["enlarged"]>();

export { k, presenting, sheet, showCaption, showText, textView, unfolded };

const variables = forEachSwitch(() => variable(false));
export const switches = forEachSwitch((name) => variables[name][0]);
export const setSwitch = (name: SwitchName, on: boolean): void => variables[name][1](on);

export const showPhases = computed(() => !switches.hidePhases.value);

export const openSheet = (name: SheetName): void => setSheet(name);
export const closeSheet = (): void => setSheet(undefined);
export const hideCaption = (): void => setShowCaption(false);
export const toggleText = (): void => setShowText(!showText.peek());
export const showAutomaton = (): void => setUnfolded(false);

export function showUnfolding(phases = k.peek()): void {
  batch(() => {
    setUnfolded(true);
    setK(phases);
  });
}

/** Unfolds the text, with `view` beside it. */
export function revealText(view: TextView = "text"): void {
  batch(() => {
    setShowText(true);
    setTextView(view);
  });
}

export function present(start: boolean): void {
  batch(() => {
    setPresenting(start);
    setShowText(!start || page.value?.exercise === "repair");
  });
}

export const captureView = (): Partial<Snapshot> => ({
  ...storedSwitches((name) => switches[name].value),
  unfolding: unfolded.value ? k.value : undefined,
  showText: showText.value === onShow.value ? showText.value : undefined,
  enlarged: enlarged.value,
});

export function restoreView(snapshot: Snapshot): void {
  for (const name of SWITCH_NAMES) setSwitch(name, snapshot[name] === true);
  if (snapshot.unfolding) showUnfolding(snapshot.unfolding);
  else showAutomaton();
  setShowText(snapshot.showText ?? !onShow.value);
  enlarge(snapshot.enlarged);
  setTextView("text");
  setShowCaption(true);
  closeSheet();
}

reaction(() => {
  document.documentElement.toggleAttribute("data-presenting", presenting.value);
});
