/** The editor as the rest of the page sees it. CodeMirror is loaded after the first verdict, or when first needed. */

import type { ReadonlySignal } from "@preact/signals";
import { batch } from "@preact/signals";
import type { Edit, Span, TargetView, TextEdit } from "../../../pkg/phasecast.js";
import { call } from "../engine/index.ts";
import { changeBetween, changed } from "./difference.ts";
import { text } from "./document.ts";
import { renamed } from "./goals.ts";
import { autoplay, pause } from "./network/player.ts";
import { mode, watchWitness } from "./network/run.ts";
import { complain } from "./notices.ts";
import { askAbout, chooseTarget, chosenTarget, goals, named, refusal, setTopology } from "./question.ts";
import { variable } from "./signals.ts";
import { revealText } from "./view.ts";

export interface Editor {
  dom: HTMLElement;
  canUndo: ReadonlySignal<boolean>;
  canRedo: ReadonlySignal<boolean>;
  undo(): void;
  redo(): void;
  /** `joined` makes it one step of the history with the change before. */
  change(changes: TextEdit[], joined: boolean): void;
  reveal(span: Span, focus: boolean): void;
}

const [editor, setEditor] = variable<Editor>();

export { editor };

let create: (() => Promise<Editor>) | undefined;
let loading: Promise<Editor> | undefined;

/** The app says how an editor is made. That is done when one is first needed. */
export function provideEditor(maker: () => Promise<Editor>): void {
  create = maker;
}

export function loadEditor(): Promise<Editor> {
  loading ??= create?.().then((created) => {
    setEditor(created);
    return created;
  });
  return loading ?? Promise.reject(new Error("There is no editor."));
}

/** The chosen target as it reads once `changes` have renamed a state, if it names that state. */
async function renamedTarget(
  before: string,
  changes: TextEdit[],
  { name, to }: { name: string; to: string },
): Promise<TargetView | undefined> {
  if (chosenTarget.value === undefined || refusal.value || !named.value.includes(name)) return undefined;
  return call("target", [changed(before, changes), { goals: goals.value.map((goal) => renamed(goal, name, to)) }]);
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
      if (change.kind === "setTargets" || change.kind === "setTarget") askAbout(undefined);
      if (asked) chooseTarget(asked);
      if (change.kind !== "setNetwork") return;
      setTopology("network");
      watchWitness();
      pause();
    });
  });
  edits = done.catch(() => undefined);
  return done;
}

/** Makes `next` the text, in one step of the undo history, and brings the change into sight. */
export async function replaceText(next: string): Promise<void> {
  const before = text.value ?? "";
  const target = await loadEditor();
  if (text.value !== before) throw new Error("The text changed in the meantime. Try again.");
  const change = changeBetween(before, next);
  target.change([change], false);
  target.reveal({ from: change.from, to: change.from + change.insert.length }, false);
}

/** Opens the text and puts the cursor at a place in it. */
export function goTo(span: Span): void {
  revealText();
  loadEditor().then((loaded) => requestAnimationFrame(() => loaded.reveal(span, true)), complain);
}

/** Switches between reliable and lossy links. That is a statement of the text, so whatever reads the text agrees. */
export async function setLossy(lossy: boolean): Promise<void> {
  await applyEdit({ kind: "setLinks", links: lossy ? "lossy" : "reliable" });
  if (mode.value === "watch") autoplay();
}
