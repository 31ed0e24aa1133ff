/** A divider to drag, or to move with the arrow keys. It sets `--split` on its parent, whose grid reads it. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import css from "./splitter.module.css";

const [LEAST, MOST] = [25, 75];
const NUDGES: Record<string, number> = { ArrowLeft: -3, ArrowUp: -3, ArrowRight: 3, ArrowDown: 3 };

interface Props {
  label: string;
  orientation: "vertical" | "horizontal";
  /** Per cent of the parent, until it is moved. */
  initial: number;
}

export function Splitter({ label, orientation, initial }: Props): VNode {
  const moved = useSignal<number>();
  const share = moved.value ?? initial;
  const move = (divider: HTMLElement, to: number): void => {
    moved.value = Math.round(Math.max(LEAST, Math.min(to, MOST)) * 10) / 10;
    divider.parentElement?.style.setProperty("--split", `${moved.value}%`);
  };
  return (
    <hr
      class={css.splitter}
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={share}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, x, y }) => {
        const box = currentTarget.parentElement?.getBoundingClientRect();
        if (!box || !currentTarget.hasPointerCapture(pointerId)) return;
        move(currentTarget, 100 * (orientation === "vertical" ? (x - box.x) / box.width : (y - box.y) / box.height));
      }}
      onKeyDown={(event) => {
        const nudge = NUDGES[event.key];
        if (!nudge) return;
        event.preventDefault();
        move(event.currentTarget, share + nudge);
      }}
    />
  );
}
