/** Suggests keywords, states, messages and actions, from the last text that read without an error. */

import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { model } from "../../state/document.ts";
import { CLASSES } from "../../state/topologies.ts";

const WORD = /[\p{L}\p{M}\p{N}_']*$/u;
const keywords = (words: string): Completion[] =>
  words.split(" ").map((label) => ({ label, apply: `${label} `, detail: "keyword" }));
const STATEMENTS = keywords("init target never possible links network state message const type");
const ACTIONS = [
  { label: "!!", detail: "broadcast" },
  { label: "!", detail: "give to one neighbour: !m to one" },
  { label: "?", detail: "receive" },
  { label: "?*", detail: "receive any other message" },
  { label: "tau", detail: "internal step" },
];

const TESTS = [
  { label: "no", apply: "no ", detail: "no neighbour is in …" },
  { label: "some", apply: "some ", detail: "a neighbour is in …" },
  { label: "all", apply: "all ", detail: "every neighbour is in …" },
];
const GOAL_WORDS = [
  { label: "all", apply: "all ", detail: "every node is in …" },
  { label: "stuck", detail: "no node can move" },
  { label: "forever", apply: "forever ", detail: "from some point on" },
  { label: "endless", detail: "a run that never ends" },
];
const CLASS_NAMES = CLASSES.filter(({ sizes }) => !sizes).map(({ id, label }) => ({ label: id, detail: label }));

export function complete(context: CompletionContext): CompletionResult | null {
  const now = model.peek();
  const { from } = context.state.doc.lineAt(context.pos);
  const typed = context.state.sliceDoc(Math.max(from, context.pos - 500), context.pos);
  const word = WORD.exec(typed)?.[0] ?? "";
  const line = typed.slice(0, typed.length - word.length);
  const before = line.slice(line.lastIndexOf(";") + 1);
  const wantsMessage = /(!|\?)\s*$|except\s*\{[^}(]*$/i.test(before);
  if (/#|\/\//.test(line) || (now && now.format !== "bcast")) return null;
  if (!word && !wantsMessage && !context.explicit) return null;

  const named = (names: string[] | undefined, detail: string): Completion[] =>
    (names ?? []).filter((label) => label !== word).map((label) => ({ label, detail }));
  const spell = (name: string): string => (WORD.exec(name)?.[0] === name ? name : JSON.stringify(name));
  const protocol = now?.written?.protocol ?? now?.protocol;
  // A family is offered with its parameters. A message of one is spelt already.
  const states = (): Completion[] =>
    named(
      protocol?.states.map(({ name, source }) => (now?.written && name.endsWith(")") ? name : source)),
      "state",
    );
  const inValue = /\([^)]*$|\s(?:for|if)\s|^\s*(?:const|type)\s/i.test(before);

  let options: Completion[];
  if (wantsMessage) options = named(now?.written ? protocol?.messages : protocol?.messages.map(spell), "message");
  else if (inValue) options = [];
  else if (/^\s*links\s+$/i.test(before)) options = [{ label: "lossy" }, { label: "reliable" }];
  else if (/^\s*(never|possible)\s.*\son\s+$/i.test(before)) options = [...CLASS_NAMES, { label: "network" }];
  else if (/^\s*(never|possible)\s/i.test(before)) options = [...states(), ...GOAL_WORDS, ...keywords("on")];
  else if (/:.*\swhen\s+(.*\sand\s+)?$/i.test(before)) options = TESTS;
  else if (/:.*\swhen\s(.*\s)?(no\s|some\s|all\s|\d+\s*\*|\S*\|)\s*$/i.test(before)) options = states();
  else if (/:.*\swhen\s/i.test(before)) options = keywords("and where for");
  else if (/[:,]\s*![^!\s]\S*\s+$/.test(before)) options = [{ label: "to one", detail: "one neighbour" }];
  else if (/:.*[^\s,:]\s+$/.test(before)) options = keywords("when for if except");
  else if (before.includes(":")) options = ACTIONS;
  else if (/\sstarts\s+in\s+$/i.test(before))
    options = named(
      protocol?.roles.map(({ state }) => spell(state)),
      "role",
    );
  else if (/^\s*node\s+\S+\s+$/i.test(before))
    options = [{ label: "starts in", apply: "starts in " }, ...keywords("at")];
  else if (/^\s*(network|node)\s/i.test(before)) options = named(now?.protocol.network?.names.map(spell), "node");
  else if (/^\s*target\s/i.test(before)) options = [...states(), ...GOAL_WORDS];
  else options = before.trim() ? states() : [...STATEMENTS, ...states()];
  return { from: context.pos - word.length, options };
}
