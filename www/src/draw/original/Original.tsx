import type { JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { OriginalView } from "../../../../pkg/phasecast.js";
import { KeptPositions } from "../automaton/kept.ts";
import { Board } from "../board/Board.tsx";
import { vertexItem } from "../board/items.ts";
import { Legend, Swatch } from "../board/Legend.tsx";
import { Table } from "../board/Table.tsx";
import { useRoom } from "../board/useRoom.ts";
import { INK, LINE, MUTED, PAPER, paint } from "../paint.ts";
import type { Size } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import { ACTIVE, Figure, WHOLE } from "./Figure.tsx";
import { type Moment, tokensIn } from "./moment.ts";
import "./original.css";
import { isMachine, shownSketches, sketchOf, tooLarge } from "./sketch.ts";

export interface OriginalProps {
  view: OriginalView;
  moment: Moment;
  /** Milliseconds that a token takes to move. */
  duration: number;
  stale: boolean;
  /** When this changes (another document), the layout starts afresh. */
  resetKey: unknown;
}

/** A net with its tokens or a machine with its counters, or a table if it is too large to draw. */
export function Original(props: OriginalProps): JSX.Element {
  const { view } = props;
  const [frame, room] = useRoom(view);
  const reason = useMemo(() => tooLarge(view), [view]);
  return (
    <div
      class="draw draw-original"
      ref={frame}
      data-stale={props.stale || undefined}
      style={{ "--move": `${props.duration}ms` }}
    >
      {reason ? <Parts {...props} reason={reason} /> : room && <Drawing {...props} room={room} />}
    </div>
  );
}

function Parts({ view, moment, reason }: OriginalProps & { reason: string }): JSX.Element {
  const { places, rules, locations, placeCount, ruleCount } = view;
  const ruleRows = useMemo(
    () =>
      rules.map(({ number, effect, between }) => {
        const way = between?.map((location) => nth(locations, location).name).join(" → ");
        return [`rule ${number}`, way ? `${way} : ${effect}` : effect];
      }),
    [view],
  );
  // The places that have tokens come first.
  const marked = places
    .map(({ name, orMore }, place) => ({ name, open: orMore && !moment.round, tokens: tokensIn(moment, place) }))
    .sort((a, b) => Number(b.open || b.tokens > 0) - Number(a.open || a.tokens > 0));
  const rows = [...marked.map(({ name, tokens, open }) => [name, `${tokens}${open ? " or more" : ""}`]), ...ruleRows];
  const cut = places.length < placeCount || rules.length < ruleCount;
  return (
    <Table
      reason={
        reason +
        (cut ? ` The table has the first ${Math.max(places.length, rules.length).toLocaleString("en")} of each.` : "")
      }
      name={isMachine(view) ? "Counters and rules" : "Places and rules"}
      columns={
        isMachine(view) ? ["Counter or rule", "Value now, or effect"] : ["Place or rule", "Tokens now, or effect"]
      }
      rows={rows}
    />
  );
}

function Key({ view }: { view: OriginalView }): JSX.Element {
  const machine = isMachine(view);
  const { fill, stroke } = machine ? { fill: PAPER, stroke: LINE } : paint("cover");
  return (
    <Legend>
      <Swatch name={machine ? "unit, held by v2" : "token, played by v2"}>
        <circle r={8.5} fill={INK} />
        <text y={3.8} font-size={11} font-weight={600} text-anchor="middle" fill={PAPER}>
          2
        </text>
      </Swatch>
      {machine ? (
        <Swatch name="now here">
          <circle r={7.5} {...ACTIVE} stroke-width={1.6} />
        </Swatch>
      ) : (
        <Swatch name="rule">
          <rect x={-7} y={-7} width={14} height={14} rx={2} fill={MUTED} />
        </Swatch>
      )}
      {view.rules.some(({ transfers, resets }) => transfers.length + resets.length > 0) && (
        <Swatch name="all tokens at once">
          <path d="M-9 0H9" stroke={LINE} {...WHOLE} />
        </Swatch>
      )}
      <Swatch name="target">
        <circle r={8} {...{ fill, stroke }} />
        <circle r={5.2} {...{ fill, stroke }} />
      </Swatch>
    </Legend>
  );
}

function Drawing({ view, moment, room, stale, resetKey }: OriginalProps & { room: Size }): JSX.Element {
  const scope = useId();
  const keptPositions = useMemo(() => new KeptPositions(), [resetKey, room.w, room.h]);
  const sketch = useMemo(() => sketchOf(view, room, keptPositions), [view, room, keptPositions]);
  shownSketches.set(view, sketch);
  const items = useMemo(
    () => sketch.vertices.map(({ kind, index, box }, at) => vertexItem(at, `${kind} ${index}`, box, undefined)),
    [sketch],
  );
  const { round, location } = moment;
  const active = sketch.vertices.find(({ kind, index }) =>
    kind === "location" ? index === location : kind === "rule" && round?.kind === "rule" && index === round.index,
  );
  return (
    <Board
      name={isMachine(view) ? "Machine" : "Net"}
      {...{ scope, items, stale, resetKey }}
      bounds={sketch.bounds}
      layoutKey={keptPositions.layout}
      follow={active?.box}
      editor={undefined}
      onDrag={() => undefined}
      onChoose={() => undefined}
      tools={undefined}
      {...{ [isMachine(view) ? "floatingLegend" : "legend"]: <Key view={view} /> }}
    >
      <Figure {...{ view, sketch, moment, scope }} />
    </Board>
  );
}
