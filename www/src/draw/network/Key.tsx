import type { JSX } from "preact";
import type { Trace } from "../../../../pkg/phasecast.js";
import { Legend, Swatch } from "../board/Legend.tsx";
import { colour, MUTED } from "../paint.ts";
import { PickRing, PinMark } from "./Figure.tsx";
import { crossPath } from "./Step.tsx";

/** The entries for guards, handshakes and lost messages, each if the run has one. The chart has them too. */
export function StepSwatches({ trace: { frames } }: { trace: Trace }): JSX.Element {
  return (
    <>
      {frames.some(({ handshake }) => handshake) && (
        <Swatch name="handshake">
          <path d="M-8-2H8M-8 2H8" stroke={colour("handshake")} stroke-width={2} />
        </Swatch>
      )}
      {frames.some(({ lost }) => lost?.length) && (
        <Swatch name="lost">
          <path d={crossPath({ x: 0, y: 0 }, 4)} stroke={colour("removed")} stroke-width={2.2} />
        </Swatch>
      )}
      {frames.some(({ looked }) => looked?.length) && (
        <Swatch name="read by the guard">
          <circle r={6} fill="none" stroke={colour("guard-fill")} stroke-width={4} />
        </Swatch>
      )}
    </>
  );
}

/** The legend of the network. It lists only what the run shows. */
export function Key({ trace, picking, pinned }: { trace: Trace; picking: boolean; pinned: boolean }): JSX.Element {
  const broadcasts = trace.frames.filter(({ handshake }) => !handshake);
  return (
    <Legend>
      {broadcasts.some(({ received }) => received.length > 0) && (
        <Swatch name="received">
          <path d="M-8 0h14m-5-4l5 4-5 4" fill="none" stroke={colour("sender")} stroke-width={2} />
        </Swatch>
      )}
      {broadcasts.some(({ ignored }) => ignored.length > 0) && (
        <Swatch name="ignored">
          <path d="M-8 0h3m2 0h3m2 0h3m1-5v10" fill="none" stroke={MUTED} stroke-width={2} />
        </Swatch>
      )}
      <StepSwatches trace={trace} />
      {trace.coveredAt !== undefined && (
        <Swatch name="meets the goal">
          <circle r={7.5} fill="none" stroke={colour("cover")} stroke-width={1.6} />
          <circle r={4.6} fill="none" stroke={MUTED} />
        </Swatch>
      )}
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
