/** What the automaton shows and how large each part is, before anything has a place. */
import type { ProtocolView } from "../../../../pkg/phasecast.js";
import type { Size } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { abridge, actionText, isHandshake, widthOf } from "../text.ts";
import type { Transition } from "./difference.ts";

export const NAME_SIZE = 15;
export const LABEL_SIZE = 14;
/** The zoom at which labels are 10 px high. Layouts are searched for one that fits at this zoom. */
export const LEAST_ZOOM = 10 / LABEL_SIZE;
export const LINE_HEIGHT = 17;
const STATE_HEIGHT = 48;
const NAME_ROOM = 170;
const LINE_ROOM = 116;
const ACTION_ROOM = 150;
/** The width up to which a guard stays on the line of its action. */
const GUARDED_ROOM = 124;
const MOST_LINES = 4;
/** A dead state with this many ways in would be the end of a bundle of lines across the whole figure. */
const STUB_FROM = 7;
/** An automaton with more states is read a part at a time, so it is given more air and fewer long lines. */
export const LARGE = 50;

export type State = ProtocolView["states"][number] & Size & { text: string };

/** A piece of a label. `transition` indexes the protocol's. */
export interface Word {
  text: string;
  kind?: Transition["kind"] | "handshake" | "guard";
  transition?: number;
}

export interface Label extends Size {
  lines: Word[][];
}

/** All the transitions from one state to another. A stub is a short arrow that names the state it leads to. */
export interface Arrow {
  from: number;
  to: number;
  form: "edge" | "loop" | "stub";
  transitions: number[];
  /** The actions of the whole label, as the text spells them. */
  actions: string;
  label: Label;
}

export interface Diagram {
  states: State[];
  arrows: Arrow[];
  /** The initial states. */
  starts: number[];
  /** For each of them, what stands at its arrow: "1 ×" if exactly one node starts there, and otherwise nothing. */
  counts: (Size & { text: string })[];
}

export function diagramOf(protocol: ProtocolView, hidden: (state: ProtocolView["states"][number]) => boolean): Diagram {
  const states = protocol.states
    .filter((state) => !hidden(state))
    .map((state) => {
      const text = abridge(state.name, NAME_SIZE, NAME_ROOM);
      const w = 2 * Math.ceil(widthOf(text, NAME_SIZE) / 2) + 22;
      return { ...state, text, w: w < STATE_HEIGHT + 8 ? STATE_HEIGHT : w, h: STATE_HEIGHT };
    });
  const numbers = new Map(states.map(({ name }, index) => [name, index]));
  const groups = new Map<number, Pick<Arrow, "from" | "to" | "transitions">>();
  const waysIn = states.map(() => 0);
  protocol.transitions.forEach((transition, index) => {
    const [from, to] = [numbers.get(transition.from), numbers.get(transition.to)];
    if (from === undefined || to === undefined) return;
    const group = groups.get(from * states.length + to) ?? { from, to, transitions: [] };
    if (group.transitions.push(index) === 1) waysIn[to] = nth(waysIn, to) + 1;
    groups.set(from * states.length + to, group);
  });
  // Where only broadcasts lead, a node has done its work, and the arrows to that state are a part of the story.
  const fallenInto = new Set(protocol.transitions.flatMap(({ action, to }) => (action.startsWith("?") ? to : [])));
  const stubFrom = states.length > LARGE ? 2 : STUB_FROM;
  const arrows = [...groups.values()].map((group): Arrow => {
    const end = nth(states, group.to);
    const failure = end.dead && (states.length > LARGE || fallenInto.has(end.name));
    const form = group.from === group.to ? "loop" : failure && nth(waysIn, group.to) >= stubFrom ? "stub" : "edge";
    const lines = linesOf(protocol.transitions, group.transitions);
    if (form === "stub") lines.push([{ text: `to ${end.text}` }]);
    const actions = group.transitions.map((index) => nth(protocol.transitions, index).action).join(", ");
    const label = { lines, w: Math.ceil(Math.max(...lines.map(lineWidth))) + 6, h: lines.length * LINE_HEIGHT + 3 };
    return { ...group, form, actions, label };
  });
  const roles = protocol.roles.filter(({ state }) => numbers.has(state));
  const counts = roles.map(({ count }) =>
    count === undefined
      ? { text: "", w: 8, h: 8 }
      : { text: `${count} ×`, w: widthOf(`${count} ×`, LABEL_SIZE) + 6, h: LINE_HEIGHT },
  );
  return { states, arrows, starts: roles.flatMap(({ state }) => numbers.get(state) ?? []), counts };
}

/** A transition's action and guard, as the text spells them. */
export const labelOf = ({ action, guard }: Transition): string => (guard ? `${action} when ${guard}` : action);

const lineWidth = (line: readonly Word[]): number => widthOf(line.map(({ text }) => text).join(""), LABEL_SIZE);

/** A label's lines. Actions that share a guard stand together, followed by that guard. */
function linesOf(all: readonly Transition[], transitions: readonly number[]): Word[][] {
  const groups = new Map<string, number[]>();
  for (const transition of transitions) {
    const { guard = "", change = "" } = nth(all, transition);
    if (!groups.get(`${change} ${guard}`)?.push(transition)) groups.set(`${change} ${guard}`, [transition]);
  }
  const lines: Word[][] = [];
  let left = transitions.length;
  for (const group of groups.values()) {
    const { guard, change } = nth(all, nth(group, 0));
    const sign = change ? { added: "+ ", removed: "− " }[change] : "";
    const most = MOST_LINES + (groups.size > 1 ? 2 : 0);
    for (const [place, transition] of group.entries()) {
      const { action, kind } = nth(all, transition);
      const text = (place === 0 ? sign : "") + shorten(action, kind) + (place < group.length - 1 ? ", " : "");
      const word: Word = { text, kind: isHandshake(action) ? "handshake" : kind, transition };
      const line = place > 0 ? lines.at(-1) : undefined;
      if (line && lineWidth([...line, word]) <= LINE_ROOM) line.push(word);
      else if (lines.length < most - 1 || left === 1 || change) lines.push([word]);
      else return [...lines, [{ text: `and ${left} more` }]];
      left--;
    }
    for (const text of guard ? guardLines(guard) : []) {
      const word: Word = { text: ` ${text}`, kind: "guard", transition: nth(group, 0) };
      const line = nth(lines, lines.length - 1);
      if (lineWidth([...line, word]) <= GUARDED_ROOM) line.push(word);
      else lines.push([{ ...word, text }]);
    }
  }
  return lines;
}

/** A guard in lines. Each test begins one, and a long test is broken at a space or a `|`. */
function guardLines(guard: string): string[] {
  const lines: string[] = [];
  for (const piece of `when ${guard}`.split(/(?= )|(?<=\|)/)) {
    const longer = (lines.at(-1) ?? "") + piece;
    if (lines.length > 0 && piece !== " and" && widthOf(longer, LABEL_SIZE) <= ACTION_ROOM)
      lines[lines.length - 1] = longer;
    else if (lines.length === MOST_LINES) return [...lines, "…"];
    else lines.push(abridge(piece.trim(), LABEL_SIZE, ACTION_ROOM));
  }
  return lines;
}

function shorten(action: string, kind: Transition["kind"]): string {
  if (kind === "default" && widthOf(action, LABEL_SIZE) > ACTION_ROOM) return "?* except {…}";
  return abridge(actionText(action), LABEL_SIZE, ACTION_ROOM);
}
