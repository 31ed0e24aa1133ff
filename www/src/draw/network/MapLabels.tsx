import type { Network } from "../../../../pkg/phasecast.js";
import { INK, PAPER } from "../paint.ts";
import { type Box, grow, round } from "../plane/box.ts";
import { neighboursOf, nth } from "../plane/graph.ts";
import { Space } from "../plane/space.ts";
import { pure } from "../pure.ts";
import { abridge, BASELINE, widthOf } from "../text.ts";

const SIZE = 10.5;
const MOST = 40;
/** The space that each label keeps around it, in px on the screen. */
const AIR = 5;

/** From afar the nodes are dots. Those with most links are then named, as the larger towns of a map are. */
export const MapLabels = pure(({ network, boxes, zoom }: { network: Network; boxes: readonly Box[]; zoom: number }) => {
  const { names, edges } = network;
  const graph = neighboursOf(names.length, edges);
  const named = [...names.keys()].filter((node) => !/^v\d/.test(nth(names, node)));
  const space = new Space();
  const labels: (Box & { text: string })[] = [];
  for (const node of named.sort((a, b) => nth(graph, b).length - nth(graph, a).length)) {
    if (labels.length === MOST) break;
    const { x, y, h } = nth(boxes, node);
    const text = abridge(nth(names, node), SIZE, 90);
    const label = { text, x: x * zoom, y: (y - h / 2) * zoom - 8, w: widthOf(text, SIZE), h: SIZE };
    if (!space.isFree(grow(label, names.length > 3 * MOST ? 5 * AIR : AIR))) continue;
    space.take(label);
    labels.push(label);
  }
  return (
    <g
      transform={`scale(${1 / zoom})`}
      font-size={SIZE}
      fill={INK}
      stroke={PAPER}
      stroke-width={3}
      paint-order="stroke"
      pointer-events="none"
    >
      {labels.map(({ text, x, y }, index) => (
        <text key={index} x={round(x)} y={round(y + SIZE * BASELINE)}>
          {text}
        </text>
      ))}
    </g>
  );
});
