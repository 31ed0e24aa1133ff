/** A small still picture of a protocol or a network, for a card. It shows the shape and leaves out the labels. */
import type { ComponentChildren, JSX } from "preact";
import type { Network, ProtocolView } from "../../../pkg/phasecast.js";
import { arrangeRoughly } from "./automaton/arrange.ts";
import { diagramOf, NAME_SIZE } from "./automaton/diagram.ts";
import { route } from "./automaton/route.ts";
import { huesOfStates } from "./hues.ts";
import { protocolTooLarge } from "./limits.ts";
import { Links } from "./network/Figure.tsx";
import { placeNodes } from "./network/layout.ts";
import { colour, huePaint, INK, LINE } from "./paint.ts";
import { type Box, boundsOf, grow, rect } from "./plane/box.ts";
import { arrowPaths, sample } from "./plane/curve.ts";
import { neighboursOf, nth } from "./plane/graph.ts";
import { placeAll } from "./plane/pins.ts";
import { pure } from "./pure.ts";
import { abridge, BASELINE, TEXT, widthOf } from "./text.ts";

/** The room that a thumbnail is laid out for. A smaller picture is not enlarged beyond it. */
const ROOM = { w: 330, h: 150 };
/** With more states than this, they are dots without names. */
const MOST_NAMED = 6;
const DOT = 26;

function Frame({ bounds, children }: { bounds: Box; children: ComponentChildren }): JSX.Element {
  const { w, h } = grow(bounds, 8);
  const { x, y, width, height } = rect({ ...bounds, w: Math.max(w, 0.8 * ROOM.w), h: Math.max(h, 0.8 * ROOM.h) });
  return (
    <svg {...TEXT} width="100%" height="100%" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
      {children}
    </svg>
  );
}

function OfProtocol({ protocol }: { protocol: ProtocolView }): JSX.Element {
  const whole = diagramOf(protocol, () => false);
  const named = whole.states.length <= MOST_NAMED;
  const states = whole.states.map((state) => {
    const text = named ? abridge(state.name.replace(/\(.*/, ""), NAME_SIZE, 84) : "";
    return { ...state, text, w: Math.max(named ? 34 : DOT, widthOf(text, NAME_SIZE) + 20), h: named ? 34 : DOT };
  });
  const arrows = whole.arrows
    .filter(({ form }) => form === "edge")
    .map((arrow) => ({ ...arrow, label: { lines: [], w: 2, h: 0 } }));
  const diagram = { ...whole, states, arrows };
  const boxes = placeAll(states, [], neighboursOf(states.length, []), arrangeRoughly(diagram, ROOM));
  const { curves, entries } = route(diagram, boxes);
  const hues = huesOfStates(protocol);
  const paths = [...curves, ...entries].map(arrowPaths);
  return (
    <Frame bounds={boundsOf([...boxes, ...[...curves, ...entries].flatMap((curve) => sample(curve, 1, 6))])}>
      <path d={paths.map(({ line }) => line).join("")} fill="none" stroke={LINE} stroke-width={1.6} />
      <path d={paths.map(({ head }) => head).join("")} fill={LINE} />
      {states.map(({ name, text }, state) => {
        const box = nth(boxes, state);
        return (
          <g key={name} stroke-width={1.8}>
            <rect {...rect(box)} {...huePaint(hues.get(name))} />
            {protocol.named.includes(name) && <rect {...rect(grow(box, 4))} fill="none" stroke={colour("cover")} />}
            <text x={box.x} y={box.y + NAME_SIZE * BASELINE} font-size={NAME_SIZE} fill={INK}>
              {text}
            </text>
          </g>
        );
      })}
    </Frame>
  );
}

function OfNetwork({ network }: { network: Network }): JSX.Element {
  const boxes = placeNodes(network, { w: 2 * ROOM.w, h: 2 * ROOM.h });
  return (
    <Frame bounds={boundsOf(boxes)}>
      <Links network={network} boxes={boxes} />
      {boxes.map((box, node) => (
        <rect key={node} {...rect(grow(box, -5))} {...huePaint(3)} stroke-width={2.5} />
      ))}
    </Frame>
  );
}

export const Thumbnail = pure(({ protocol, network }: { protocol?: ProtocolView; network?: Network }) => {
  if (network) return <OfNetwork network={network} />;
  return protocol && protocol.stateCount > 0 && !protocolTooLarge(protocol) ? <OfProtocol protocol={protocol} /> : null;
});
