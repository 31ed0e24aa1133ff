/** The sequence chart as SVG, for the page and for exports alike. It draws only the rows and columns it is asked for. */
import type { JSX } from "preact";
import type { PhaseClass } from "../../../../pkg/phasecast.js";
import { crossPath } from "../network/Step.tsx";
import { colour, huePaint, INK, MUTED, PAPER, phasePaint, phaseTag, phaseWords, stepColour } from "../paint.ts";
import { grow, rect } from "../plane/box.ts";
import { headPath } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import type { ChartProps } from "../props.ts";
import { pure } from "../pure.ts";
import { blockedAfter, changesOf, loopOf, meets, metAt, startOf } from "../run.ts";
import { abridge, actionText, BASELINE, widthOf } from "../text.ts";
import { GUTTER, HEAD, heightOf, newlyMeeting, rowY, STATE_SIZE, type Timeline } from "./timeline.ts";

/** From a row's message down to the middle of its states. */
const DROP = 16;

/** The columns from `left` up to `right`, each `pitch` wide. */
export interface Sheet extends Pick<ChartProps, "targets" | "stateHues" | "showPhases"> {
  timeline: Timeline;
  pitch: number;
  left: number;
  right: number;
}

const columnX = (pitch: number, column: number): number => GUTTER + (column + 0.5) * pitch;

const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);

export const Heads = pure(({ timeline: { names, nodes }, pitch, left, right }: Sheet) => (
  <g font-size={13} fill={INK}>
    {nodes.slice(left, right).map((node, offset) => (
      <text key={node} x={columnX(pitch, left + offset)} y={HEAD / 2 + 13 * BASELINE}>
        {abridge(nth(names, node), 13, pitch - 8)}
      </text>
    ))}
  </g>
));

/** The rows from `top` up to `bottom`. */
export const Rows = pure(({ top, bottom, ...sheet }: Sheet & { top: number; bottom: number }) => (
  <g>
    <LoopBand {...sheet} />
    {range(sheet.left, sheet.right).map((column) => (
      <Lifeline key={column} {...{ sheet, column, top, bottom }} />
    ))}
    {range(top, bottom).map((row) => (
      <Row key={`row ${row}`} {...sheet} row={row} />
    ))}
    {range(top, bottom).map((row) => (
      <Blocked key={`blocked ${row}`} {...sheet} row={row} />
    ))}
  </g>
));

/** The top and the bottom of the rows that a loop repeats. */
const loopSpan = (timeline: Timeline, from: number): [number, number] => [rowY(from + 1) - 13, heightOf(timeline) - 2];

/** A band behind the steps of the loop. */
function LoopBand({ timeline, pitch }: Sheet): JSX.Element | null {
  const loop = loopOf(timeline.trace);
  if (!loop) return null;
  const [top, bottom] = loopSpan(timeline, loop.from);
  const width = timeline.nodes.length * pitch;
  return (
    <g data-loop={loop.from}>
      <rect
        x={GUTTER}
        y={top}
        width={width}
        height={bottom - top}
        rx={8}
        fill={colour("cover-fill")}
        fill-opacity={0.6}
      />
      <text x={GUTTER + 8} y={bottom - 6} font-size={11.5} text-anchor="start" fill={colour("cover")}>
        {`back to step ${loop.from + 1}`}
      </text>
    </g>
  );
}

/** Marks the nodes that never move in the loop, at the moment when they cannot. */
function Blocked({ timeline, pitch, left, right, row }: Sheet & { row: number }): JSX.Element | null {
  const { trace, columns } = timeline;
  const shown = blockedAfter(trace, row).filter((node) => nth(columns, node) >= left && nth(columns, node) < right);
  if (shown.length === 0) return null;
  const frame = trace.frames[row - 1];
  const withState = new Set([
    ...(frame ? changesOf(frame).map(({ node }) => node) : shown),
    ...newlyMeeting(timeline, row).keys(),
  ]);
  return (
    <g>
      {shown.map((node) => {
        const x = columnX(pitch, nth(columns, node));
        const y = rowY(row) + DROP + (withState.has(node) ? 17 : 2);
        return (
          <g key={node} data-blocked={node}>
            <rect {...rect({ x, y, w: widthOf("cannot move", 10) + 10, h: 13 })} fill={INK} />
            <text x={x} y={y + 10 * BASELINE} font-size={10} fill={PAPER}>
              cannot move
            </text>
          </g>
        );
      })}
    </g>
  );
}

/** The steps' numbers, and an arrow from the end of a loop back to its start. */
export function RowNumbers({
  timeline,
  top,
  bottom,
}: {
  timeline: Timeline;
  top: number;
  bottom: number;
}): JSX.Element {
  const loop = loopOf(timeline.trace);
  const [start, end] = loopSpan(timeline, loop?.from ?? 0);
  return (
    <g font-size={11} fill={MUTED}>
      {loop && (
        <g stroke={colour("cover")} stroke-width={1.8}>
          <path d={`M${GUTTER} ${end - 10}H11q-7 0-7-7V${start + 13}q0-7 7-7H${GUTTER - 6}`} fill="none" />
          <path d={headPath({ x: GUTTER - 2, y: start + 6 }, 0, 7)} fill={colour("cover")} />
        </g>
      )}
      {range(top, bottom).map((row) => (
        <text key={row} x={GUTTER / 2} y={rowY(row) + (row === 0 ? DROP : 8) + 11 * BASELINE}>
          {row}
        </text>
      ))}
    </g>
  );
}

/** A lifeline is solid while its node broadcasts, hollow while it receives, and thin before either. */
function Lifeline({
  sheet,
  column,
  top,
  bottom,
}: {
  sheet: Sheet;
  column: number;
  top: number;
  bottom: number;
}): JSX.Element {
  const { timeline, pitch } = sheet;
  const stretches = nth(timeline.stretches, nth(timeline.nodes, column));
  return (
    <g>
      {stretches.map(({ row, phase }, index) => {
        const next = stretches[index + 1]?.row ?? Infinity;
        if (next < top || row > bottom) return null;
        const from = rowY(Math.max(row, top - 1)) + DROP;
        const to = Math.min(rowY(Math.min(next, bottom + 1)) + DROP, heightOf(timeline));
        return <PhaseBar key={row} x={columnX(pitch, column)} {...{ from, to, phase }} plain={!sheet.showPhases} />;
      })}
    </g>
  );
}

export function PhaseBar({
  x,
  from,
  to,
  phase,
  plain,
}: {
  /** In grey, whatever the phase's number. */
  plain: boolean;
  x: number;
  from: number;
  to: number;
  phase: PhaseClass;
}): JSX.Element {
  const { fill, stroke } = phasePaint(plain ? undefined : phase.phase);
  const box = { x, y: (from + to) / 2, w: phase.kind === "start" ? 0.5 : 6, h: to - from };
  return (
    <rect
      {...rect(box, 0)}
      fill={phase.kind === "broadcast" ? stroke : fill}
      stroke={stroke}
      data-phase={phaseTag(phase)}
    >
      <title>{phaseWords(phase)}</title>
    </rect>
  );
}

const Row = pure(({ row, ...sheet }: Sheet & { row: number }) => {
  const { timeline, pitch, left, right } = sheet;
  const { trace, columns } = timeline;
  const frame = trace.frames[row - 1];
  const y = rowY(row);
  const met = metAt(trace, row);
  const pill = (node: number, state: string, phase?: PhaseClass): JSX.Element => (
    <StatePill
      key={`state ${node}`}
      {...{ sheet, y, state, phase }}
      column={nth(columns, node)}
      meeting={meets(met, node)}
    />
  );
  if (!frame) return timeline.nodes.slice(left, right).map((node) => pill(node, startOf(trace, node)));
  const changes = changesOf(frame);
  // A node that only stands by is shown again when it comes to meet a goal.
  const bystanders = [...newlyMeeting(timeline, row)].filter(
    ([node]) => !changes.some((change) => change.node === node),
  );
  const inSight = (node: number): boolean => nth(columns, node) >= left && nth(columns, node) < right;
  const xOf = (node: number): number => columnX(pitch, nth(columns, node));
  const x = xOf(frame.sender.node);
  const reach = (nodes: number[]): string => {
    const xs = nodes.map(xOf);
    const [from, to] = [xs.reduce((a, b) => Math.min(a, b), x), xs.reduce((a, b) => Math.max(a, b), x)];
    return `M${Math.min(x, from + 8)} ${y}H${Math.max(x, to - 8)}`;
  };
  const received = frame.received.map(({ node }) => node);
  const action = abridge(actionText(frame.action), 12, pitch - 26);
  const sender = stepColour(frame);
  const { lost = [], looked = [] } = frame;
  const ignored = frame.handshake ? [] : frame.ignored;
  return (
    <g data-row={row}>
      <path d={reach(looked)} stroke={colour("guard-fill")} stroke-width={7} stroke-opacity={0.5} />
      {looked.filter(inSight).map((node) => (
        <circle key={node} cx={xOf(node)} cy={y} r={6.5} fill={colour("guard-fill")} stroke={colour("guard")} />
      ))}
      <path d={reach([...ignored, ...lost])} stroke={MUTED} stroke-width={1.3} stroke-dasharray="2 4" />
      <path d={reach(received)} stroke={sender} stroke-width={frame.handshake ? 5 : 1.8} />
      {frame.handshake && <path d={reach(received)} stroke={PAPER} stroke-width={1.6} />}
      {lost.filter(inSight).map((node) => (
        <path
          key={node}
          d={crossPath({ x: xOf(node) + Math.sign(x - xOf(node)) * 12, y }, 4.5)}
          stroke={colour("removed")}
          stroke-width={2.4}
        />
      ))}
      {ignored.filter(inSight).map((node) => (
        <path
          key={node}
          d={`M${xOf(node) + Math.sign(x - xOf(node)) * 8} ${y - 6}v12`}
          stroke={MUTED}
          stroke-width={2}
        />
      ))}
      {received.filter(inSight).map((node) => (
        <path
          key={node}
          d={headPath({ x: xOf(node) + Math.sign(x - xOf(node)) * 3, y }, xOf(node) > x ? 0 : Math.PI)}
          fill={sender}
        />
      ))}
      {changes.filter(({ node }) => inSight(node)).map(({ node, to, phase }) => pill(node, to, phase))}
      {bystanders.filter(([node]) => inSight(node)).map(([node, state]) => pill(node, state))}
      <rect
        {...rect({ x, y: y - 2, w: Math.max(20, widthOf(action, 12) + 12), h: 17 })}
        fill={frame.guard && !frame.message ? colour("guard") : sender}
        stroke={PAPER}
      />
      <text x={x} y={y - 2 + 12 * BASELINE} font-size={12} fill={PAPER}>
        <title>{frame.guard ? `${frame.action} when ${frame.guard}` : frame.action}</title>
        {action}
      </text>
    </g>
  );
});

interface StatePillProps {
  sheet: Sheet;
  column: number;
  y: number;
  state: string;
  phase: PhaseClass | undefined;
  meeting: boolean;
}

function StatePill({ sheet, column, y, state, phase, meeting }: StatePillProps): JSX.Element {
  const { pitch, targets, stateHues, showPhases } = sheet;
  const covers = meeting || targets?.includes(state);
  const { fill, stroke } = showPhases ? phasePaint(phase?.phase ?? 0) : huePaint(stateHues?.get(state));
  const tag = showPhases && phase && phase.phase > 0 ? ` ${phaseTag(phase)}` : "";
  const text = abridge(state, STATE_SIZE, pitch - 22 - widthOf(tag, 10));
  const box = {
    x: columnX(pitch, column),
    y: y + DROP + 1,
    w: widthOf(text, STATE_SIZE) + widthOf(tag, 10) + 16,
    h: 19,
  };
  return (
    <g data-covers={covers || undefined}>
      <title>{state}</title>
      {covers && <rect {...rect(grow(box, 2.6))} fill={PAPER} stroke={colour("cover")} stroke-width={1.6} />}
      <rect {...rect(box)} fill={fill} stroke={stroke} stroke-width={1.1} />
      <text x={box.x} y={box.y + STATE_SIZE * BASELINE - 0.5} font-size={STATE_SIZE} fill={INK}>
        {text}
        <tspan font-size={10} fill={stroke}>
          {tag}
        </tspan>
      </text>
    </g>
  );
}
