/** Pan and zoom. The view follows the drawing until the user takes it over, and again after "fit". */
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Box, clamp, contains, grow, type Point, type Size, scaleToFit } from "../plane/box.ts";
import { useSize } from "./useRoom.ts";

const MARGIN = 10;
/** The height of the floating tools. A drawing keeps clear of them, unless it would then be smaller than `READABLE`. */
const TOOLS = 36;
const READABLE = 0.85;
/** A drawing that changes is not framed again while it stays in sight, and could be at most this much larger. */
const SLACK = 1.25;
/** A small drawing may be this much larger in a presentation. */
const PROJECTED = 1.6;

/** fit: all of the drawing is shown. hold: the view stays, unless the drawing outgrows it. free: the user has moved it. */
type Mode = "fit" | "hold" | "free";

/** Below this zoom a drawing is an overview: its small text is left out, and a click zooms in. */
export const OVERVIEW = 0.42;

export interface Viewport {
  stage: RefObject<HTMLDivElement | null>;
  size: Size;
  transform: ZoomTransform;
  /** The part of the drawing's plane that is in sight. */
  visible: Box;
  /** Whether some of the drawing is out of sight. */
  partial: boolean;
  toPlane(event: { clientX: number; clientY: number }): Point;
  fit(): void;
  hold(): void;
  zoomBy(factor: number): void;
  /** Goes from an overview to a size that can be read. */
  zoomInOn(point: Point): void;
  reveal(box: Box): void;
}

interface Options {
  bounds: Box;
  resetKey: unknown;
  /** While this stays the same, the drawing changes only in its details, and the view keeps still if it can. */
  layoutKey?: unknown;
  /** While true, the view does not follow the drawing. */
  busy: boolean;
  /** Whether a press on this element is the board's, and no pan. */
  claims(target: EventTarget | null): boolean;
}

export function useViewport(options: Options): Viewport {
  const { bounds, resetKey, busy } = options;
  const [stage, measured] = useSize<HTMLDivElement>();
  const size = measured ?? { w: 1, h: 1 };
  const [transform, setTransform] = useState(zoomIdentity);
  const mode = useRef<Mode>("fit");
  const { k, x, y } = transform;
  const visible = seenThrough(transform, size);
  const partial = !contains(grow(visible, 2), bounds);
  const latest = useRef({ ...options, partial, size });
  latest.current = { ...options, partial, size };

  const behaviour = useMemo(
    () =>
      zoom<HTMLDivElement, unknown>()
        .scaleExtent([0.002, 5])
        // Left to measure the stage itself, d3 would force a layout in the middle of every redrawing.
        .extent((): [[number, number], [number, number]] => [
          [0, 0],
          [latest.current.size.w, latest.current.size.h],
        ])
        .clickDistance(4)
        .filter((event: Event) => allows(event, latest.current))
        .on("zoom", (event: D3ZoomEvent<HTMLDivElement, unknown>) => {
          if (event.sourceEvent) mode.current = "free";
          setTransform(event.transform);
        }),
    [],
  );
  useLayoutEffect(() => {
    if (stage.current) select(stage.current).call(behaviour).on("dblclick.zoom", null);
  }, [behaviour]);

  const inner = { w: size.w - 2 * MARGIN, h: size.h - 2 * MARGIN };
  const show = (centre: Point, scale: number): void => {
    const next = zoomIdentity.translate(size.w / 2 - centre.x * scale, size.h / 2 - centre.y * scale).scale(scale);
    if (stage.current) behaviour.transform(select(stage.current), next);
  };
  const fitting = (): number => {
    const boost = document.documentElement.hasAttribute("data-presenting") ? PROJECTED : 1;
    const largest = boost * clamp(Math.min(size.w / 560, size.h / 280), 1.1, 2.2);
    const belowTools = scaleToFit(bounds, { ...inner, h: inner.h + MARGIN - TOOLS });
    return clamp(Math.max(belowTools, Math.min(READABLE, scaleToFit(bounds, inner))), 0.002, largest);
  };
  const frame = (): void => {
    const scale = fitting();
    const spare = (size.h - bounds.h * scale) / 2;
    const lowered = clamp(TOOLS - spare, 0, spare - MARGIN / 2);
    show({ x: bounds.x, y: bounds.y - lowered / scale }, scale);
  };
  useLayoutEffect(() => {
    mode.current = "fit";
  }, [resetKey]);
  const framed = useRef<unknown[]>([]);
  useLayoutEffect(() => {
    if (!measured || busy || mode.current === "free") return;
    const setting = [measured, resetKey, options.layoutKey];
    const same = options.layoutKey !== undefined && setting.every((part, index) => part === framed.current[index]);
    framed.current = setting;
    if (partial || (mode.current !== "hold" && (!same || fitting() > SLACK * k))) frame();
  }, [measured, resetKey, busy, options.layoutKey, bounds.x, bounds.y, bounds.w, bounds.h]);

  return {
    ...{ stage, size, transform, visible, partial },
    toPlane({ clientX, clientY }) {
      const { left = 0, top = 0 } = stage.current?.getBoundingClientRect() ?? {};
      return { x: (clientX - left - x) / k, y: (clientY - top - y) / k };
    },
    fit() {
      mode.current = "fit";
      frame();
    },
    hold() {
      mode.current = partial ? "free" : "hold";
    },
    zoomBy(factor) {
      mode.current = "free";
      show(visible, clamp(k * factor, 0.002, 5));
    },
    zoomInOn(point) {
      mode.current = "free";
      show(within(bounds, point, { w: inner.w / READABLE, h: inner.h / READABLE }), READABLE);
    },
    reveal(box) {
      if (!measured || !stage.current) return;
      // The view may have been framed afresh since this render.
      const now = zoomTransform(stage.current);
      const seen = seenThrough(now, size);
      if (!contains(grow(seen, 2), box)) show(within(bounds, box, grow(seen, -MARGIN)), now.k);
    },
  };
}

function seenThrough({ k, x, y }: ZoomTransform, { w, h }: Size): Box {
  return { x: (w / 2 - x) / k, y: (h / 2 - y) / k, w: w / k, h: h / k };
}

/** The centre nearest to `wanted` for a window that shows nothing but the drawing. */
function within(bounds: Box, wanted: Point, window: Size): Point {
  const [dx, dy] = [Math.max(0, bounds.w - window.w) / 2, Math.max(0, bounds.h - window.h) / 2];
  return { x: clamp(wanted.x, bounds.x - dx, bounds.x + dx), y: clamp(wanted.y, bounds.y - dy, bounds.y + dy) };
}

/** A drawing must not trap the page's scrolling: the wheel and a single finger are taken only when they are meant. */
function allows(event: Event, { claims, partial }: Options & { partial: boolean }): boolean {
  if (event instanceof WheelEvent) {
    const page = document.documentElement;
    const focused = (event.currentTarget as Element).contains(document.activeElement);
    return event.ctrlKey || focused || (page.scrollHeight <= page.clientHeight && window.parent === window);
  }
  if (claims(event.target)) return false;
  return event instanceof MouseEvent ? event.button === 0 : partial || (event as TouchEvent).touches.length > 1;
}
