/** The room that a drawing is laid out for. */
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Size } from "../plane/box.ts";
import { fontEpoch, pageTypeScale } from "../text.ts";

/** The height that a board's legend and margins take. */
const CHROME = 44;
const PAGE: Size = { w: 900, h: 560 };
const rooms = new WeakMap<object, Size>();

/** The room that a protocol or network was last shown in, so that its export is the picture on the screen. */
export const roomOf = (subject: object): Size => rooms.get(subject) ?? PAGE;

/** An element's size, once it has one. Changes smaller than the share `slack` are passed over. */
export function useSize<T extends HTMLElement>(slack = 0): [RefObject<T | null>, Size | undefined] {
  const ref = useRef<T>(null);
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = (): void => {
      const [w, h] = [element.clientWidth, element.clientHeight];
      if (w === 0 || h === 0) return;
      setSize((old) => (old && Math.abs(w / old.w - 1) <= slack && Math.abs(h / old.h - 1) <= slack ? old : { w, h }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [slack]);
  return [ref, size];
}

/**
 * The room inside a board, as a new value whenever the layout must be redone. It ignores small changes of size, which
 * would make the layout flicker between two forms. Where the type is larger, there is that much less room.
 */
export function useRoom(subject: object): [RefObject<HTMLDivElement | null>, Size | undefined] {
  const [ref, size] = useSize<HTMLDivElement>(0.15);
  const room = useMemo(() => {
    const scale = pageTypeScale();
    return size && { w: size.w / scale, h: Math.max(size.h - CHROME, 120) / scale };
  }, [size, fontEpoch.value]);
  if (room) rooms.set(subject, room);
  return [ref, room];
}
