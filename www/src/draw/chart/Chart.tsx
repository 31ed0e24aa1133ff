import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Legend, Swatch } from "../board/Legend.tsx";
import { useSize } from "../board/useRoom.ts";
import { StepSwatches } from "../network/Key.tsx";
import { clamp } from "../plane/box.ts";
import type { ChartProps } from "../props.ts";
import { describeStart, describeStep, lastFrame } from "../run.ts";
import { fontEpoch, pageTypeScale, TEXT } from "../text.ts";
import "./chart.css";
import { Heads, PhaseBar, RowNumbers, Rows } from "./Figure.tsx";
import { GUTTER, HEAD, heightOf, involved, ROW, rowY, timelineOf } from "./timeline.ts";

/** Rows and columns are drawn in blocks of this many, so that most scrolling draws nothing new. */
const BLOCK = 4;
/** How far the chart shrinks to show more columns. */
const SMALLEST = 0.82;
/** How far a row reaches above its message. */
const ABOVE = 15;
const KEY_STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

/** The run as a sequence chart. Only what is in sight is in the document, so a long run costs no more than a short one. */
export function Chart({ network, playback, targets, stateHues, showPhases, onSeek }: ChartProps): JSX.Element {
  const { trace, step } = playback;
  const [scroller, size = { w: 0, h: 0 }] = useSize<HTMLDivElement>();
  const [scroll, setScroll] = useState({ x: 0, y: 0 });
  const timeline = useMemo(() => timelineOf(network, trace), [network, trace, fontEpoch.value]);
  const [count, steps] = [network.names.length, trace.frames.length];
  // The chart grows with the page's type, as in a presentation.
  const type = useMemo(pageTypeScale, [size]);
  const fitting = Math.floor((100 * size.w) / (GUTTER + count * timeline.needed)) / 100;
  const zoom = clamp(fitting, SMALLEST * type, type);
  const [w, h] = [size.w / zoom, size.h / zoom - HEAD];
  const pitch = clamp(Math.floor((w - GUTTER) / count), timeline.needed, 170);
  const [width, height] = [GUTTER + count * pitch, heightOf(timeline)];
  const span = (from: number, length: number, unit: number, most: number): [number, number] => [
    clamp(Math.floor((from / unit - 1) / BLOCK) * BLOCK, 0, most),
    clamp(Math.ceil(((from + length) / unit + 1) / BLOCK) * BLOCK, 0, most),
  ];
  const [left, right] = span(scroll.x, w, pitch, count);
  const [top, bottom] = span(scroll.y, h, ROW, steps + 1);
  const sheet = { timeline, targets, stateHues, showPhases, pitch, left, right };
  const frame = lastFrame(playback);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || size.w === 0) return;
    const y = clamp(
      element.scrollTop / zoom,
      Math.min(rowY(step + 2) - h, rowY(step) - ABOVE),
      rowY(step) - ABOVE - Math.min(ROW, h / 4),
    );
    const [from, to] = involved(timeline, frame, Math.floor((w - GUTTER) / pitch));
    const x = clamp(element.scrollLeft / zoom, GUTTER + (to + 1) * pitch - w, from * pitch);
    element.scrollTo(x * zoom, y * zoom);
    setScroll({ x: element.scrollLeft / zoom, y: element.scrollTop / zoom });
  }, [step, timeline, size.w === 0]);

  const seek = (to: number): void => onSeek?.(clamp(to, 0, steps));
  const sized = (w: number, h: number): object => ({
    ...TEXT,
    width: w * zoom,
    height: h * zoom,
    viewBox: `0 0 ${w} ${h}`,
  });
  const [now, later] = [rowY(step) - ABOVE, rowY(step + 1) - ABOVE];
  return (
    <div class="draw draw-chart">
      <div class="draw-main">
        <div
          class="draw-scroller"
          ref={scroller}
          role="slider"
          tabIndex={0}
          aria-label="Sequence chart"
          aria-orientation="vertical"
          aria-valuemin={0}
          aria-valuemax={steps}
          aria-valuenow={step}
          aria-valuetext={
            frame
              ? `Step ${step}: ${describeStep(frame, network.names)}`
              : `Start: ${describeStart(trace, network.names)}`
          }
          onScroll={({ currentTarget }) =>
            setScroll({ x: currentTarget.scrollLeft / zoom, y: currentTarget.scrollTop / zoom })
          }
          onKeyDown={(event) => {
            const by = KEY_STEPS[event.key];
            if (by === undefined) return;
            event.preventDefault();
            seek(step + by);
          }}
          onClick={({ clientY, currentTarget }) => {
            const y = (clientY - currentTarget.getBoundingClientRect().top) / zoom - HEAD;
            if (y > 0) seek(Math.floor((y + scroll.y - rowY(0) + ABOVE) / ROW));
          }}
        >
          <div class="draw-sheet" style={{ width: `${width * zoom}px` }}>
            <svg class="draw-heads" {...sized(width, HEAD)} aria-hidden="true">
              <Heads {...sheet} />
            </svg>
            <svg class="draw-numbers" {...sized(GUTTER, height)} aria-hidden="true">
              <rect class="draw-now" y={now} width={GUTTER} height={ROW} />
              <RowNumbers {...{ timeline, top, bottom }} />
            </svg>
            <svg class="draw-rows" {...sized(width, height)} aria-hidden="true">
              <rect class="draw-now" y={now} width={width} height={ROW} />
              <Rows {...{ ...sheet, top, bottom }} />
              {step < steps && <rect class="draw-future" y={later} width={width} height={height - later} />}
            </svg>
          </div>
        </div>
      </div>
      <Legend>
        <Swatch name={showPhases ? "! broadcasting phase" : "broadcasting"}>
          <PhaseBar x={0} from={-8} to={8} phase={{ phase: 1, kind: "broadcast" }} plain={!showPhases} />
        </Swatch>
        <Swatch name={showPhases ? "? receiving phase" : "receiving"}>
          <PhaseBar x={0} from={-8} to={8} phase={{ phase: 1, kind: "receive" }} plain={!showPhases} />
        </Swatch>
        <StepSwatches trace={trace} />
      </Legend>
    </div>
  );
}
