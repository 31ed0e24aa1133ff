/** A small still network whose nodes stand for sets of states, as in a goal or a proof. It flows with the text. */
import type { JSX } from "preact";
import { INK, LINE, PAPER, type Paint, paint } from "../paint.ts";
import { type Box, boundsOf, grow, pair, rect, round } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { abridge, BASELINE, fontEpoch, TEXT, widthOf } from "../text.ts";
import { placeNodes } from "./layout.ts";

const SIZE = 13;
const LINE_HEIGHT = 16;
const LINE_ROOM = 120;
const MOST_LINES = 4;
/** The least length of a link. */
const GAP = 18;

export interface PatternProps {
  /** For each node, the states that it may be in. A node with none is drawn empty: it may be in any. */
  nodes: readonly (readonly string[])[];
  edges: readonly [number, number][];
  /** Nodes to draw in the colour of the goal. */
  marked?: readonly number[] | undefined;
  /** A node to draw in the colour of a sender. */
  sender?: number | undefined;
}

function linesOf(states: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [index, state] of states.entries()) {
    const left = states.length - index;
    const word = abridge(state, SIZE, LINE_ROOM) + (left > 1 ? " |" : "");
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(joined, SIZE) <= LINE_ROOM) lines[lines.length - 1] = joined;
    else if (lines.length < MOST_LINES - 1 || left === 1) lines.push(word);
    else return [...lines, `${left} more`];
  }
  return lines;
}

/** The network's usual layout, scaled on each axis until the boxes just keep apart. Lone nodes stand in a row. */
function boxesOf(labels: readonly string[][], edges: PatternProps["edges"]): Box[] {
  const names = labels.map((_, node) => `${node}`);
  const links = edges.length > 0 ? [...edges] : names.slice(1).map((_, node): [number, number] => [node, node + 1]);
  const boxes = placeNodes({ names, edges: links, positions: [] }, { w: 4000, h: 400 }).map(({ x, y }, node) => {
    const lines = nth(labels, node);
    const w = Math.max(10, ...lines.map((line) => widthOf(line, SIZE))) + 16;
    return { x, y, w, h: Math.max(1, lines.length) * LINE_HEIGHT + 10 };
  });
  let [wide, tall] = [0.3, 0.3];
  boxes.forEach((a, node) => {
    for (const b of boxes.slice(0, node)) {
      const across = ((a.w + b.w) / 2 + GAP) / Math.abs(a.x - b.x);
      const down = ((a.h + b.h) / 2 + GAP) / Math.abs(a.y - b.y);
      if (across < down) wide = Math.max(wide, across);
      else tall = Math.max(tall, down);
    }
  });
  return boxes.map((box) => ({ ...box, x: box.x * wide, y: box.y * tall }));
}

export function Pattern({ nodes, edges, marked, sender }: PatternProps): JSX.Element {
  void fontEpoch.value;
  const labels = nodes.map(linesOf);
  const boxes = boxesOf(labels, edges);
  const { x, y, width, height } = rect(grow(boundsOf(boxes), 2));
  const nameOf = (node: number): string => nth(nodes, node).join(" or ") || "any state";
  const paintOf = (node: number): Paint =>
    node === sender ? paint("sender") : marked?.includes(node) ? paint("cover") : { fill: PAPER, stroke: LINE };
  const lone = [...nodes.keys()].filter((node) => !edges.some((edge) => edge.includes(node)));
  const words = [...edges.map(([a, b]) => `${nameOf(a)} next to ${nameOf(b)}`), ...lone.map(nameOf)].join("; ");
  return (
    <svg
      {...TEXT}
      class="draw-pattern"
      role="img"
      viewBox={`${x} ${y} ${width} ${height}`}
      style={{ width: `${width / 16}rem`, height: "auto", maxWidth: "100%" }}
      font-size={SIZE}
    >
      <title>{words}</title>
      <path d={edges.map(([a, b]) => `M${pair(nth(boxes, a))}L${pair(nth(boxes, b))}`).join("")} stroke={LINE} />
      {boxes.map((box, node) => (
        <g key={node}>
          <rect {...rect(box, 13)} {...paintOf(node)} />
          {nth(labels, node).map((line, row, { length }) => (
            <text
              key={row}
              x={round(box.x)}
              y={round(box.y + (row - (length - 1) / 2) * LINE_HEIGHT + SIZE * BASELINE)}
              fill={INK}
            >
              {line}
            </text>
          ))}
        </g>
      ))}
    </svg>
  );
}
