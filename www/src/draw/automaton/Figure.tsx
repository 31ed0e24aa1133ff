/** The automaton as SVG, for the page and for exports alike. */
import type { JSX } from "preact";
import type { PhaseClass, Verdict } from "../../../../pkg/phasecast.js";
import { optionProps } from "../board/items.ts";
import { huesOfStates } from "../hues.ts";
import {
  colour,
  FADED,
  huePaint,
  INK,
  LINE,
  MUTED,
  PAPER,
  PARTLY,
  paint,
  phasePaint,
  phaseTag,
  phaseWords,
} from "../paint.ts";
import { type Box, grow, pair, rect, round } from "../plane/box.ts";
import { arrowPaths, type Curve } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import type { AutomatonProps } from "../props.ts";
import { alike, pure } from "../pure.ts";
import { lastFrame } from "../run.ts";
import { abridge, BASELINE, isHandshake, widthOf } from "../text.ts";
import { type Arrow, LABEL_SIZE, LINE_HEIGHT, labelOf, NAME_SIZE, type Word } from "./diagram.ts";
import type { Transition } from "./difference.ts";
import { countPlace, type LabelPlace } from "./labels.ts";
import type { Band, Scene } from "./scene.ts";
import { VerdictMark } from "./VerdictMark.tsx";

/** Why a part is lit: for its role in the last step, or because it differs from another version of the protocol. */
type Role = "sender" | "handshake" | "receiver" | "added" | "removed";

interface Part {
  index: number;
  /** Makes the parts selectable; absent in an export. */
  scope: string | undefined;
  lit: Role | undefined;
}

export function Figure({ scene, scope, ...props }: AutomatonProps & { scene: Scene; scope?: string }): JSX.Element {
  const classes = props.classes && new Map(props.classes.map(({ state, classes }) => [state, classes]));
  const verdicts = new Map(props.coverability?.map(({ state, verdict }) => [state, verdict]));
  const targets = new Set(props.targets ?? props.protocol.targets);
  const named = new Set(props.named ?? props.protocol.named);
  const frame = props.stale ? undefined : lastFrame(props.playback);
  const taken = new Map<number | string, Role>();
  for (const { transition, to } of frame?.received ?? []) taken.set(transition, "receiver").set(to, "receiver");
  const sending = frame?.handshake ? "handshake" : "sender";
  if (frame) taken.set(frame.sender.transition, sending).set(frame.sender.to, sending);
  const all: readonly Transition[] = props.protocol.transitions;
  const showPhases = props.showPhases || props.layered;
  const hues = huesOfStates(props.protocol);
  const entries = scene.entries.map(arrowPaths).map(({ line, head }) => line + head);
  const unused = new Set(props.unused);
  const titleOf = ({ from, to, transitions }: Arrow): string => {
    const labels = transitions.map((index) => [nth(all, index).change, labelOf(nth(all, index))].join(" ").trim());
    return `${nth(scene.states, from).name} to ${nth(scene.states, to).name}: ${labels.join(", ")}`;
  };
  const arrows = scene.arrows.map(({ transitions }, index) => {
    const used = transitions.filter((transition) => taken.has(transition));
    const roles = used.map((transition) => taken.get(transition));
    const changed = (change: Transition["change"]): number[] =>
      transitions.filter((it) => nth(all, it).change === change);
    const [added, removed] = [changed("added"), changed("removed")];
    const gone = removed.length === transitions.length;
    return {
      index,
      scope,
      box: nth(scene.labels, index),
      lit: added.length > 0 ? "added" : removed.length > 0 ? "removed" : roles.includes(sending) ? sending : roles[0],
      used: [...used, ...added].join(),
      struck: [...transitions.filter((transition) => unused.has(transition)), ...removed].join(),
      idle: gone || transitions.every((transition) => unused.has(transition)),
      paired: transitions.some((transition) => isHandshake(nth(all, transition).action)),
    } as const;
  });
  return (
    <g>
      <g>
        {scene.bands.map((band) => (
          <PhaseBand key={band.phase} band={band} />
        ))}
        <path d={entries.join("")} fill={INK} stroke={INK} stroke-width={1.4} stroke-linejoin="round" />
        {scene.counts.map((count, role) => {
          const { x, y } = countPlace(nth(scene.entries, role), count);
          return (
            count.text && (
              <text
                key={role}
                data-count
                x={round(x)}
                y={round(y + LABEL_SIZE * BASELINE)}
                font-size={LABEL_SIZE}
                fill={INK}
              >
                {count.text}
              </text>
            )
          );
        })}
        {arrows.map((arrow) => (
          <ArrowLine key={arrow.index} {...arrow} curve={nth(scene.curves, arrow.index)} />
        ))}
      </g>
      {scene.states.map(({ name, text }, index) => (
        <StateShape
          key={name}
          {...{ index, scope, name, text }}
          box={nth(scene.boxes, index)}
          initial={scene.counts[scene.starts.indexOf(index)]?.text}
          lit={taken.get(name)}
          hue={hues.get(name)}
          classes={showPhases ? (classes?.get(name) ?? []) : undefined}
          members={props.targetMembers?.get(name)}
          unreachable={classes !== undefined && !classes.get(name)?.length}
          target={targets.has(name) ? "target" : named.has(name) ? "in a goal" : undefined}
          verdict={verdicts.get(name)}
        />
      ))}
      {arrows.map((arrow) => (
        <ArrowLabel
          key={arrow.index}
          {...arrow}
          arrow={nth(scene.arrows, arrow.index)}
          title={titleOf(nth(scene.arrows, arrow.index))}
          bare={scene.bands.length > 0}
        />
      ))}
    </g>
  );
}

function PhaseBand({ band }: { band: Band }): JSX.Element {
  const { fill, stroke } = phasePaint(band.phase);
  const shape = rect(band, 10);
  return (
    <g data-band={band.phase}>
      <rect {...shape} fill={fill} fill-opacity={0.4} stroke={fill} />
      <text x={shape.x + 10} y={shape.y + 19} font-size={13} text-anchor="start" fill={stroke}>
        phase {band.phase}
      </text>
    </g>
  );
}

interface LineProps extends Part {
  curve: Curve;
  box: LabelPlace;
  /** None of its transitions ever fires. */
  idle: boolean;
  /** One of its transitions is a handshake, so its line is doubled. */
  paired: boolean;
}

const ArrowLine = pure(({ index, scope, lit, curve, box, idle, paired }: LineProps) => {
  const { line, head } = arrowPaths(curve);
  const stroke = lit ? colour(lit) : LINE;
  return (
    <g data-lit={lit} data-item={scope && `e${index}`} fill="none" stroke={stroke}>
      {scope && <path class="draw-reach" d={line} />}
      {lit && <path d={line} stroke-width={9} stroke-opacity={0.18} stroke-linecap="round" />}
      <path d={line} stroke-width={(lit ? 2.6 : 1.4) + (paired ? 2.6 : 0)} {...(idle && FADED)} />
      {paired && <path d={line} stroke={PAPER} stroke-width={1.6} />}
      <path d={head} fill={idle ? PAPER : stroke} stroke-width={lit ? 2.4 : 0.6} stroke-linejoin="round" />
      {box.leader && <path d={`M${pair(box.leader)}L${pair(box)}`} stroke-width={0.8} stroke-dasharray="1 3" />}
    </g>
  );
}, alike);

const WORD_COLOURS = {
  broadcast: colour("sender"),
  receive: colour("receiver"),
  default: colour("receiver"),
  internal: INK,
  handshake: colour("handshake"),
  guard: colour("guard"),
};

interface LabelProps extends Part {
  arrow: Arrow;
  title: string;
  box: Box;
  /** The transitions that the step took, so that the label's other actions can stand back. */
  used: string;
  /** The transitions that never fire. */
  struck: string;
  /** Whether to do without the patch of paper behind the text. */
  bare: boolean;
}

const ArrowLabel = pure(({ index, scope, lit, arrow: { label }, title, box, used, struck, bare }: LabelProps) => {
  const isStruck = ({ transition }: Word): boolean => struck.split(",").includes(`${transition}`);
  const top = box.y - ((label.lines.length - 1) * LINE_HEIGHT) / 2 + LABEL_SIZE * BASELINE;
  const differs = lit === "added" || lit === "removed";
  const fillOf = (word: Word): string => {
    const isUsed = used.split(",").includes(`${word.transition}`);
    if (differs) return isStruck(word) ? colour("removed") : isUsed ? colour("added") : MUTED;
    return word.kind && !isStruck(word) && (!lit || isUsed || word.kind === "guard") ? WORD_COLOURS[word.kind] : MUTED;
  };
  return (
    <g class="draw-label" {...optionProps(scope, `e${index}`)} font-size={LABEL_SIZE} data-lit-label={lit}>
      <title>{title}</title>
      <rect {...rect(box, 6)} fill={lit ? paint(lit).fill : PAPER} fill-opacity={lit ? 1 : bare ? 0 : 0.85} />
      {label.lines.map((line, row) => (
        <text key={row} x={round(box.x)} y={round(top + row * LINE_HEIGHT)}>
          {line.map((word, column) => (
            <tspan
              key={column}
              fill={fillOf(word)}
              text-decoration={isStruck(word) && !differs ? "line-through" : undefined}
            >
              {word.text}
            </tspan>
          ))}
        </text>
      ))}
    </g>
  );
}, alike);

interface StateProps extends Part {
  name: string;
  text: string;
  box: Box;
  /** The count of an initial state, which may be empty. */
  initial: string | undefined;
  hue: number | undefined;
  /** Absent unless phases are shown. */
  classes: PhaseClass[] | undefined;
  /** If it is a family and the goals name only some of its members: those. */
  members: readonly string[] | undefined;
  unreachable: boolean;
  /** Whether it is a goal by itself, or a part of one. */
  target: "target" | "in a goal" | undefined;
  verdict: Verdict | undefined;
}

const StateShape = pure((props: StateProps) => {
  const { index, scope, lit, name, text, box, initial, hue, classes, members, unreachable, verdict } = props;
  const lowest = classes?.[0];
  const faded = verdict === "uncoverable";
  const { fill, stroke } =
    faded || unreachable ? phasePaint(undefined) : classes ? phasePaint(lowest?.phase) : huePaint(hue);
  // A ring would claim the whole family, even the member that nodes start in.
  const target = members ? undefined : props.target;
  const values = members && `goal: ${members.map((member) => member.replace(/^[^(]*\((.*)\)$/, "$1")).join(" | ")}`;
  const goal = values && (widthOf(values, 10) <= box.w - 16 ? values : "goal: some");
  const code = lowest && phaseTag(lowest) + (classes.length > 1 ? "+" : "");
  const subtitle = [code, goal].filter(Boolean).join(" ");
  const facts = [
    initial !== undefined && `${initial} initial`.trim(),
    members ? `with ${members.slice(0, 4).join(", ")} in a goal` : target,
    unreachable && "unreachable",
    verdict,
  ];
  const title = [name, ...facts, ...(classes ?? []).map(phaseWords)].filter(Boolean).join(", ");
  return (
    <g class="draw-vertex" {...optionProps(scope, `v${index}`)} data-state-name={name} data-shade={verdict}>
      <title>{title}</title>
      {lit && <rect {...rect(grow(box, 3))} fill="none" stroke={colour(lit)} stroke-width={6} stroke-opacity={0.3} />}
      <g stroke={stroke} stroke-width={1.6} stroke-dasharray={unreachable || faded ? "4 3" : undefined}>
        <rect class="draw-body" {...rect(box)} fill={fill} />
        {target && (
          <rect
            {...rect(grow(box, -3.6))}
            fill="none"
            stroke={colour("cover")}
            stroke-width={1.5}
            stroke-dasharray={target === "target" ? undefined : PARTLY}
          />
        )}
      </g>
      <text
        class="draw-name"
        x={box.x}
        y={box.y + NAME_SIZE * BASELINE - (subtitle ? 4.5 : 0)}
        font-size={NAME_SIZE}
        fill={faded ? MUTED : INK}
      >
        {text}
      </text>
      {subtitle && (
        <text x={box.x} y={box.y + 15} font-size={10} fill={goal ? colour("cover") : stroke}>
          {abridge(subtitle, 10, box.w - 16)}
        </text>
      )}
      {verdict && <VerdictMark verdict={verdict} at={{ x: box.x + box.w / 2 - 6, y: box.y - box.h / 2 + 6 }} />}
    </g>
  );
}, alike);
