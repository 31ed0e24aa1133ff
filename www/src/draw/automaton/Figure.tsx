/** The automaton as SVG, for the page and for exports alike. */
import type { JSX } from "preact";
import type { PhaseClass, Verdict } from "../../../../pkg/phasecast.js";
import { optionProps } from "../board/items.ts";
import { colour, FADED, INK, LINE, MUTED, PAPER, PARTLY, paint, phasePaint, phaseTag, phaseWords } from "../paint.ts";
import { type Box, grow, pair, rect, round } from "../plane/box.ts";
import { arrowPaths, type Curve } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import type { AutomatonProps } from "../props.ts";
import { alike, pure } from "../pure.ts";
import { lastFrame } from "../run.ts";
import { BASELINE } from "../text.ts";
import { type Arrow, LABEL_SIZE, LINE_HEIGHT, NAME_SIZE, type Word } from "./diagram.ts";
import { countPlace, type LabelPlace } from "./labels.ts";
import type { Band, Scene } from "./scene.ts";
import { VerdictMark } from "./VerdictMark.tsx";

type Role = "sender" | "receiver";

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
  if (frame) taken.set(frame.sender.transition, "sender").set(frame.sender.to, "sender");
  const entries = scene.entries.map(arrowPaths).map(({ line, head }) => line + head);
  const unused = new Set(props.unused);
  const titleOf = ({ from, to, actions }: Arrow): string =>
    `${nth(scene.states, from).name} to ${nth(scene.states, to).name}: ${actions}`;
  const arrows = scene.arrows.map(({ transitions }, index) => {
    const used = transitions.filter((transition) => taken.has(transition));
    const roles = used.map((transition) => taken.get(transition));
    return {
      index,
      scope,
      box: nth(scene.labels, index),
      lit: roles.includes("sender") ? "sender" : roles[0],
      used: used.join(),
      struck: transitions.filter((transition) => unused.has(transition)).join(),
      idle: transitions.every((transition) => unused.has(transition)),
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
          classes={classes?.get(name)}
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
}

const ArrowLine = pure(({ index, scope, lit, curve, box, idle }: LineProps) => {
  const { line, head } = arrowPaths(curve);
  const stroke = lit ? colour(lit) : LINE;
  return (
    <g data-lit={lit} data-item={scope && `e${index}`} fill="none" stroke={stroke}>
      {scope && <path class="draw-reach" d={line} />}
      {lit && <path d={line} stroke-width={9} stroke-opacity={0.18} stroke-linecap="round" />}
      <path d={line} stroke-width={lit ? 2.6 : 1.4} {...(idle && FADED)} />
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
  const fillOf = (word: Word): string =>
    word.kind && !isStruck(word) && (!lit || used.split(",").includes(`${word.transition}`))
      ? WORD_COLOURS[word.kind]
      : MUTED;
  return (
    <g class="draw-label" {...optionProps(scope, `e${index}`)} font-size={LABEL_SIZE}>
      <title>{title}</title>
      <rect {...rect(box, 6)} fill={lit ? paint(lit).fill : PAPER} fill-opacity={lit ? 1 : bare ? 0 : 0.85} />
      {label.lines.map((line, row) => (
        <text key={row} x={round(box.x)} y={round(top + row * LINE_HEIGHT)}>
          {line.map((word, column) => (
            <tspan key={column} fill={fillOf(word)} text-decoration={isStruck(word) ? "line-through" : undefined}>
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
  classes: PhaseClass[] | undefined;
  unreachable: boolean;
  /** Whether it is a goal by itself, or a part of one. */
  target: "target" | "in a goal" | undefined;
  verdict: Verdict | undefined;
}

const StateShape = pure((props: StateProps) => {
  const { index, scope, lit, name, text, box, initial, classes = [], unreachable, target, verdict } = props;
  const [lowest] = classes;
  const faded = verdict === "uncoverable";
  const { fill, stroke } = phasePaint(faded ? undefined : lowest?.phase);
  const facts = [initial !== undefined && `${initial} initial`.trim(), target, unreachable && "unreachable", verdict];
  const title = [name, ...facts, ...classes.map(phaseWords)].filter(Boolean).join(", ");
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
            stroke-width={1.3}
            stroke-dasharray={target === "target" ? undefined : PARTLY}
          />
        )}
      </g>
      <text
        x={box.x}
        y={box.y + NAME_SIZE * BASELINE - (lowest ? 4.5 : 0)}
        font-size={NAME_SIZE}
        fill={faded ? MUTED : INK}
      >
        {text}
      </text>
      {lowest && (
        <text x={box.x} y={box.y + 15} font-size={10} fill={stroke}>
          {phaseTag(lowest) + (classes.length > 1 ? "+" : "")}
        </text>
      )}
      {verdict && <VerdictMark verdict={verdict} at={{ x: box.x + box.w / 2 - 6, y: box.y - box.h / 2 + 6 }} />}
    </g>
  );
}, alike);
