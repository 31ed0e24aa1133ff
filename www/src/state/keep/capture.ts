/** Between the page's signals and a snapshot. */

import { batch } from "@preact/signals";
import { example, openText, text, title, upToDate } from "../document.ts";
import { autoplay, position, stopAt } from "../network/player.ts";
import { handMade, linked, mode, restoreRuns, witness } from "../network/run.ts";
import { askAbout, chosenTarget, on, setTopology } from "../question.ts";
import { captureView, restoreView } from "../view.ts";
import type { Snapshot } from "./snapshot.ts";

/** What the user has made, as opposed to how they are looking at it. */
export const captureContent = (): Pick<Snapshot, "text" | "title" | "run"> => ({
  text: text.value ?? "",
  title: title.value,
  run: handMade.value?.steps.length ? handMade.value : undefined,
});

export const capture = (): Snapshot => ({
  ...captureContent(),
  on: on.value,
  example: example.value,
  target: chosenTarget.value,
  witness: linked.value?.run,
  run: handMade.value,
  simulate: mode.value === "simulate" || undefined,
  step: position.value,
  ...captureView(),
});

/** With the solver's run, so that the step means the same to a later release. */
export const captureForLink = (): Snapshot => ({ ...capture(), witness: upToDate.value ? witness.value : undefined });

/** Opens a snapshot at its step. One without a step plays its run. */
export function restore(snapshot: Snapshot): void {
  batch(() => {
    openText(snapshot);
    setTopology(snapshot.on);
    askAbout(snapshot.target);
    restoreRuns(snapshot);
    restoreView(snapshot);
    if (snapshot.step === undefined) autoplay();
    else stopAt(snapshot.step);
  });
}
