import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useSize } from "../board/useRoom.ts";
import { grow, rect, type Size, scaleToFit } from "../plane/box.ts";
import type { NetworkProps } from "../props.ts";
import { fontEpoch, pageTypeScale, TEXT } from "../text.ts";
import { GoalLinks, Links, Nodes } from "./Figure.tsx";
import { extentOf, layOut } from "./layout.ts";
import { useStep } from "./useStep.tsx";

const LARGEST_ZOOM = 1.3;

/** A network, with a run playing on it if there is one, as a plain picture that fills its box. It has no controls. */
export function NetworkFigure(props: NetworkProps & { label?: string }): JSX.Element {
  const [frame, room] = useSize<HTMLDivElement>(0.1);
  return (
    <div class="draw-network-figure" ref={frame}>
      {room && <Picture {...props} room={room} />}
    </div>
  );
}

function Picture({ room, label = "Network", ...props }: NetworkProps & { room: Size; label?: string }): JSX.Element {
  const { network } = props;
  const layout = useMemo(() => layOut(props, room), [network, room, props.stateHues, fontEpoch.value]);
  const { looks, met, glow, effects } = useStep(props, layout);
  const extent = grow(extentOf(layout), 6);
  const zoom = Math.min(LARGEST_ZOOM * useMemo(pageTypeScale, [room]), scaleToFit(extent, room));
  const { x, y, width, height } = rect({ ...extent, w: room.w / zoom, h: room.h / zoom });
  return (
    <svg {...TEXT} role="img" aria-label={label} viewBox={`${x} ${y} ${width} ${height}`}>
      {glow}
      <Links network={network} boxes={layout.boxes} />
      <GoalLinks met={met} boxes={layout.boxes} />
      <Nodes {...{ looks, layout }} />
      {effects}
    </svg>
  );
}
