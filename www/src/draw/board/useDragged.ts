import { useMemo, useState } from "preact/hooks";
import type { Box, Point } from "../plane/box.ts";

export type OnDrag = (moved?: { index: number; to: Point }) => void;

/** The boxes with one of them moved. The move shows until it is withdrawn or new boxes come back from the text. */
export function useDragged(boxes: Box[]): [Box[], OnDrag] {
  const [drag, setDrag] = useState<{ among: Box[]; index: number; to: Point }>();
  const shown = useMemo(
    () =>
      drag?.among === boxes ? boxes.map((box, index) => (index === drag.index ? { ...box, ...drag.to } : box)) : boxes,
    [boxes, drag],
  );
  return [shown, (moved) => setDrag(moved && { among: boxes, ...moved })];
}
