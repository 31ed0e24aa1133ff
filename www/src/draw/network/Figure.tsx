/** The network as SVG, for the page and for exports alike. */
import type { JSX } from "preact";
import type { Met, Network } from "../../../../pkg/phasecast.js";
import { optionProps } from "../board/items.ts";
import type { Sight } from "../board/useSight.ts";
import { colour, huePaint, INK, LINE, MUTED, PAPER } from "../paint.ts";
import { type Box, grow, overlap, pair, rect } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { pure } from "../pure.ts";
import { abridge, BASELINE } from "../text.ts";
import { type Layout, NODE } from "./layout.ts";
import { fitted, type Look, NAME_SIZE, NOTE_SIZE, noteOf } from "./looks.ts";

interface LinksProps {
  network: Network;
  boxes: readonly Box[];
  /** Makes each link selectable. */
  scope?: string | undefined;
}

export const Links = pure(({ network: { names, edges }, boxes, scope }: LinksProps) => {
  const paths = edges.map(([a, b]) => `M${pair(nth(boxes, a))}L${pair(nth(boxes, b))}`);
  const dense = edges.length > 4 * names.length;
  return (
    <g fill="none">
      <path d={paths.join("")} stroke={LINE} stroke-width={dense ? 0.8 : 1.6} stroke-opacity={dense ? 0.35 : 0.75} />
      {scope &&
        edges.map(([a, b], index) => (
          <path key={index} class="draw-reach" d={paths[index]} {...optionProps(scope, `e${index}`)}>
            <title>{`link ${names[a]} to ${names[b]}`}</title>
          </path>
        ))}
    </g>
  );
});

/** The links that a goal asks for, where it is met. */
export function GoalLinks({ met, boxes }: { met: Met | undefined; boxes: readonly Box[] }): JSX.Element | null {
  const paths = met?.paths.filter((path) => path.length > 1) ?? [];
  if (paths.length === 0) return null;
  const d = paths.map((path) => `M${path.map((node) => pair(nth(boxes, node))).join("L")}`).join("");
  return (
    <g data-goal-links={paths.join(" ")} fill="none" stroke-linejoin="round">
      <path d={d} stroke={colour("cover")} stroke-width={16} stroke-opacity={0.3} />
    </g>
  );
}

/** A drawing pin on a small disc, around the origin. */
export const PinMark = (): JSX.Element => (
  <g stroke={INK} stroke-width={1.2} stroke-linecap="round">
    <circle r={7.5} fill={PAPER} stroke={LINE} />
    <path d="M-3.6 3.6L0 0" />
    <circle cx={1.4} cy={-1.4} r={2.1} fill={INK} />
  </g>
);

interface NodeProps extends Look {
  node: number;
  box: Box;
  /** The width it may grow to. */
  room: number;
  noteAbove: boolean;
  /** From afar it is only a dot, of this size. */
  dot?: number | undefined;
  /** For the simulator. */
  mark?: "picked" | "movable" | undefined;
  scope?: string | undefined;
}

export const NodeShape = pure((props: NodeProps) => {
  const { node, box, room, name, pin, state, phase, fill, stroke, covers, note, mark, scope } = props;
  const { text, size, w } = fitted(props, room);
  const pill = props.dot ? { ...box, w: props.dot, h: props.dot } : { ...box, w };
  const strong = covers ? colour("cover") : stroke === huePaint().stroke ? colour("dot") : stroke;
  const facts = [
    state !== undefined && `in ${state}`,
    phase !== undefined && `phase ${phase}`,
    covers && "covers the target",
    pin && `pinned to ${pin}`,
    note !== pin && note,
    mark === "movable" ? "can move" : mark,
  ];
  const title = [name, ...facts].filter(Boolean).join(", ");
  return (
    <g
      class="draw-vertex"
      {...optionProps(scope, `v${node}`)}
      data-node={node}
      data-state={state}
      data-covers={covers || undefined}
    >
      <title>{title}</title>
      {mark && <PickRing pill={pill} picked={mark === "picked"} />}
      <rect class="draw-body" {...rect(pill)} fill={props.dot ? strong : fill} stroke={stroke} stroke-width={1.6} />
      {!props.dot && <NodeDetails {...props} pill={pill} text={text} size={size} />}
    </g>
  );
});

function NodeDetails(props: NodeProps & { pill: Box; text: string; size: number }): JSX.Element {
  const { pill, text, size, name, state, covers, pin, note, stressed, room, noteAbove } = props;
  const { x, y, w } = pill;
  return (
    <>
      {covers && <rect {...rect(grow(pill, 5))} fill="none" stroke={colour("cover")} stroke-width={2.6} />}
      {state !== undefined && (
        <text x={x} y={y - 9} font-size={NAME_SIZE} fill={MUTED}>
          {abridge(name, NAME_SIZE, w - 14)}
        </text>
      )}
      <text x={x} y={y + size * BASELINE + (state === undefined ? 0 : 4)} font-size={size} fill={INK}>
        {text}
      </text>
      {pin && (
        <g transform={`translate(${pair({ x: x + w / 2 - 5, y: y - 20 })})`}>
          <PinMark />
        </g>
      )}
      {note && <Note note={noteOf(note, pill, room, noteAbove)} stressed={stressed} />}
    </>
  );
}

export function PickRing({ pill, picked }: { pill: Box; picked: boolean }): JSX.Element {
  const line = picked ? { "stroke-width": 3.5 } : { "stroke-width": 1.5, "stroke-dasharray": "3 4" };
  return <rect {...rect(grow(pill, 4))} fill="none" stroke={colour("select")} stroke-linecap="round" {...line} />;
}

function Note({ note, stressed }: { note: Box & { text: string }; stressed: boolean }): JSX.Element {
  return (
    <g class="draw-note">
      <rect {...rect(note)} fill={stressed ? INK : PAPER} stroke={stressed ? PAPER : colour("rule")} />
      <text x={note.x} y={note.y + NOTE_SIZE * BASELINE} font-size={NOTE_SIZE} fill={stressed ? PAPER : MUTED}>
        {note.text}
      </text>
    </g>
  );
}

interface NodesProps {
  looks: readonly Look[];
  layout: Layout;
  markOf?: ((node: number) => NodeProps["mark"]) | undefined;
  scope?: string | undefined;
  /** Of a large network, only the nodes in sight are drawn. */
  sight?: Sight | undefined;
}

/** Up to this many nodes, all are drawn wherever the view is. */
const MANY = 150;
/** In px on the screen. */
const SMALLEST_DOT = 5.5;

export function Nodes({ looks, layout: { boxes, widths, notesAbove }, markOf, scope, sight }: NodesProps): JSX.Element {
  const dot = sight?.far ? Math.max(NODE.w, SMALLEST_DOT / sight.zoom) : undefined;
  const isDrawn = (node: number): boolean => !sight || looks.length <= MANY || overlap(sight.window, nth(boxes, node));
  return (
    <g>
      {looks.flatMap((look, node) =>
        isDrawn(node) ? (
          <NodeShape
            key={node}
            {...look}
            node={node}
            scope={scope}
            box={nth(boxes, node)}
            room={nth(widths, node)}
            noteAbove={nth(notesAbove, node)}
            mark={markOf?.(node)}
            dot={dot}
          />
        ) : (
          []
        ),
      )}
    </g>
  );
}
