import type { JSX } from "preact";
import { Legend, Swatch } from "../board/Legend.tsx";
import { colour, MUTED, paint } from "../paint.ts";
import { PickRing, PinMark } from "./Figure.tsx";

/** The legend of the network. */
export function Key({
  running,
  picking,
  pinned,
}: Record<"running" | "picking" | "pinned", boolean>): JSX.Element | null {
  if (!running) return null;
  return (
    <Legend>
      <Swatch name="received">
        <path d="M-8 0h14m-5-4l5 4-5 4" fill="none" stroke={colour("sender")} stroke-width={2} />
      </Swatch>
      <Swatch name="ignored">
        <path d="M-8 0h3m2 0h3m2 0h3m1-5v10" fill="none" stroke={MUTED} stroke-width={2} />
      </Swatch>
      <Swatch name="covers">
        <circle r={7.5} fill="none" stroke={colour("cover")} stroke-width={1.3} />
        <circle r={4.8} {...paint("cover")} stroke-width={1.3} />
      </Swatch>
      {pinned && (
        <Swatch name="role pinned">
          <PinMark />
        </Swatch>
      )}
      {picking && (
        <Swatch name="can move">
          <PickRing pill={{ x: 0, y: 0, w: 7, h: 7 }} picked={false} />
        </Swatch>
      )}
    </Legend>
  );
}
