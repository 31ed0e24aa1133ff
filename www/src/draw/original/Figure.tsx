/** A net or a machine as SVG, for the page and for exports alike. */
import type { JSX } from "preact";
import type { OriginalView } from "../../../../pkg/phasecast.js";
import { count } from "../../ui/words.ts";
import { LABEL_SIZE, LINE_HEIGHT, NAME_SIZE } from "../automaton/diagram.ts";
import { optionProps } from "../board/items.ts";
import { colour, INK, LINE, MUTED, PAPER, type Paint, paint } from "../paint.ts";
import { type Box, grow, type Point, rect, round } from "../plane/box.ts";
import { arrowPaths } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import { BASELINE } from "../text.ts";
import { type Moment, type Token, tokensIn } from "./moment.ts";
import { isMachine, type Sketch, type Vertex } from "./sketch.ts";

const TOKEN_RADIUS = 10;
const TOKEN_PITCH = 22;
export const WHOLE = { "stroke-width": 3, "stroke-dasharray": "7 4" };
export const ACTIVE = paint("phase-1");

interface FigureProps {
  view: OriginalView;
  sketch: Sketch;
  moment: Moment;
  /** Makes the parts selectable; absent in an export. */
  scope?: string | undefined;
}

/** A machine's counter is flat: its value stands at its left end, and its units sit to the right of that. */
const VALUE_WIDTH = 56;
const isFlat = ({ h }: Box): boolean => h < 50;

/** How many tokens a place has room for. More are shown as their number. */
const roomIn = (box: Box): number => Math.floor((box.w - 16 - (isFlat(box) ? VALUE_WIDTH : 0)) / TOKEN_PITCH);

const seat = (box: Box, rank: number, seats: number): Point =>
  isFlat(box)
    ? { x: box.x - box.w / 2 + 8 + VALUE_WIDTH + (rank + 0.5) * TOKEN_PITCH, y: box.y }
    : { x: box.x + (rank - (seats - 1) / 2) * TOKEN_PITCH, y: box.y + 13 };

export function Figure(props: FigureProps): JSX.Element {
  const { view, sketch, moment, scope } = props;
  const firing = moment.round?.kind === "rule" ? moment.round.index : undefined;
  const entries = sketch.scene.entries.map(arrowPaths).map(({ line, head }) => line + head);
  return (
    <g>
      <path d={entries.join("")} fill={INK} stroke={INK} stroke-width={1.4} stroke-linejoin="round" />
      {sketch.scene.arrows.map((_, index) => (
        <Arrow key={index} {...{ sketch, index, firing }} />
      ))}
      {sketch.vertices.map((vertex, at) => (
        <g key={at} class="draw-vertex" {...optionProps(scope, `v${at}`)}>
          <Shape {...{ view, vertex, moment, firing }} />
        </g>
      ))}
      <Tokens {...props} />
    </g>
  );
}

function Arrow({ sketch, index, firing }: { sketch: Sketch; index: number; firing: number | undefined }): JSX.Element {
  const { transitions, label } = nth(sketch.scene.arrows, index);
  const arcs = transitions.map((arc) => nth(sketch.arcs, arc));
  const lit = arcs.some(({ rule }) => rule === firing);
  const { line, head } = arrowPaths(nth(sketch.scene.curves, index));
  const [stroke, box] = [lit ? ACTIVE.stroke : LINE, nth(sketch.scene.labels, index)];
  const top = box.y - ((label.lines.length - 1) * LINE_HEIGHT) / 2 + LABEL_SIZE * BASELINE;
  const isLit = (arc: number | undefined): boolean => arc !== undefined && nth(sketch.arcs, arc).rule === firing;
  return (
    <g>
      <path d={line} fill="none" stroke={stroke} stroke-width={lit ? 2.4 : 1.4} {...(arcs[0]?.whole && WHOLE)} />
      <path
        d={head}
        fill={stroke}
        stroke={stroke}
        stroke-width={lit || arcs[0]?.whole ? 2.4 : 0.6}
        stroke-linejoin="round"
      />
      {arcs.some((arc) => arc.label) && (
        <g font-size={LABEL_SIZE}>
          <rect {...rect(box, 6)} fill={lit ? ACTIVE.fill : PAPER} fill-opacity={lit ? 1 : 0.85} />
          {label.lines.map((words, row) => (
            <text key={row} x={round(box.x)} y={round(top + row * LINE_HEIGHT)}>
              {words.map(({ text, transition }, column) => (
                <tspan key={column} fill={!lit || isLit(transition) ? INK : MUTED}>
                  {text}
                </tspan>
              ))}
            </text>
          ))}
        </g>
      )}
    </g>
  );
}

interface ShapeProps {
  view: OriginalView;
  vertex: Vertex;
  moment: Moment;
  firing: number | undefined;
}

function Outline({ box, target, fill, stroke }: { box: Box; target: boolean } & Paint): JSX.Element {
  return (
    <g stroke={stroke} stroke-width={1.6}>
      <rect class="draw-body" {...rect(box)} fill={fill} />
      {target && <rect {...rect(grow(box, -3.6))} fill="none" stroke-width={1.3} />}
    </g>
  );
}

function Shape({ view, vertex, moment, firing }: ShapeProps): JSX.Element {
  const { kind, index, text, box } = vertex;
  const caption = (fill: string, size = NAME_SIZE): JSX.Element => (
    <text x={box.x} y={box.y + size * BASELINE} font-size={size} fill={fill}>
      {text}
    </text>
  );
  if (kind === "place") return <Place {...{ view, vertex, moment }} />;
  if (kind === "rule") {
    const { number, effect } = nth(view.rules, index);
    return (
      <g data-rule={number} data-firing={index === firing || undefined}>
        <title>{`rule ${number} ${effect}`}</title>
        <rect class="draw-body" {...rect(grow(box, -2), 5)} fill={index === firing ? ACTIVE.stroke : MUTED} />
        {caption(PAPER, 14)}
      </g>
    );
  }
  const { name, initial, target } = nth(view.locations, index);
  const here = index === moment.location;
  return (
    <g data-location={name} data-here={here || undefined}>
      <title>
        {[name, initial && "initial", target && "target", here && "the machine is here"].filter(Boolean).join(", ")}
      </title>
      {here && (
        <rect {...rect(grow(box, 3))} fill="none" stroke={ACTIVE.stroke} stroke-width={6} stroke-opacity={0.3} />
      )}
      <Outline {...{ box, target }} {...(here ? ACTIVE : { fill: PAPER, stroke: LINE })} />
      {caption(INK)}
    </g>
  );
}

function Place({ view, vertex: { index, text, box }, moment }: Omit<ShapeProps, "firing">): JSX.Element {
  const { name, target, orMore } = nth(view.places, index);
  const [tokens, awaited] = [tokensIn(moment, index), nth(moment.awaited, index)];
  const open = orMore && !moment.round;
  const seats = tokens + Number(open);
  const written = (words: string, x = box.x): JSX.Element => (
    <text x={x} y={box.y + 13 + NAME_SIZE * BASELINE} font-size={NAME_SIZE} font-weight={600} fill={INK}>
      {words}
    </text>
  );
  const facts = [name, count(tokens, "token") + (open ? " or more" : ""), target && "in the target"];
  return (
    <g data-place={name} data-tokens={tokens}>
      <title>{facts.filter(Boolean).join(", ")}</title>
      <Outline {...{ box, target }} {...(target ? paint("cover") : { fill: colour("wash"), stroke: LINE })} />
      {isMachine(view) ? (
        <text x={box.x - box.w / 2 + 14} y={box.y + 17 * BASELINE} font-size={17} text-anchor="start" fill={INK}>
          {`${text} = ${tokens}`}
        </text>
      ) : (
        <text x={box.x} y={box.y - 7} font-size={NAME_SIZE} fill={INK}>
          {text}
        </text>
      )}
      {seats > roomIn(box)
        ? !isMachine(view) && written(`${open ? "≥ " : ""}${tokens.toLocaleString("en")}`)
        : Array.from({ length: awaited + Number(open) }, (_, extra) => {
            const { x, y } = seat(box, tokens - awaited + extra, seats);
            if (extra === awaited) return written("…", x);
            return <circle key={extra} cx={x} cy={y} r={7} fill={moment.round ? "none" : INK} stroke={INK} />;
          })}
    </g>
  );
}

/** Each is numbered as the node that it is. */
function Tokens({ view, sketch, moment, scope }: FigureProps): JSX.Element {
  const boxOf = (kind: Vertex["kind"], index: number | undefined): Box | undefined =>
    sketch.vertices.find((vertex) => vertex.kind === kind && vertex.index === index)?.box;
  const ranks = view.places.map(() => 0);
  const whereIs = ({ place, inside }: Token): (Point & { seen: boolean }) | undefined => {
    const box = boxOf("place", place);
    if (!box || place === undefined) {
      const rule = boxOf("rule", inside);
      return rule && { ...rule, seen: false };
    }
    const seats = tokensIn(moment, place);
    ranks[place] = nth(ranks, place) + 1;
    return seats > roomIn(box) ? { ...box, seen: false } : { ...seat(box, nth(ranks, place) - 1, seats), seen: true };
  };
  return (
    <g pointer-events="none">
      {moment.tokens.map((token) => {
        const at = whereIs(token);
        if (!at || !(at.seen || scope)) return null;
        const [x, y] = [round(at.x), round(at.y)];
        const placed = scope
          ? { style: { transform: `translate(${x}px, ${y}px)`, opacity: Number(at.seen) } }
          : { transform: `translate(${x} ${y})` };
        const size = token.node < 99 ? 12 : 9;
        return (
          <g key={token.node} class="draw-token" data-token={at.seen ? token.node : undefined} {...placed}>
            <circle r={TOKEN_RADIUS} fill={token.lit ? colour(token.lit) : INK} />
            <text y={size * BASELINE} font-size={size} font-weight={600} fill={PAPER}>
              {token.node + 1}
            </text>
          </g>
        );
      })}
    </g>
  );
}
