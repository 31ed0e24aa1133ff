/** Every configuration of a run side by side, in rows, as a paper shows one. */
import type { Trace } from "../../../../pkg/phasecast.js";
import { stripTooLarge } from "../limits.ts";
import { extentOf } from "../network/layout.ts";
import { MUTED } from "../paint.ts";
import { grow, pair } from "../plane/box.ts";
import type { NetworkProps, Playback } from "../props.ts";
import { loopOf } from "../run.ts";
import { svgDocument } from "./document.tsx";
import { NetworkAtStep, networkLayout, refuse } from "./stills.tsx";

/** A strip takes a new row past this width. */
const WIDEST = 1100;
const CAPTION = 24;

function captionOf(step: number, trace: Trace): string {
  const name = (step: number): string => (step === 0 ? "start" : `step ${step}`);
  const from = loopOf(trace)?.from;
  if (step === from) return `${name(step)}: the loop begins`;
  return from !== undefined && step === trace.frames.length ? `${name(step)} = ${name(from)}` : name(step);
}

export function stripSvg(props: NetworkProps & { playback: Playback }): string {
  refuse(stripTooLarge(props.network, props.playback.trace));
  const layout = networkLayout(props);
  const cell = grow(extentOf(layout), 16);
  const count = props.playback.trace.frames.length + 1;
  const rows = Math.ceil(count / Math.max(1, Math.floor(WIDEST / cell.w)));
  const columns = Math.ceil(count / rows);
  const [w, h] = [columns * cell.w, rows * (cell.h + CAPTION)];
  const panels = Array.from({ length: count }, (_, step) => {
    const corner = { x: (step % columns) * cell.w, y: Math.floor(step / columns) * (cell.h + CAPTION) };
    return (
      <g key={step} data-step={step} transform={`translate(${pair(corner)})`}>
        <NetworkAtStep {...props} {...{ layout, step }} />
        <text x={cell.x} y={cell.y + cell.h / 2 + 2} font-size={14} fill={MUTED}>
          {captionOf(step, props.playback.trace)}
        </text>
      </g>
    );
  });
  return svgDocument("Run", { x: cell.x + (w - cell.w) / 2, y: cell.y + (h - cell.h) / 2, w, h }, panels);
}
