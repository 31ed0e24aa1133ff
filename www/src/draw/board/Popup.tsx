import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Box, clamp } from "../plane/box.ts";
import type { Viewport } from "./useViewport.ts";

const GAP = 10;

/** A card below a part of the drawing, or above it where there is more room. It may reach out of the drawing. */
export function Popup({ by, view, children }: { by: Box; view: Viewport; children: ComponentChildren }): JSX.Element {
  const card = useRef<HTMLDivElement>(null);
  const place = (): void => {
    if (!card.current?.parentElement) return;
    const { offsetWidth: w, offsetHeight: h, style } = card.current;
    const [x, y] = view.transform.apply([by.x, by.y]);
    const reach = (by.h / 2) * view.transform.k + GAP;
    const below = y + reach + h < view.size.h + 30 || y < view.size.h / 2 || y - reach - h < -30;
    const lowest = innerHeight - card.current.parentElement.getBoundingClientRect().top - h - 4;
    style.left = `${clamp(x - w / 2, 4, view.size.w - w - 4)}px`;
    style.top = `${Math.min(below ? y + reach : y - reach - h, lowest)}px`;
  };
  // Its content may change size without a word to this component.
  useLayoutEffect(() => {
    place();
    const observer = new ResizeObserver(place);
    if (card.current) observer.observe(card.current);
    return () => observer.disconnect();
  });
  return (
    <div class="draw-popup" ref={card}>
      {children}
    </div>
  );
}
