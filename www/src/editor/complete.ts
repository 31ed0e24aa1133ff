/** Suggests keywords, states, messages and actions, from the last text that read without an error. */
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { model } from "../state/document.ts";

const WORD = /[\p{L}\p{M}\p{N}_']*$/u;
const STATEMENTS = ["init", "target", "network"].map((label) => ({ label, apply: `${label} `, detail: "keyword" }));
const ACTIONS = [
  { label: "!!", detail: "broadcast" },
  { label: "?", detail: "receive" },
  { label: "?*", detail: "receive any other message" },
  { label: "tau", detail: "internal step" },
];

export function complete(context: CompletionContext): CompletionResult | null {
  const now = model.peek();
  const line = context.state.doc.lineAt(context.pos);
  const typed = context.state.sliceDoc(Math.max(line.from, context.pos - 500), context.pos);
  const word = WORD.exec(typed)?.[0] ?? "";
  const before = typed.slice(0, typed.length - word.length);
  const wantsMessage = /(!!|\?)\s*$|\{[^}]*$/.test(before);
  if (/#|\/\//.test(before) || (now && now.format !== "bcast")) return null;
  if (!word && !wantsMessage && !context.explicit) return null;

  const named = (names: string[] | undefined, detail: string): Completion[] =>
    (names ?? []).filter((label) => label !== word).map((label) => ({ label, detail }));
  const spell = (name: string): string => (WORD.exec(name)?.[0] === name ? name : JSON.stringify(name));
  const states = (): Completion[] =>
    named(
      now?.protocol.states.map((state) => state.source),
      "state",
    );

  let options: Completion[];
  if (wantsMessage) options = named(now?.protocol.messages.map(spell), "message");
  else if (before.includes(":")) options = ACTIONS;
  else if (/^\s*(network|node)\s/i.test(before)) options = named(now?.protocol.network?.names.map(spell), "node");
  else options = before.trim() ? states() : [...STATEMENTS, ...states()];
  return { from: context.pos - word.length, options };
}
