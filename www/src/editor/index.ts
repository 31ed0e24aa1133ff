/** The editor as the rest of the page sees it. CodeMirror is loaded after the first verdict, or when first needed. */
import { batch, signal } from "@preact/signals";
import type { Edit, Span, TargetView, TextEdit } from "../../../pkg/phasecast.js";
import { call } from "../engine/index.ts";
import { text } from "../state/document.ts";
import { renamed } from "../state/goals.ts";
import { complain } from "../state/notices.ts";
import { playing } from "../state/player.ts";
import { chooseTarget, chosenTarget, goals, named, refusal, setTopology } from "../state/question.ts";
import { asTree, mode } from "../state/run.ts";
import { showText, textView } from "../state/view.ts";
import type { Editor } from "./view.ts";

export const editor = signal<Editor>();
let loading: Promise<Editor> | undefined;

export function loadEditor(): Promise<Editor> {
  loading ??= import("./view.ts").then(({ createEditor }) => {
    editor.value = createEditor();
    return editor.value;
  });
  return loading;
}

/** The chosen target as it reads once `changes` have renamed a state, if it names that state. */
async function renamedTarget(
  before: string,
  changes: TextEdit[],
  { name, to }: { name: string; to: string },
): Promise<TargetView | undefined> {
  if (chosenTarget.value === undefined || refusal.value || !named.value.includes(name)) return undefined;
  const after = changes.reduceRight((all, edit) => all.slice(0, edit.from) + edit.insert + all.slice(edit.to), before);
  return call("target", [after, { goals: goals.value.map((goal) => renamed(goal, name, to)) }]);
}

let edits: Promise<unknown> = Promise.resolve();

/** Applies drawn changes in order, as text edits. Each is one step of the undo history, unless `joined` to the last. */
export function applyEdit(change: Edit, joined = false): Promise<void> {
  const done = edits.then(async () => {
    const target = await loadEditor();
    const before = text.value ?? "";
    const changes = await call("edit", [before, change]);
    const asked = change.kind === "renameState" ? await renamedTarget(before, changes, change) : undefined;
    if (text.value !== before) throw new Error("The text changed in the meantime. Try again.");
    batch(() => {
      target.change(changes, joined);
      if (change.kind === "setTargets" || change.kind === "setTarget") chosenTarget.value = undefined;
      if (asked) chooseTarget(asked);
      if (change.kind !== "setNetwork") return;
      setTopology("network");
      mode.value = "watch";
      asTree.value = false;
      playing.value = false;
    });
  });
  edits = done.catch(() => undefined);
  return done;
}

/** Opens the text and puts the cursor at a place in it. */
export function goTo(span: Span): void {
  showText.value = true;
  textView.value = "text";
  loadEditor().then((loaded) => requestAnimationFrame(() => loaded.reveal(span, true)), complain);
}
