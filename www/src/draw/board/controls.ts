/** What the pointer and the keyboard both act on. */
import type { Point } from "../plane/box.ts";
import { GAP } from "../plane/pins.ts";
import { Space } from "../plane/space.ts";
import { type Editor, type Item, type Vertex, verticesOf } from "./items.ts";
import type { OnDrag } from "./useDragged.ts";
import type { Editing } from "./useEditing.ts";
import type { Viewport } from "./useViewport.ts";

export interface Controls {
  items: readonly Item[];
  editor: Editor | undefined;
  editing: Editing;
  view: Viewport;
  onDrag: OnDrag;
  /** A click on an item, or Space. */
  choose(item: Item): void;
}

/** The nearest place to `wanted` where the vertex covers no other. */
export function landing({ items }: Controls, vertex: Vertex, wanted: Point): Point {
  const others = verticesOf(items).filter(({ key }) => key !== vertex.key);
  return new Space(others.map(({ box }) => box)).nearestFree({ ...vertex.box, ...wanted }, GAP);
}

/** Adds a vertex in a clear spot: by the selection, or else near the middle of the view. */
export function addNearby({ items, editing, view }: Controls): void {
  const near = editing.selected?.box ?? view.visible;
  editing.add(new Space(items.map(({ box }) => box)).nearestFree({ x: near.x, y: near.y, w: 52, h: 52 }, 40));
}
