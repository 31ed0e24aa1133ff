/** What a board needs to know of a drawing: the parts that can be selected, and the text edit behind each gesture. */
import type { JSX } from "preact";
import type { Arrow, Edit, Span } from "../../../../pkg/phasecast.js";
import type { Box, Point } from "../plane/box.ts";
import type { Curve } from "../plane/curve.ts";
import type { OnEdit } from "../props.ts";

interface Part {
  /** Says which part this is by its names, so a selection outlives an edit. */
  key: string;
  /** The `data-item` of its elements. */
  id: string;
  box: Box;
  span?: Span | undefined;
}

export interface Vertex extends Part {
  kind: "vertex";
  index: number;
  name: string;
  /** Whether the text puts it just where it is drawn. */
  pinned: boolean;
}

export interface Edge extends Part, Arrow {
  kind: "edge";
  curve: Curve;
  label?: string;
}

export type Item = Vertex | Edge;

export interface Placed extends Point {
  name: string;
}

export const keyOf = (...names: string[]): string => JSON.stringify(names);

export function vertexItem(index: number, name: string, box: Box, pin: Point | null | undefined): Vertex {
  const pinned = pin?.x === box.x && pin.y === box.y;
  return { kind: "vertex", key: keyOf(name), id: `v${index}`, index, name, box, pinned };
}

export function edgeItem(index: number, from: string, to: string, curve: Curve, box: Box): Edge {
  return { kind: "edge", key: keyOf(from, to), id: `e${index}`, from, to, curve, box };
}

export const verticesOf = (items: readonly Item[]): Vertex[] => items.filter((item) => item.kind === "vertex");

/** The attributes that make an element an option of the board, named by its `title`. An export has no `scope`. */
export function optionProps(scope: string | undefined, id: string): object {
  return scope ? { id: scope + id, role: "option", "data-item": id } : {};
}

/** A form that ends in edits. While they are refused it stays open, and `error` says why. */
export type Form = (props: { send(edits: Edit[]): void; cancel(): void; error: string | undefined }) => JSX.Element;

/** A further command for an arrow. It sends edits at once, or opens a form. */
export type ArrowCommand = { label: string; key: string; pressed?: boolean } & ({ edits: Edit[] } | { form: Form });

export interface Editor {
  send: OnEdit;
  nouns: { vertex: string; edge: string };
  /** A new vertex is called by the prefix and the first number that is not taken. */
  names: { prefix: string; taken: readonly string[] };
  add(name: string, position: Point): Edit;
  move(positions: Placed[]): Edit;
  rename(name: string, to: string): Edit;
  remove(item: Item): Edit;
  connect(ends: Arrow, label: string): Edit;
  /** Forgets the positions in the text, and those that the drawing has kept, if there are any. */
  tidy: { edits: Edit[]; forget?(): void } | undefined;
  /** Present if edges have a direction and a label. */
  arrows?: {
    suggestions: string[];
    relabel(arrow: Arrow, label: string): Edit;
    aim(arrow: Arrow, to: Arrow): Edit;
    commands(arrow: Arrow): ArrowCommand[];
  };
  /** What a vertex can be marked as. */
  marks?(name: string): { label: string; key: string; on: boolean; edit: Edit }[];
  /** What to ask about a vertex's role. The answer is one of `choices`, unless it may be `typed`. */
  role(
    name: string,
  ): { title: string; value: string; choices: string[]; typed?: boolean; edit(answer: string): Edit } | undefined;
}
