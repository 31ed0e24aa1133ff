/**
 * The document and what the reader makes of it. The text is the only copy of the protocol: the editor holds it with
 * the undo history, and mirrors it into `text`.
 */

import { batch, computed } from "@preact/signals";
import type { ConstantView, Format, Phases, PropertyView, ProtocolView, WrittenView } from "../../../pkg/phasecast.js";
import { call } from "../engine/index.ts";
import { stable, variable } from "./signals.ts";
import { task } from "./task.ts";

/** Undefined until the first document is open. */
export const [text, changeText] = variable<string>();
export const [title, rename] = variable("");
/** The gallery file that this document began as. */
const [example, setExample] = variable<string>();
/** Counts the documents opened. */
const [opened, setOpened] = variable(0);

export { example, opened };

/** Replaces the document. The question, the run and the view are set by `restore`, which calls this. */
export function openText(next: { text: string; title?: string | undefined; example?: string | undefined }): void {
  batch(() => {
    setOpened(opened.peek() + 1);
    changeText(next.text.replace(/\r\n?/g, "\n"));
    rename(next.title || "Untitled");
    setExample(next.example);
  });
}

export const reading = task(
  () => (text.value === undefined ? undefined : { source: text.value, opened: opened.value }),
  async (input, job) => ({ ...input, ...(await call("inspect", [input.source], job)) }),
);

export interface Model {
  source: string;
  opened: number;
  format: Format;
  protocol: ProtocolView;
  phases: Phases;
  /** Present if the text has families. `protocol` is then its expansion. */
  written?: WrittenView;
  constants: ConstantView[];
  properties?: PropertyView[];
}

let kept: Model | undefined;
const lastGood = computed(() => {
  const read = reading.value.value;
  if (read?.protocol && read.phases) kept = { ...read, protocol: read.protocol, phases: read.phases };
  return kept;
});

/** This document's last text without an error. It is what the page draws. */
export const model = computed(() => (lastGood.value?.opened === opened.value ? lastGood.value : undefined));
/** Whether `model` is that of the text as it stands. Nothing derived from it is current otherwise. */
export const upToDate = computed(() => model.value !== undefined && model.value.source === text.value);
/** The errors of the text last read. */
export const errors = computed(() => {
  const read = reading.latest.value;
  return read?.opened === opened.value ? read.diagnostics.filter((found) => found.severity === "error") : [];
});
export const stale = computed(() => errors.value.length > 0);

const PLACES = new Set(["span", "line", "position", "positions", "diagnostics"]);

/** Everything about a model but where its parts are written and drawn. What is not named here counts as meaning. */
function meaningOf({ source, format, protocol, opened, written, phases, ...rest }: Model): string {
  if (format !== "bcast" || protocol.truncated) return source;
  return JSON.stringify([protocol, rest], (key, value) => (PLACES.has(key) ? undefined : value));
}

const meant = stable(
  () => model.value,
  (value) => value && meaningOf(value),
);
/** A text with the meaning of `model`. It stays the same while only comments and positions change. */
export const source = computed(() => meant.value?.source);
