/** What a board draws over the figure: the selection, its handles, and the line that is being drawn. */
import type { JSX } from "preact";
import { distance, grow, heading, type Point, pair, polar, rect, rim } from "../plane/box.ts";
import { arrowPaths, curvePath, straight } from "../plane/curve.ts";
import type { Controls } from "./controls.ts";
import { type Item, verticesOf } from "./items.ts";
import type { AwaitedVertex } from "./useEditing.ts";
import type { Pointer } from "./usePointer.ts";

export function Marks({ controls, pointer }: { controls: Controls; pointer: Pointer }): JSX.Element {
  const { items, editor, editing, view } = controls;
  const { selected, seeking, question } = editing;
  const { hovered, line } = pointer;
  const px = 1 / view.transform.k;
  const anchor = line && fixedEnd(line.seeking, items);
  const draft = question?.draft ?? (line && anchor && ([anchor, line.to] as const));
  const source = hovered ?? (selected?.kind === "vertex" ? selected : undefined);
  const idle = editor && !seeking && !question;
  const touching = (item: Item): boolean =>
    selected?.kind === "vertex" && item.kind === "edge" && (item.from === selected.name || item.to === selected.name);
  return (
    <g class="draw-marks">
      <path
        class="draw-touching"
        d={items.flatMap((item) => (item.kind === "edge" && touching(item) ? curvePath(item.curve) : [])).join("")}
      />
      {selected?.kind === "edge" && <path class="draw-chosen-line" d={curvePath(selected.curve)} />}
      {selected && selected.box.w > 0 && (
        <rect
          class="draw-ring"
          {...(selected.kind === "vertex" ? rect(grow(selected.box, 4)) : rect(selected.box, 6))}
        />
      )}
      {hovered && (line || seeking) && <rect class="draw-ring" {...rect(grow(hovered.box, 4))} />}
      {draft && distance(...draft) > 30 && <DraftArrow from={draft[0]} to={draft[1]} landed={question !== undefined} />}
      {idle && source && (
        <Handle
          key="connect"
          item={source}
          name="connect"
          px={px}
          hidden={!!line}
          at={polar(rim(source.box, -0.6), -0.6, 11 * px)}
        >
          <title>Drag to draw a {editor.nouns.edge}</title>
          <circle r={9} />
          <path d="M-4.5 0h9M0-4.5v9" />
        </Handle>
      )}
      {idle &&
        editor.arrows &&
        selected?.kind === "edge" &&
        (["from", "to"] as const).map((end) => (
          <Handle
            key={end}
            item={selected}
            name={end}
            px={px}
            hidden={!!line}
            at={selected.curve[end === "from" ? 0 : 3]}
          >
            <title>Drag to another {editor.nouns.vertex}</title>
            <circle r={6} />
          </Handle>
        ))}
    </g>
  );
}

function fixedEnd(seeking: AwaitedVertex, items: readonly Item[]): Point | undefined {
  if (seeking.for !== "aim") return seeking.for === "finish" ? seeking.from.box : undefined;
  return verticesOf(items).find(({ name }) => name === seeking.edge[seeking.end === "to" ? "from" : "to"])?.box;
}

/** `landed` says that `to` is the centre of a vertex and not the pointer. */
function DraftArrow({ from, to, landed }: { from: Point; to: Point; landed: boolean }): JSX.Element {
  const angle = heading(from, to);
  const { line, head } = arrowPaths(straight(polar(from, angle, 26), polar(to, angle, landed ? -26 : 0)));
  return (
    <g class="draw-sketch">
      <path d={line} />
      <path d={head} />
    </g>
  );
}

interface HandleProps {
  item: Item;
  name: string;
  at: Point;
  /** One screen pixel in the plane: a handle keeps its size at any zoom. */
  px: number;
  /** A handle that is being dragged stays in the document, since a finger's events go on coming from it. */
  hidden: boolean;
  children: JSX.Element[];
}

function Handle({ item, name, at, px, hidden, children }: HandleProps): JSX.Element {
  return (
    <g
      class="draw-handle"
      data-item={item.id}
      data-handle={name}
      opacity={hidden ? 0 : 1}
      transform={`translate(${pair(at)}) scale(${px})`}
    >
      <circle class="draw-grip" r={13} />
      {children}
    </g>
  );
}
