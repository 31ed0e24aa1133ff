/** The largest things that are drawn. docs/limits.md states these figures. */

import type { Network, ProtocolView, Trace } from "../../../pkg/phasecast.js";
import { count } from "../ui/words.ts";

const STATES = 400;
const ARROWS = 800;
const NODES = 1000;
const LINKS = 5000;
const EXPORTED_STEPS = 2000;
const STRIP_NODES = 1000;

/** Why the protocol is not drawn, if it is not. */
export function protocolTooLarge(protocol: ProtocolView): string | undefined {
  const arrows = new Set(protocol.transitions.map(({ from, to }) => `${from}\n${to}`)).size;
  if (!protocol.truncated && protocol.stateCount <= STATES && arrows <= ARROWS) return undefined;
  const size = `${count(protocol.stateCount, "state")} and ${count(protocol.transitionCount, "transition")}`;
  return `This protocol has ${size}. Drawing stops at ${count(STATES, "state")} or ${count(ARROWS, "arrow")}.`;
}

/** Why the network is not drawn, if it is not. */
export function networkTooLarge({ names, edges }: Network): string | undefined {
  if (names.length <= NODES && edges.length <= LINKS) return undefined;
  const size = `${count(names.length, "node")} and ${count(edges.length, "link")}`;
  return `This network has ${size}. Drawing stops at ${count(NODES, "node")} or ${count(LINKS, "link")}.`;
}

/** Why the run is not exported as a picture, if it is not. */
export function runTooLarge({ frames }: Trace): string | undefined {
  if (frames.length <= EXPORTED_STEPS) return undefined;
  const limit = count(EXPORTED_STEPS, "step");
  return `This run has ${count(frames.length, "step")}. A picture holds at most ${limit}: export it as JSON instead.`;
}

/** Why the run is not exported as a strip, if it is not. */
export function stripTooLarge({ names }: Network, { frames }: Trace): string | undefined {
  if (names.length * (frames.length + 1) <= STRIP_NODES) return undefined;
  const size = `${count(frames.length + 1, "configuration")} of ${count(names.length, "node")}`;
  return `This run has ${size}. A strip holds at most ${count(STRIP_NODES, "node")} in all: export the chart instead.`;
}
