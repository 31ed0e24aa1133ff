import { useRef } from "preact/hooks";
import { type Box, contains } from "../plane/box.ts";

/** What a figure needs to draw. It stays the same value through small pans and zooms, so that they draw nothing anew. */
export interface Sight {
  /** A part of the plane that holds all that can be seen, and some more. */
  window: Box;
  /** The zoom, roughly. */
  zoom: number;
  /** No text of the usual size can be read. */
  far: boolean;
}

/** The window is this many times as wide and high as the view. */
const SURPLUS = 1.8;
const ZOOM_SLACK = 1.15;

export function useSight(visible: Box, zoom: number, far: boolean): Sight {
  const kept = useRef<Sight | undefined>(undefined);
  const old = kept.current;
  if (old?.far === far && contains(old.window, visible) && Math.max(zoom / old.zoom, old.zoom / zoom) < ZOOM_SLACK)
    return old;
  kept.current = { window: { ...visible, w: visible.w * SURPLUS, h: visible.h * SURPLUS }, zoom, far };
  return kept.current;
}
