/** The automaton as the board sees it: its selectable parts, and the text edit behind each gesture. */
import type { Arrow, Edit, ProtocolView } from "../../../../pkg/phasecast.js";
import { type ArrowCommand, type Editor, edgeItem, type Item, vertexItem } from "../board/items.ts";
import { nth } from "../plane/graph.ts";
import type { OnEdit } from "../props.ts";
import { isHandshake } from "../text.ts";
import { GuardForm } from "./GuardForm.tsx";
import { isReception, rewrite, sendsMessage, sentAs } from "./guards.ts";
import type { Scene } from "./scene.ts";

const SUGGESTED_MESSAGES = 3;
const [NONE, ANY] = ["none", "any number"];

export function itemsOf(protocol: ProtocolView, scene: Scene): Item[] {
  const name = (state: number): string => nth(scene.states, state).name;
  return [
    ...scene.states.map(({ position, span }, index) => ({
      ...vertexItem(index, name(index), nth(scene.boxes, index), position),
      span,
    })),
    ...scene.arrows.map(({ from, to, actions, transitions }, index) => ({
      ...edgeItem(index, name(from), name(to), nth(scene.curves, index), nth(scene.labels, index)),
      label: actions,
      span: nth(protocol.transitions, nth(transitions, 0)).span,
    })),
  ];
}

/** `untidy` says that the layout has been kept through changes, and `forget` lets go of it. */
export function editorOf(protocol: ProtocolView, send: OnEdit, untidy: boolean, forget: () => void): Editor {
  const pinned = protocol.states.some(({ position }) => position);
  const { roles, targets, states, messages } = protocol;
  const plain = messages.filter((message) => /^[\p{L}\p{N}_']{1,12}$/u.test(message)).slice(0, SUGGESTED_MESSAGES);
  return {
    send,
    nouns: { vertex: "state", edge: "transition" },
    names: { prefix: "q", taken: states.map(({ name }) => name) },
    add: (name, position) => ({ kind: "addState", name, position }),
    move: (positions) => ({ kind: "moveStates", positions }),
    rename: (name, to) => ({ kind: "renameState", name, to }),
    remove: (item) =>
      item.kind === "vertex"
        ? { kind: "deleteState", name: item.name }
        : { kind: "deleteArrow", arrow: { from: item.from, to: item.to } },
    connect: (arrow, actions) => ({ kind: "addArrow", arrow, actions }),
    tidy: pinned || untidy ? { edits: pinned ? [{ kind: "clearPositions", of: "states" }] : [], forget } : undefined,
    arrows: {
      suggestions: [...(plain.length > 0 ? plain : ["a"]).flatMap((message) => [`!!${message}`, `?${message}`]), "tau"],
      relabel: (arrow, actions) => ({ kind: "relabelArrow", arrow, actions }),
      aim: (arrow, to) => ({ kind: "aimArrow", arrow, to }),
      commands: (arrow) => commandsOf(protocol, arrow),
    },
    marks: (name) => {
      const [initial, on] = [roles.some(({ state }) => state === name), targets.includes(name)];
      // One initial state moves. Among several, a state joins or leaves.
      const start: Edit = roles.length > 1 ? withRole(roles, name, initial ? NONE : ANY) : { kind: "setInit", name };
      return [
        { label: "Initial", key: "i", on: initial, edit: start },
        { label: "Target", key: "t", on, edit: { kind: "setTarget", name, on: !on } },
      ];
    },
    role: (name) => {
      const role = roles.find(({ state }) => state === name);
      return {
        title: `How many nodes start in ${name}?`,
        value: role ? `${role.count ?? ANY}` : NONE,
        choices: [NONE, "1", "2", ANY],
        typed: true,
        edit: (answer) => withRole(roles, name, answer),
      };
    },
  };
}

/** A guard is offered unless the arrow only receives, and a handshake if it sends. */
function commandsOf({ transitions, states }: ProtocolView, arrow: Arrow): ArrowCommand[] {
  const own = transitions.filter((it) => it.from === arrow.from && it.to === arrow.to && !isReception(it));
  const sending = own.filter(sendsMessage);
  const pressed = sending.every(({ action }) => isHandshake(action));
  const guard: ArrowCommand = {
    label: "Guard",
    key: "g",
    form: (props) => <GuardForm {...props} states={states} transitions={own} />,
  };
  const edits = sending
    .filter(({ action }) => isHandshake(action) === pressed)
    .map((it) => rewrite(it, { action: sentAs(it.action, !pressed), guard: it.guard }));
  const handshake: ArrowCommand = { label: "Handshake", key: "h", pressed, edits };
  return [...(own.length > 0 ? [guard] : []), ...(sending.length > 0 ? [handshake] : [])];
}

/** The roles, with `many` nodes starting in `state`: a number, none, or any number. */
function withRole(roles: ProtocolView["roles"], state: string, many: string): Edit {
  const count = many === NONE ? 0 : /^[0-9]{1,9}$/.test(many) ? Number(many) : undefined;
  if (count === undefined && !ANY.startsWith(many.toLowerCase()))
    throw new Error(`Write a number, “${NONE}” or “${ANY}”.`);
  const place = roles.findIndex((role) => role.state === state);
  const role = count === 0 ? [] : [{ state, count }];
  return { kind: "setRoles", roles: place < 0 ? [...roles, ...role] : roles.toSpliced(place, 1, ...role) };
}
