/** The geometry of one step: the ways that its message takes, and where the sender's bubble stands. */
import type { Frame } from "../../../../pkg/phasecast.js";
import { type Box, between, boundsOf, clamp, grow, heading, overlap, type Point, polar, rim } from "../plane/box.ts";
import { cheapest, nth } from "../plane/graph.ts";
import { abridge, actionText, widthOf } from "../text.ts";

/** The share of a step's time after which its message has arrived. */
export const ARRIVAL = 0.6;
export const BUBBLE_SIZE = 13;

/** The way of a message to one neighbour. That of a lost message ends halfway. */
export interface Flight {
  node: number;
  from: Point;
  to: Point;
  outcome: "received" | "partner" | "ignored" | "lost";
}

/** The part of a link that lies between its two nodes. */
function gapBetween(source: Box, target: Box): { from: Point; to: Point } {
  const angle = heading(source, target);
  return { from: polar(rim(source, angle), angle, 3), to: polar(rim(target, angle + Math.PI), angle, -3) };
}

export function flightsOf({ sender, received, ignored, lost = [], handshake }: Frame, pills: readonly Box[]): Flight[] {
  const flight = (node: number, outcome: Flight["outcome"]): Flight => {
    const { from, to } = gapBetween(nth(pills, sender.node), nth(pills, node));
    return { node, from, to: outcome === "lost" ? between(from, to, 0.55) : to, outcome };
  };
  if (handshake) return received.map(({ node }) => flight(node, "partner"));
  return [
    ...received.map(({ node }) => flight(node, "received")),
    ...ignored.map((node) => flight(node, "ignored")),
    ...lost.map((node) => flight(node, "lost")),
  ];
}

/** The sender's action and guard. It stands above the sender, unless it would cover a node, a note or a flight there. */
export function bubbleOf(frame: Frame, pills: readonly Box[], notes: readonly Box[]): Box & { text: string } {
  const action = abridge(actionText(frame.action), BUBBLE_SIZE, 130);
  const text = frame.guard ? `${action} when ${abridge(frame.guard, BUBBLE_SIZE, 130)}` : action;
  const [w, h] = [Math.max(22, widthOf(text, BUBBLE_SIZE) + 14), 21];
  const sender = nth(pills, frame.sender.node);
  const all = boundsOf(pills);
  const reach = Math.max(0, all.w / 2 + 22 - w / 2);
  const nearby = [...pills, ...notes].filter((box) => overlap(box, grow(sender, w + 40)));
  const ways = flightsOf(frame, pills).flatMap(({ from, to }) =>
    [0.1, 0.5, 0.9].map((t) => ({ ...between(from, to, t), w: 6, h: 6 })),
  );
  const spots = [13, 31].flatMap((gap) =>
    [6, 2, 7, 5, 1, 3, 0, 4].map((eighths) => {
      const angle = (eighths * Math.PI) / 4;
      const { x, y } = polar(rim(sender, angle), angle, gap);
      return { x: clamp(x + (Math.cos(angle) * w) / 2, all.x - reach, all.x + reach), y, w, h };
    }),
  );
  const covered = (spot: Box, boxes: readonly Box[]): number =>
    boxes.filter((box) => overlap(spot, grow(box, -2))).length;
  const cost = (spot: Box): number => 10 * covered(spot, nearby) + covered(spot, ways) + spots.indexOf(spot) / 20;
  return { ...cheapest(spots, cost), text };
}
