/** The sequence chart as SVG, for the page and for exports alike. It draws only the rows and columns it is asked for. */
import type { JSX } from "preact";
import type { PhaseClass } from "../../../../pkg/phasecast.js";
import { colour, INK, MUTED, PAPER, paint, phasePaint, phaseTag, phaseWords } from "../paint.ts";
import { grow, rect } from "../plane/box.ts";
import { headPath } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import { pure } from "../pure.ts";
import { changesOf, meets, metAt, startOf } from "../run.ts";
import { abridge, actionText, BASELINE, widthOf } from "../text.ts";
import { GUTTER, HEAD, heightOf, newlyMeeting, rowY, STATE_SIZE, type Timeline } from "./timeline.ts";

/** From a row's message down to the middle of its states. */
const DROP = 16;

/** The columns from `left` up to `right`, each `pitch` wide. */
export interface Sheet {
  timeline: Timeline;
  targets: readonly string[] | undefined;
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
    {range(sheet.left, sheet.right).map((column) => (
      <Lifeline key={column} {...{ sheet, column, top, bottom }} />
    ))}
    {range(top, bottom).map((row) => (
      <Row key={`row ${row}`} {...sheet} row={row} />
    ))}
  </g>
));

export function RowNumbers({ top, bottom }: { top: number; bottom: number }): JSX.Element {
  return (
    <g font-size={11} fill={MUTED}>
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
        return <PhaseBar key={row} x={columnX(pitch, column)} {...{ from, to, phase }} />;
      })}
    </g>
  );
}

export function PhaseBar({
  x,
  from,
  to,
  phase,
}: {
  x: number;
  from: number;
  to: number;
  phase: PhaseClass;
}): JSX.Element {
  const { fill, stroke } = phasePaint(phase.phase);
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
  const sender = colour("sender");
  return (
    <g data-row={row}>
      <path d={reach(frame.ignored)} stroke={MUTED} stroke-width={1.3} stroke-dasharray="2 4" />
      <path d={reach(received)} stroke={sender} stroke-width={1.8} />
      {frame.ignored.filter(inSight).map((node) => (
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
      <rect {...rect({ x, y: y - 2, w: Math.max(20, widthOf(action, 12) + 12), h: 17 })} fill={sender} stroke={PAPER} />
      <text x={x} y={y - 2 + 12 * BASELINE} font-size={12} fill={PAPER}>
        <title>{frame.action}</title>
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

function StatePill({ sheet: { pitch, targets }, column, y, state, phase, meeting }: StatePillProps): JSX.Element {
  const covers = meeting || targets?.includes(state);
  const { fill, stroke } = covers ? paint("cover") : phasePaint(phase?.phase ?? 0);
  const tag = phase && phase.phase > 0 ? ` ${phaseTag(phase)}` : "";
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
      {covers && <rect {...rect(grow(box, 2.6))} fill={PAPER} stroke={stroke} stroke-width={1.3} />}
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
