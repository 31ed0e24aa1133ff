/** Between the page's signals and a snapshot. */
import { batch } from "@preact/signals";
import { shaded } from "../state/constructions.ts";
import { example, opened, text, title } from "../state/document.ts";
import { autoplay, playing, position } from "../state/player.ts";
import { chosenTarget, on, setTopology } from "../state/question.ts";
import { asTree, handMade, linked, mode } from "../state/run.ts";
import { protocolView, sheet, showCaption, textView } from "../state/view.ts";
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
});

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
    shaded.value = false;
    protocolView.value = "automaton";
    textView.value = "text";
    showCaption.value = true;
    sheet.value = undefined;
    playing.value = false;
    if (snapshot.step === undefined) autoplay();
    else position.value = snapshot.step;
  });
}
