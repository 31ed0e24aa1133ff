import type { JSX } from "preact";
import type { Frame } from "../../../../pkg/phasecast.js";
import { boundsOf, grow, polar, rect } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { TEXT } from "../text.ts";
import { Nodes } from "./Figure.tsx";
import { NODE } from "./layout.ts";
import { type Look, pillsOf } from "./looks.ts";
import { Glow, Step } from "./Step.tsx";

const MOST = 6;

/** The sender and its first few neighbours at a size that can be read, for a network that as a whole cannot. */
export function Closeup({ frame, looks }: { frame: Frame; looks: readonly Look[] }): JSX.Element {
  const received = frame.received.slice(0, MOST);
  const others = [...(frame.lost ?? []), ...frame.ignored, ...(frame.looked ?? [])];
  const involved = [...new Set([frame.sender.node, ...frame.received.map(({ node }) => node), ...others])];
  const nodes = involved.slice(0, MOST + 1);
  const more = involved.length - nodes.length;
  const renumbered = (list: readonly number[] = []): number[] =>
    list.map((node) => nodes.indexOf(node)).filter((place) => place >= 0);
  const centre = { x: 0, y: 0, ...NODE };
  const boxes = nodes.map((_, place) =>
    place === 0 ? centre : { ...polar(centre, Math.PI / 2 + (2 * Math.PI * place) / (nodes.length - 1), 104), ...NODE },
  );
  const shown = nodes.map((node) => ({ ...nth(looks, node), note: undefined }));
  const layout = { boxes, widths: nodes.map(() => 76), notesAbove: nodes.map(() => false) };
  const pills = pillsOf(layout, shown);
  const local: Frame = {
    ...frame,
    sender: { ...frame.sender, node: 0 },
    received: received.map((change, index) => ({ ...change, node: index + 1 })),
    ignored: renumbered(frame.ignored),
    lost: renumbered(frame.lost),
    looked: renumbered(frame.looked),
  };
  const { x, y, width, height } = rect(boundsOf([grow(centre, 30), ...boxes.map((box) => grow(box, 16))]));
  return (
    <div class="draw-closeup" aria-hidden="true">
      <svg {...TEXT} viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
        <Glow node={0} looked={local.looked} pills={pills} />
        <Nodes looks={shown} layout={layout} />
        <Step frame={local} pills={pills} />
      </svg>
      {more > 0 && <p>and {more} more</p>}
    </div>
  );
}
