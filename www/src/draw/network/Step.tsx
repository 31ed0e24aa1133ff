/** One step drawn over the network. As it stands it is the finished step; network.css sets it moving. */
import type { JSX } from "preact";
import type { Frame } from "../../../../pkg/phasecast.js";
import { colour, MUTED, PAPER, stepColour } from "../paint.ts";
import { type Box, between, grow, heading, type Point, pair, polar, rect } from "../plane/box.ts";
import { headPath } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import { BASELINE } from "../text.ts";
import { BUBBLE_SIZE, bubbleOf, type Flight, flightsOf } from "./flights.ts";

interface StepProps {
  frame: Frame;
  pills: readonly Box[];
  /** The nodes' notes, which the sender's bubble keeps off. */
  notes?: readonly Box[];
  /** Shows the step as it begins: the message has not yet gone anywhere. */
  unsent?: boolean;
}

export function Step({ frame, pills, notes = [], unsent }: StepProps): JSX.Element {
  const sender = nth(pills, frame.sender.node);
  const stroke = stepColour(frame);
  const bubble = bubbleOf(frame, pills, notes);
  const flights = flightsOf(frame, pills);
  return (
    <g fill="none" stroke-linecap="round" stroke-linejoin="round">
      {!unsent &&
        flights.map((flight) => <Delivery key={flight.node} {...{ flight, stroke }} pill={nth(pills, flight.node)} />)}
      <rect data-sender={frame.sender.node} {...rect(grow(sender, 1))} stroke={stroke} stroke-width={3.2} />
      <g class="draw-said" transform={`translate(${pair(bubble)})`}>
        <g class="draw-bubble">
          <rect
            {...rect({ ...bubble, x: 0, y: 0 })}
            fill={frame.guard && !frame.message ? colour("guard") : stroke}
            stroke={PAPER}
          />
          <text y={BUBBLE_SIZE * BASELINE} font-size={BUBBLE_SIZE} fill={PAPER}>
            {bubble.text}
          </text>
        </g>
      </g>
    </g>
  );
}

/** Lights up the neighbours that the guard of `node` reads, and the links to them. It is drawn below the nodes. */
export function Glow({
  node,
  looked,
  pills,
}: {
  node: number;
  looked: readonly number[] | undefined;
  pills: readonly Box[];
}): JSX.Element {
  const glow = colour("guard-fill");
  return (
    <g opacity={0.75}>
      {looked?.map((other) => (
        <g key={other} data-looked={other}>
          <path d={`M${pair(nth(pills, node))}L${pair(nth(pills, other))}`} stroke={glow} stroke-width={10} />
          <rect {...rect(grow(nth(pills, other), 11))} fill={glow} stroke={glow} stroke-width={2} />
        </g>
      ))}
    </g>
  );
}

/** A small cross, which marks where a message was lost. */
export const crossPath = ({ x, y }: Point, arm = 5.5): string =>
  `M${pair({ x: x - arm, y: y - arm })}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`;

function Delivery({ flight, pill, stroke }: { flight: Flight; pill: Box; stroke: string }): JSX.Element {
  const { node, from, to, outcome } = flight;
  const angle = heading(from, to);
  const end = polar(to, angle, -6);
  const line = `M${pair(from)}L${pair(outcome === "lost" ? to : end)}`;
  if (outcome === "ignored") {
    const bar = [-1, 1].map((side) => pair(polar(end, angle + Math.PI / 2, side * 7)));
    return (
      <g class="draw-late" stroke={MUTED} data-ignored={node}>
        <path d={`M${pair(from)}L${pair(to)}`} stroke={PAPER} stroke-width={3} />
        <path d={line} stroke-width={2} stroke-dasharray="2 5" />
        <path d={`M${bar.join("L")}`} stroke-width={2.6} />
      </g>
    );
  }
  if (outcome === "lost") {
    return (
      <g stroke={stroke} data-lost={node}>
        <path class="draw-trail" d={line} stroke-width={2.8} pathLength={1} />
        <g class="draw-late">
          <path d={crossPath(to)} stroke={PAPER} stroke-width={7} />
          <path d={crossPath(to)} stroke={colour("removed")} stroke-width={3} />
        </g>
      </g>
    );
  }
  const paired = outcome === "partner";
  return (
    <g stroke={stroke} data-received={node} data-partner={paired ? node : undefined}>
      <path
        class="draw-trail"
        d={line}
        stroke-width={paired ? 8 : 2.8}
        stroke-linecap={paired ? "butt" : undefined}
        pathLength={1}
      />
      {paired && <path d={line} stroke={PAPER} stroke-width={2.6} stroke-linecap="butt" />}
      <g class="draw-late">
        <path d={headPath(to, angle, paired ? 17 : 11)} fill={stroke} />
        <rect {...rect(grow(pill, 1))} stroke={paired ? stroke : colour("receiver")} stroke-width={3.2} />
      </g>
    </g>
  );
}

/** A message on its way, drawn around the origin. It has no text, which would cover the nodes' names. */
export const Packet = ({ frame }: { frame: Frame }): JSX.Element => (
  <circle class="draw-bubble" r={6.5} fill={stepColour(frame)} stroke={PAPER} stroke-width={1.5} />
);

/** The parts that exist only while a step plays: a broadcast's pulse, and the message on its way. */
export function Motion({ frame, pills }: StepProps): JSX.Element {
  const px = ({ x, y }: Point): string => `${x}px, ${y}px`;
  return (
    <g>
      {frame.message !== undefined && !frame.handshake && (
        <rect class="draw-pulse" {...rect(nth(pills, frame.sender.node))} />
      )}
      {flightsOf(frame, pills).map(({ node, from, to, outcome }) => (
        <g
          key={node}
          class={outcome === "ignored" ? "draw-packet draw-bounces" : "draw-packet"}
          style={{ "--from": px(from), "--to": px(to), "--back": px(between(to, from, 0.3)) }}
        >
          <Packet frame={frame} />
        </g>
      ))}
    </g>
  );
}
