import type { JSX } from "preact";
import type { Verdict } from "../../../../pkg/phasecast.js";
import { colour, PAPER } from "../paint.ts";
import { type Point, pair } from "../plane/box.ts";

const MARKS: Record<Verdict, { token: string; path: string }> = {
  coverable: { token: "cover", path: "M-3.4 0.2l2.4 2.5 4.4-5" },
  uncoverable: { token: "muted", path: "M-2.7-2.7l5.4 5.4m0-5.4l-5.4 5.4" },
  unknown: { token: "warn", path: "M-2.2-2a2.2 2.2 0 1 1 2.2 2.4v.6m0 2.6v.1" },
};

/** A tick, a cross or a question mark on a small disc. */
export function VerdictMark({ verdict, at }: { verdict: Verdict; at: Point }): JSX.Element {
  const { token, path } = MARKS[verdict];
  return (
    <g transform={`translate(${pair(at)})`} stroke={PAPER} stroke-linecap="round" stroke-linejoin="round">
      <circle r={7.5} fill={colour(token)} />
      <path d={path} fill="none" stroke-width={1.6} />
    </g>
  );
}
