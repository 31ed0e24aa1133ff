/** Mouse, pen and finger on a board. A press that hardly moves is a tap; any other drags what it began on. */
import type { DOMAttributes } from "preact";
import { useRef, useState } from "preact/hooks";
import { distance, outside, type Point } from "../plane/box.ts";
import { cheapest } from "../plane/graph.ts";
import { type Controls, landing } from "./controls.ts";
import { type Item, type Vertex, verticesOf } from "./items.ts";
import type { AwaitedVertex } from "./useEditing.ts";
import { OVERVIEW } from "./useViewport.ts";

/** In screen px: how far a tap may move, how near a vertex counts as on it, and how near a line of vertices snaps. */
const TAP = 5;
const REACH = 12;
const SNAP = 6;
const DOUBLE_TAP_MS = 400;

interface Press {
  pointer: number;
  start: Point;
  onScreen: Point;
  item: Item | undefined;
  /** Set if dragging draws a line. */
  draws: AwaitedVertex | undefined;
  onHandle: boolean;
  dragged: boolean;
  /** Where the vertex has been dragged to. */
  moved?: Point;
}

export interface Pointer {
  handlers: DOMAttributes<HTMLDivElement>;
  /** The vertex under the pointer. */
  hovered: Vertex | undefined;
  /** The line that is being drawn, and its loose end. */
  line: { seeking: AwaitedVertex; to: Point } | undefined;
}

/** The value of a data attribute on the element or around it. */
export const dataAt = (target: EventTarget | null, name: "item" | "handle"): string | undefined =>
  (target as Element | null)?.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) ?? undefined;

export function usePointer(controls: Controls, setBusy: (busy: boolean) => void): Pointer {
  const { items, editor, editing, view, onDrag } = controls;
  const press = useRef<Press | undefined>(undefined);
  const lastTap = useRef<{ at: Point; time: number; key: string | undefined } | undefined>(undefined);
  const [hoveredKey, setHoveredKey] = useState<string>();
  const [line, setLine] = useState<Pointer["line"]>();
  const vertices = verticesOf(items);
  const px = 1 / view.transform.k;

  const vertexAt = (point: Point): Vertex | undefined => {
    const near = vertices.filter(({ box }) => outside(box, point) < REACH * px);
    return near.length > 0 ? cheapest(near, ({ box }) => outside(box, point)) : undefined;
  };

  const snapped = (vertex: Vertex, wanted: Point): Point => {
    const snap = (axis: keyof Point): number =>
      vertices.find(({ key, box }) => key !== vertex.key && Math.abs(box[axis] - wanted[axis]) < SNAP * px)?.box[
        axis
      ] ?? wanted[axis];
    return landing(controls, vertex, { x: snap("x"), y: snap("y") });
  };

  const tap = ({ item, draws, onHandle }: Press, at: Point, time: number): void => {
    const last = lastTap.current;
    const double =
      last && last.key === item?.key && time - last.time < DOUBLE_TAP_MS && distance(last.at, at) < 20 * px;
    lastTap.current = double || editing.seeking ? undefined : { at, time, key: item?.key };
    if (onHandle && draws) editing.seek(draws);
    else if (editing.seeking) editing.found(editing.seeking, item?.kind === "vertex" ? item : at);
    else if (double && editor) item ? editing.rename(item) : editing.add(at);
    else {
      if (item) controls.choose(item);
      else editing.select(undefined);
      if (view.transform.k < OVERVIEW) view.zoomInOn(item?.box ?? at);
    }
  };

  const release = (): void => {
    press.current = undefined;
    setLine(undefined);
    setBusy(false);
  };

  const handlers: Pointer["handlers"] = {
    onPointerDown(event) {
      if (!event.isPrimary || event.button !== 0) return;
      const start = view.toPlane(event);
      const id = dataAt(event.target, "item");
      // A near miss still chooses a vertex, but where vertices can be dragged it pans instead.
      const item = items.find((part) => part.id === id) ?? (editor && !editing.seeking ? undefined : vertexAt(start));
      const handle = dataAt(event.target, "handle");
      const draws = editor && drawing(item, handle, event.shiftKey || editing.seeking?.for === "start");
      const onScreen = { x: event.clientX, y: event.clientY };
      press.current = { pointer: event.pointerId, start, onScreen, item, draws, onHandle: !!handle, dragged: false };
      if (editor && id) event.currentTarget.setPointerCapture(event.pointerId);
      if (editing.dialog || (editing.error && !editing.question)) editing.cancel();
    },
    onPointerMove(event) {
      const at = view.toPlane(event);
      const now = press.current;
      if (!now) {
        if (!dataAt(event.target, "handle"))
          setHoveredKey(event.pointerType === "touch" ? undefined : vertexAt(at)?.key);
        setLine(editing.seeking && { seeking: editing.seeking, to: at });
        return;
      }
      if (event.pointerId !== now.pointer) return;
      now.dragged ||= distance({ x: event.clientX, y: event.clientY }, now.onScreen) > TAP;
      if (!now.dragged || !editor) return;
      if (now.draws) {
        setLine({ seeking: now.draws, to: at });
        setHoveredKey(vertexAt(at)?.key);
      } else if (now.item?.kind === "vertex") {
        const { box, index } = now.item;
        now.moved = snapped(now.item, { x: box.x + at.x - now.start.x, y: box.y + at.y - now.start.y });
        setBusy(true);
        onDrag({ index, to: now.moved });
      }
    },
    onPointerUp(event) {
      const now = press.current;
      if (now?.pointer !== event.pointerId) return;
      const at = view.toPlane(event);
      if (!now.dragged) tap(now, at, event.timeStamp);
      else if (now.draws) editing.found(now.draws, vertexAt(at) ?? at);
      else if (now.moved && now.item?.kind === "vertex") editing.move(now.item, now.moved);
      release();
    },
    onPointerCancel() {
      if (press.current?.moved) onDrag();
      release();
    },
    onPointerLeave() {
      if (!press.current?.moved) press.current = undefined;
      setHoveredKey(undefined);
    },
  };
  return {
    handlers,
    hovered: vertices.find(({ key }) => key === hoveredKey),
    line: press.current || editing.seeking ? line : undefined,
  };
}

/** The line that a drag from here would draw. */
function drawing(item: Item | undefined, handle: string | undefined, connecting: boolean): AwaitedVertex | undefined {
  if (item?.kind === "vertex") return handle || connecting ? { for: "finish", from: item } : undefined;
  return item && (handle === "from" || handle === "to") ? { for: "aim", edge: item, end: handle } : undefined;
}
