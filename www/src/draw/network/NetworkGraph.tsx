import type { JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { messageOf } from "../../ui/words.ts";
import { Board } from "../board/Board.tsx";
import { Refusal } from "../board/Prompt.tsx";
import { Table } from "../board/Table.tsx";
import { Tool } from "../board/Tool.tsx";
import { useDragged } from "../board/useDragged.ts";
import { useRoom } from "../board/useRoom.ts";
import { OVERVIEW } from "../board/useViewport.ts";
import { networkTooLarge } from "../limits.ts";
import { type Box, clamp, type Size, scaleToFit } from "../plane/box.ts";
import { neighboursOf, nth } from "../plane/graph.ts";
import type { NetworkProps } from "../props.ts";
import { Closeup } from "./Closeup.tsx";
import { editorOf, itemsOf } from "./editor.ts";
import { GoalLinks, Links, Nodes } from "./Figure.tsx";
import { Key } from "./Key.tsx";
import { extentOf, layoutOf, placeNodes, widestOf } from "./layout.ts";
import { looksAt } from "./looks.ts";
import { MapLabels } from "./MapLabels.tsx";
import { useStep } from "./useStep.tsx";

const LISTED_NEIGHBOURS = 12;

/** The network with a run playing on it, or as a table if it is too large to draw. */
export function NetworkGraph(props: NetworkProps): JSX.Element {
  const [frame, room] = useRoom(props.network);
  const tooLarge = networkTooLarge(props.network);
  return (
    <div class="draw draw-network" ref={frame} data-stale={props.stale || undefined}>
      {tooLarge ? <NodeTable {...props} reason={tooLarge} /> : room && <Drawing {...props} room={room} />}
    </div>
  );
}

function NodeTable({ reason, ...props }: NetworkProps & { reason: string }): JSX.Element {
  const { names, edges } = props.network;
  const neighbours = useMemo(
    () =>
      neighboursOf(names.length, edges).map((list) => {
        const listed = list.slice(0, LISTED_NEIGHBOURS).map((node) => names[node]);
        return listed.join(", ") + (list.length > listed.length ? ` and ${list.length - listed.length} more` : "");
      }),
    [names, edges],
  );
  const looks = looksAt(props, props.playback?.step ?? 0);
  const rows = looks.map(({ name, state = "" }, node) => [name, state, nth(neighbours, node)]);
  return <Table reason={reason} name="Nodes" columns={["Node", "State", "Neighbours"]} rows={rows} />;
}

/** Moves a network that needs a close-up out of its way, as far as that costs no zoom. */
function besideCloseup(extent: Box, room: Size): Box {
  const scale = scaleToFit(extent, room);
  if (scale >= OVERVIEW) return extent;
  const spare = (side: keyof Size): number => clamp(room[side] / scale - extent[side], 0, (0.27 * room.w) / scale);
  const [w, h] = [spare("w"), spare("h")];
  return { x: extent.x + w / 2, y: extent.y + h / 2, w: extent.w + w, h: extent.h + h };
}

function Drawing({ room, ...props }: NetworkProps & { room: Size }): JSX.Element {
  const { network, playback, own, stale, onEdit, onPick, picked } = props;
  const scope = useId();
  const [wanted, setWanted] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  const editing = wanted && own === true && onEdit !== undefined;
  useLayoutEffect(() => setWanted(false), [props.editKey]);
  const widest = useMemo(() => widestOf(props, room), [network, props.stateHues, room]);
  const placed = useMemo(() => placeNodes(network, room, widest), [network, room, widest]);
  const [boxes, onDrag] = useDragged(placed);
  const layout = useMemo(() => layoutOf(network, boxes, widest), [network, boxes, widest]);
  const extent = useMemo(() => extentOf(layout), [layout]);

  const shown = editing ? { ...props, blockers: undefined, notes: network.pins?.map((pin) => pin ?? "") } : props;
  const { frame, looks, after, pills, met, glow, effects } = useStep(shown, layout);
  const movable = new Set(props.movable);
  const picking = onPick !== undefined && !editing;

  const pickedPill = picking && picked !== undefined ? pills[picked] : undefined;

  const toggle = async (): Promise<void> => {
    setWanted(!editing);
    setRefusal(undefined);
    if (own) return;
    try {
      await onEdit?.(
        { kind: "setNetwork", network: { ...network, positions: boxes.map(({ x, y }) => ({ x, y })) } },
        false,
      );
    } catch (error) {
      setWanted(false);
      setRefusal(messageOf(error));
    }
  };

  return (
    <Board
      name="Network"
      {...{ scope, stale, onDrag }}
      items={itemsOf(network, pills, editing)}
      bounds={playback ? besideCloseup(extent, room) : extent}
      follow={frame && boxes[frame.sender.node]}
      resetKey={editing || `${network.names.length} ${network.edges.length}`}
      editor={editing ? editorOf(network, props.roles ?? [], onEdit) : undefined}
      onChoose={(item) => picking && item.kind === "vertex" && onPick(item.index)}
      tools={
        onEdit && (
          <Tool
            icon="edit"
            name={editing ? "Done editing the network" : "Edit the network"}
            hint={own ? "Edit this network" : "Copy this network into the text, and edit it"}
            disabled={stale}
            onClick={toggle}
          >
            {editing ? "Done" : "Edit"}
          </Tool>
        )
      }
      keepTools={editing}
      legend={
        refusal ? (
          <div class="draw-legend">
            <Refusal error={refusal} />
          </div>
        ) : (
          editing && <p class="draw-legend">Drag a node to move it, or its + to link it.</p>
        )
      }
      floatingLegend={
        playback && !editing && <Key trace={playback.trace} picking={picking} pinned={after.some(({ pin }) => pin)} />
      }
      popup={pickedPill && props.byPicked ? { by: pickedPill, content: props.byPicked } : undefined}
      onDeselect={props.onUnpick}
      effects={effects}
      inset={frame && <Closeup frame={frame} looks={after} />}
    >
      {(sight) => (
        <>
          {glow}
          <Links {...{ network, boxes }} scope={editing ? scope : undefined} />
          <GoalLinks met={met} boxes={boxes} />
          <Nodes
            {...{ looks, layout, scope, sight }}
            markOf={(node) =>
              !picking ? undefined : node === picked ? "picked" : movable.has(node) ? "movable" : undefined
            }
          />
          {sight.far && <MapLabels {...{ network, boxes }} zoom={sight.zoom} />}
        </>
      )}
    </Board>
  );
}
