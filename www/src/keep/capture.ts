/** Between the page's signals and a snapshot. */
import { batch } from "@preact/signals";
import { k, shaded } from "../state/constructions.ts";
import { example, opened, text, title, upToDate } from "../state/document.ts";
import { autoplay, playing, position } from "../state/player.ts";
import { chosenTarget, on, setTopology } from "../state/question.ts";
import { onShow } from "../state/room.ts";
import { asTree, handMade, linked, mode, witness } from "../state/run.ts";
import * as view from "../state/view.ts";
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
  tree: asTree.value || undefined,
  step: position.value,
  unfolding: view.protocolView.value === "unfolding" ? k.value : undefined,
  translated: view.translated.value || undefined,
  chart: view.showChart.value || undefined,
  shade: shaded.value || undefined,
  hideDead: view.hideDead.value || undefined,
  expanded: view.expanded.value || undefined,
  showText: view.showText.value === onShow.value ? view.showText.value : undefined,
  enlarged: view.enlarged.value,
});

/** With the solver's run, so that the step means the same to a later release. */
export const captureForLink = (): Snapshot => ({ ...capture(), witness: upToDate.value ? witness.value : undefined });

function restoreView(snapshot: Snapshot): void {
  view.protocolView.value = snapshot.unfolding ? "unfolding" : "automaton";
  k.value = snapshot.unfolding ?? k.value;
  view.translated.value = snapshot.translated === true;
  view.showChart.value = snapshot.chart === true;
  shaded.value = snapshot.shade === true;
  view.hideDead.value = snapshot.hideDead === true;
  view.expanded.value = snapshot.expanded === true;
  view.showText.value = snapshot.showText ?? !onShow.value;
  view.enlarged.value = snapshot.enlarged;
  view.textView.value = "text";
  view.showCaption.value = true;
  view.sheet.value = undefined;
}

/** Opens a snapshot at its step. One without a step plays its run. */
export function restore(snapshot: Snapshot): void {
  batch(() => {
    opened.value += 1;
    text.value = snapshot.text.replace(/\r\n?/g, "\n");
    title.value = snapshot.title || "Untitled";
    example.value = snapshot.example;
    setTopology(snapshot.on);
    chosenTarget.value = snapshot.target;
    linked.value = snapshot.witness && { run: snapshot.witness, on: snapshot.on };
    handMade.value = snapshot.run;
    mode.value = snapshot.simulate ? "simulate" : "watch";
    asTree.value = snapshot.tree === true;
    restoreView(snapshot);
    playing.value = false;
    if (snapshot.step === undefined) autoplay();
    else position.value = snapshot.step;
  });
}
