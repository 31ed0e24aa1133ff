/** Editing on a board: what is selected, what the board is waiting for, and the commands that all inputs share. */

import { useRef, useState } from "preact/hooks";
import type { Arrow, Edit } from "../../../../pkg/phasecast.js";
import { messageOf } from "../../ui/words.ts";
import { boundsOf, type Point } from "../plane/box.ts";
import { Space } from "../plane/space.ts";
import { type Edge, type Editor, type Form, type Item, keyOf, type Placed, type Vertex, verticesOf } from "./items.ts";
import type { OnDrag } from "./useDragged.ts";

/** The board waits for a vertex: to start an edge, to end one, or to be the new `end` of an arrow. */
export type AwaitedVertex =
  { for: "start" } | { for: "finish"; from: Vertex } | { for: "aim"; edge: Edge; end: keyof Arrow };

/** The board waits for some text. */
export interface PromptRequest {
  title: string;
  at: Point;
  value: string;
  suggestions?: string[];
  /** Answers to pick from. Unless `typed`, there are no others. */
  choices?: string[];
  typed?: boolean;
  /** The edge that the answer will create. */
  draft?: [Point, Point];
  /** Leaving the field accepts what it holds, instead of leaving the prompt open. */
  acceptsOnBlur?: boolean;
  answer(text: string): Promise<void>;
}

interface Sending {
  /** First fixes every vertex where it is, so that nothing jumps. */
  pin?: boolean;
  select?: string;
  /** The gesture that this one goes on from. One undo takes back both. */
  after?: Promise<void> | undefined;
  /** What to ask once it is done. */
  next?: PromptRequest | undefined;
}

export interface Editing {
  selected: Item | undefined;
  seeking: AwaitedVertex | undefined;
  question: PromptRequest | undefined;
  dialog: { form: Form; at: Point } | undefined;
  error: string | undefined;
  select(item: Item | undefined): void;
  seek(seeking: AwaitedVertex): void;
  /** Stops waiting, and forgets the error. */
  cancel(): void;
  /** Sends edits as one gesture. */
  send(edits: Edit[], options?: Sending): Promise<void>;
  /** Adds a vertex, and asks for its name. */
  add(at: Point): void;
  move(vertex: Vertex, to: Point): void;
  rename(item: Item): void;
  askRole(vertex: Vertex): void;
  open(form: Form, at: Point): void;
  /** The user has chosen the awaited vertex, or a free place for a new one. */
  found(seeking: AwaitedVertex, what: Vertex | Point): void;
}

const NEW_SIZE = { w: 52, h: 52 };

/** `onEdit` is called before anything is sent. */
export function useEditing(
  items: readonly Item[],
  editor: Editor | undefined,
  onDrag: OnDrag,
  onEdit: () => void,
): Editing {
  const [key, setKey] = useState<string>();
  const [waiting, setWaiting] = useState<Partial<Pick<Editing, "seeking" | "question" | "dialog" | "error">>>({});
  const current = useRef(waiting);
  current.current = waiting;
  const vertices = verticesOf(items);
  const loose = (): Placed[] => vertices.filter((v) => !v.pinned).map(({ name, box: { x, y } }) => ({ name, x, y }));

  const refuse = (error: unknown): void =>
    setWaiting(({ question, dialog }) => ({ question, dialog, error: messageOf(error) }));

  const send: Editing["send"] = async (edits, { pin, select, after, next } = {}) => {
    if (!editor) return;
    onEdit();
    const before = current.current;
    const all = pin && loose().length > 0 ? [editor.move(loose()), ...edits] : edits;
    try {
      if (after) await after;
      for (const [index, edit] of all.entries()) await editor.send(edit, after !== undefined || index > 0);
      // What the user has begun meanwhile goes on.
      setWaiting((now) => (now === before ? { question: next } : now));
      if (select) setKey(select);
    } catch (error) {
      onDrag();
      refuse(error);
    }
  };

  // A name that was just added is taken before the drawing hears of it.
  const unseen = useRef<string[]>([]);
  unseen.current = unseen.current.filter((name) => !editor?.names.taken.includes(name));

  const fresh = ({ names }: Editor, near: Point): Placed => {
    const taken = new Set([...names.taken, ...unseen.current]);
    let number = 1;
    while (taken.has(names.prefix + number)) number++;
    const at = new Space(vertices.map(({ box }) => box)).nearestFree({ ...near, ...NEW_SIZE }, 16);
    return { name: names.prefix + number, ...at };
  };

  /** Asks for a vertex's name. If it is new, `made` says when it is there. */
  const naming = (editor: Editor, { name, x, y }: Placed, made?: Promise<void>): PromptRequest => ({
    title: `Name of the ${made ? "new " : ""}${editor.nouns.vertex}`,
    at: { x, y },
    value: name,
    acceptsOnBlur: made !== undefined,
    async answer(to) {
      await send([editor.rename(name, to)], { select: keyOf(to.normalize()), after: made });
    },
  });

  const connect = (editor: Editor, from: Vertex, to: Placed, creation: Edit[]): void => {
    const ends = { from: from.name, to: to.name };
    const next = creation.length > 0 ? naming(editor, to, Promise.resolve()) : undefined;
    const draw = (label: string, before: Edit[]): Promise<void> =>
      send([...before, editor.connect(ends, label)], {
        pin: true,
        next,
        select: editor.arrows ? keyOf(ends.from, ends.to) : keyOf(to.name),
      });
    if (!editor.arrows) return void draw("", creation);
    const question: PromptRequest = {
      title: `${from.name} → ${to.name}`,
      at: boundsOf([from.box, to]),
      value: "",
      suggestions: editor.arrows.suggestions,
      draft: [from.box, to],
      // The new state is made once, even if the first label is refused.
      answer: (label) => draw(label, creation.splice(0)),
    };
    setWaiting({ question });
  };

  return {
    selected: items.find((item) => item.key === key),
    seeking: editor && waiting.seeking,
    question: editor && waiting.question,
    dialog: editor && waiting.dialog,
    open: (form, at) => setWaiting({ dialog: { form, at } }),
    error: waiting.error,
    select: (item) => setKey(item?.key),
    seek: (seeking) => setWaiting({ seeking }),
    cancel: () => setWaiting({}),
    send,
    add(near) {
      if (!editor) return;
      const { name, ...at } = fresh(editor, near);
      unseen.current.push(name);
      // The field opens at once, or the first letters of the name would be taken for commands.
      const made = send([editor.add(name, at)], { pin: true, select: keyOf(name) });
      setWaiting({ question: naming(editor, { name, ...at }, made) });
    },
    move({ name, index }, to) {
      onDrag({ index, to });
      if (editor) void send([editor.move([...loose().filter((other) => other.name !== name), { name, ...to }])]);
    },
    rename(item) {
      if (editor && item.kind === "vertex") {
        setWaiting({ question: naming(editor, { name: item.name, ...item.box }) });
      } else if (editor?.arrows && item.kind === "edge") {
        const { from, to, box, label = "" } = item;
        const { relabel, suggestions } = editor.arrows;
        const answer = (text: string): Promise<void> => send([relabel({ from, to }, text)]);
        setWaiting({ question: { title: `${from} → ${to}`, at: box, value: label, suggestions, answer } });
      }
    },
    askRole({ name, box }) {
      const asking = editor?.role(name);
      if (!asking) return;
      const answer = async (text: string): Promise<void> => {
        try {
          await send([asking.edit(text)]);
        } catch (error) {
          refuse(error);
        }
      };
      setWaiting({ question: { ...asking, at: box, answer } });
    },
    found(seeking, what) {
      if (!editor) return;
      const vertex = "kind" in what ? what : undefined;
      if (seeking.for === "finish") {
        const { name, x, y } = "kind" in what ? { name: what.name, ...what.box } : fresh(editor, what);
        connect(editor, seeking.from, { name, x, y }, vertex ? [] : [editor.add(name, { x, y })]);
      } else if (!vertex) {
        setWaiting({});
      } else if (seeking.for === "start") {
        setKey(vertex.key);
        setWaiting({ seeking: { for: "finish", from: vertex } });
      } else if (editor.arrows && seeking.edge[seeking.end] !== vertex.name) {
        const arrow = { from: seeking.edge.from, to: seeking.edge.to };
        const aimed = { ...arrow, [seeking.end]: vertex.name };
        void send([editor.arrows.aim(arrow, aimed)], { pin: true, select: keyOf(aimed.from, aimed.to) });
      } else {
        setWaiting({});
      }
    },
  };
}
