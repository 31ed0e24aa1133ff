import type { JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { Board } from "../board/Board.tsx";
import { Table } from "../board/Table.tsx";
import { Tool } from "../board/Tool.tsx";
import { useDragged } from "../board/useDragged.ts";
import { useRoom } from "../board/useRoom.ts";
import { protocolTooLarge } from "../limits.ts";
import type { Size } from "../plane/box.ts";
import type { AutomatonProps } from "../props.ts";
import { lastFrame } from "../run.ts";
import { labelOf } from "./diagram.ts";
import { differenceOf } from "./difference.ts";
import { editorOf, itemsOf } from "./editor.tsx";
import { Figure } from "./Figure.tsx";
import { Key } from "./Key.tsx";
import { KeptPositions } from "./kept.ts";
import { failuresOf, nameRoomOf, planOf, sceneOf, sceneWith, shownScenes } from "./scene.ts";

/** What is known of one version of a protocol does not hold of two versions drawn as one. */
const STILL = {
  classes: undefined,
  playback: undefined,
  coverability: undefined,
  unused: undefined,
  onEdit: undefined,
  onReveal: undefined,
};

/** The protocol as an automaton that can be edited, or as a table if it is too large to draw. */
export function Automaton({ before, ...given }: AutomatonProps): JSX.Element {
  const protocol = useMemo(
    () => (before ? differenceOf(before, given.protocol) : given.protocol),
    [before, given.protocol],
  );
  const props = before ? { ...given, ...STILL, protocol } : given;
  const [frame, room] = useRoom(protocol);
  const tooLarge = useMemo(() => protocolTooLarge(protocol), [protocol]);
  return (
    <div class="draw draw-automaton" ref={frame} data-stale={props.stale || undefined}>
      {tooLarge ? <Transitions {...props} reason={tooLarge} /> : room && <Drawing {...props} room={room} />}
    </div>
  );
}

function Transitions({ protocol, reason }: AutomatonProps & { reason: string }): JSX.Element {
  const { transitions, transitionCount } = protocol;
  const cut =
    transitions.length < transitionCount ? ` The table has the first ${transitions.length.toLocaleString("en")}.` : "";
  const rows = useMemo(() => transitions.map((it) => [it.from, labelOf(it), it.to]), [transitions]);
  return <Table reason={reason + cut} name="Transitions" columns={["From", "Action", "To"]} rows={rows} />;
}

function Drawing({ room, ...props }: AutomatonProps & { room: Size }): JSX.Element {
  const { protocol, hideDead, layered, stale, onEdit, onHideDead, onReveal } = props;
  const scope = useId();
  const failures = useMemo(() => failuresOf(props), [protocol, props.targets, props.named, props.stuck]);
  // Only what was dead when the switch was pressed is hidden, so that no state vanishes while it is being drawn.
  const chosen = useMemo(() => (hideDead ? failures : []), [hideDead, layered, props.resetKey]);
  const hidden = failures.filter((name) => chosen.includes(name));
  const [tidied, setTidied] = useState(0);
  const keptPositions = useMemo(() => new KeptPositions(), [props.resetKey, room.w, room.h, hideDead, tidied]);
  const resting = useMemo(
    () => sceneOf(planOf(props, room, hidden, keptPositions)),
    [protocol, room, keptPositions, hidden.join("\n"), layered && props.classes],
  );
  shownScenes.set(protocol, resting);
  const [boxes, onDrag] = useDragged(resting.boxes);
  const scene = useMemo(() => sceneWith(resting, boxes), [resting, boxes]);
  const items = useMemo(() => itemsOf(protocol, scene), [protocol, scene]);
  const nameRoom = useMemo(() => nameRoomOf(resting), [resting]);
  const reached = lastFrame(props.playback)?.sender.to;
  return (
    <Board
      name="Automaton"
      {...{ scope, items, stale, onDrag }}
      bounds={scene.bounds}
      nameRoom={nameRoom}
      layoutKey={layered ? undefined : keptPositions.layout}
      follow={boxes[scene.states.findIndex(({ name }) => name === reached)]}
      resetKey={props.resetKey}
      editor={
        onEdit && !layered ? editorOf(protocol, onEdit, keptPositions.untidy, () => setTidied(tidied + 1)) : undefined
      }
      onChoose={({ span }) => span && !stale && onReveal?.(span)}
      tools={
        onHideDead &&
        failures.length > 0 && (
          <Tool
            icon="hide"
            hint="Hide the states that a node falls into by a reception and never leaves"
            pressed={hideDead === true}
            onClick={() => onHideDead(!hideDead)}
          >
            Hide dead
          </Tool>
        )
      }
      legend={
        protocol.stateCount === 0 ? (
          <p class="draw-legend">Nothing yet. Press State, or double-click here, to draw the first state.</p>
        ) : (
          <Key {...props} />
        )
      }
    >
      <Figure {...props} {...{ scene, scope }} />
    </Board>
  );
}
