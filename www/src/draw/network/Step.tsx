/** One step drawn over the network. As it stands it is the finished step; network.css sets it moving. */
import type { JSX } from "preact";
import type { Frame } from "../../../../pkg/phasecast.js";
import { colour, MUTED, PAPER } from "../paint.ts";
import { type Box, between, grow, heading, type Point, pair, polar, rect, rim } from "../plane/box.ts";
import { headPath } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import { abridge, actionText, BASELINE, widthOf } from "../text.ts";

/** The share of a step's time after which its message has arrived. */
export const ARRIVAL = 0.6;
/** With more hearers than this, the copies of a message are dots. */
const MOST_NAMED = 8;

/** The way of a message to one neighbour. */
export interface Flight {
  node: number;
  from: Point;
  to: Point;
  received: boolean;
}

export function flightsOf({ sender, received, ignored }: Frame, pills: readonly Box[]): Flight[] {
  const source = nth(pills, sender.node);
  return [...received.map(({ node }) => node), ...ignored].map((node, index) => {
    const angle = heading(source, nth(pills, node));
    const to = polar(rim(nth(pills, node), angle + Math.PI), angle, -3);
    return { node, from: polar(rim(source, angle), angle, 3), to, received: index < received.length };
  });
}

/** The sender's bubble keeps off the step's own flights, or off those in `avoid`. */
export function Step({ frame, pills, avoid }: { frame: Frame; pills: readonly Box[]; avoid?: Flight[] }): JSX.Element {
  const flights = flightsOf(frame, pills);
  const sender = nth(pills, frame.sender.node);
  const action = abridge(actionText(frame.action), 13, 110);
  return (
    <g fill="none" stroke-linecap="round" stroke-linejoin="round">
      {flights.map((flight) => (
        <Delivery key={flight.node} flight={flight} pill={nth(pills, flight.node)} />
      ))}
      <rect data-sender={frame.sender.node} {...rect(grow(sender, 1))} stroke={colour("sender")} stroke-width={3.2} />
      <g class="draw-said" transform={`translate(${pair(bubbleSpot(sender, avoid ?? flights, widthOf(action, 13)))})`}>
        <Bubble text={action} />
      </g>
    </g>
  );
}

function Delivery({ flight: { node, from, to, received }, pill }: { flight: Flight; pill: Box }): JSX.Element {
  const angle = heading(from, to);
  const end = polar(to, angle, -6);
  const stroke = received ? colour("sender") : MUTED;
  const bar = [-1, 1].map((side) => pair(polar(end, angle + Math.PI / 2, side * 7)));
  return (
    <g stroke={stroke} {...{ [received ? "data-received" : "data-ignored"]: node }}>
      {!received && <path class="draw-late" d={`M${pair(from)}L${pair(to)}`} stroke={PAPER} stroke-width={3} />}
      <path
        class={received ? "draw-trail" : "draw-late"}
        d={`M${pair(from)}L${pair(end)}`}
        stroke-width={received ? 2.8 : 2}
        {...(received ? { pathLength: 1 } : { "stroke-dasharray": "2 5" })}
      />
      <g class="draw-late">
        {received ? (
          <path d={headPath(to, angle, 11)} fill={stroke} />
        ) : (
          <path d={`M${bar.join("L")}`} stroke-width={2.6} />
        )}
        {received && <rect {...rect(grow(pill, 1))} stroke={colour("receiver")} stroke-width={3.2} />}
      </g>
    </g>
  );
}

/** Over the sender's head if no link is there, and otherwise in the widest gap between its links. */
function bubbleSpot(sender: Box, flights: readonly Flight[], width: number): Point {
  const clear = (angle: number): number =>
    Math.min(0.8, ...flights.map(({ from }) => 1 - Math.cos(heading(sender, from) - angle)));
  const angles = [6, 2, 7, 5, 1, 3, 0, 4].map((eighths) => (eighths * Math.PI) / 4);
  const angle = angles.reduce((best, next) => (clear(next) > clear(best) + 0.1 ? next : best));
  const at = polar(rim(sender, angle), angle, 10);
  return { x: at.x + (Math.cos(angle) * width) / 2, y: at.y };
}

/** A message, drawn around the origin. */
export function Bubble({ text }: { text: string }): JSX.Element {
  if (text === "") return <circle class="draw-bubble" r={6} fill={colour("sender")} stroke={PAPER} />;
  return (
    <g class="draw-bubble">
      <rect
        {...rect({ x: 0, y: 0, w: Math.max(22, widthOf(text, 13) + 14), h: 21 })}
        fill={colour("sender")}
        stroke={PAPER}
      />
      <text y={13 * BASELINE} font-size={13} fill={PAPER}>
        {text}
      </text>
    </g>
  );
}

/** What the travelling copies of a message say. */
export const packetText = (frame: Frame, flights: readonly Flight[]): string =>
  flights.length > MOST_NAMED ? "" : abridge(frame.message ?? "", 13, 70);

/** The parts that exist only while a step plays: the sender's pulse, and the message on its way. */
export function Motion({ frame, pills }: { frame: Frame; pills: readonly Box[] }): JSX.Element {
  const flights = flightsOf(frame, pills);
  const text = packetText(frame, flights);
  const px = ({ x, y }: Point): string => `${x}px, ${y}px`;
  return (
    <g>
      <rect class="draw-pulse" {...rect(nth(pills, frame.sender.node))} />
      {flights.map(({ node, from, to, received }) => (
        <g
          key={node}
          class={received ? "draw-packet" : "draw-packet draw-bounces"}
          style={{ "--from": px(from), "--to": px(to), "--back": px(between(to, from, 0.3)) }}
        >
          <Bubble text={text} />
        </g>
      ))}
    </g>
  );
}
