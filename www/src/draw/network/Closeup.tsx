import type { JSX } from "preact";
import type { Frame } from "../../../../pkg/phasecast.js";
import { boundsOf, grow, polar, rect } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { TEXT } from "../text.ts";
import { Nodes } from "./Figure.tsx";
import { NODE } from "./layout.ts";
import { type Look, pillsOf } from "./looks.ts";
import { Step } from "./Step.tsx";

const MOST = 6;

/** The sender and its first few neighbours at a size that can be read, for a network that as a whole cannot. */
export function Closeup({ frame, looks }: { frame: Frame; looks: readonly Look[] }): JSX.Element {
  const received = frame.received.slice(0, MOST);
  const ignored = frame.ignored.slice(0, MOST - received.length);
  const nodes = [frame.sender.node, ...received.map(({ node }) => node), ...ignored];
  const more = frame.received.length + frame.ignored.length + 1 - nodes.length;
  const centre = { x: 0, y: 0, ...NODE };
  const boxes = nodes.map((_, place) =>
    place === 0 ? centre : { ...polar(centre, Math.PI / 2 + (2 * Math.PI * place) / (nodes.length - 1), 84), ...NODE },
  );
  const [shown, widths] = [nodes.map((node) => nth(looks, node)), nodes.map(() => 64)];
  const local: Frame = {
    action: frame.action,
    sender: { ...frame.sender, node: 0 },
    received: received.map((change, index) => ({ ...change, node: index + 1 })),
    ignored: ignored.map((_, index) => index + 1 + received.length),
  };
  const { x, y, width, height } = rect(boundsOf([grow(centre, 30), ...boxes.map((box) => grow(box, 8))]));
  return (
    <div class="draw-closeup" aria-hidden="true">
      <svg {...TEXT} viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
        <Nodes looks={shown} {...{ boxes, widths }} />
        <Step frame={local} pills={pillsOf(boxes, widths, shown)} />
      </svg>
      {more > 0 && <p>and {more} more</p>}
    </div>
  );
}
