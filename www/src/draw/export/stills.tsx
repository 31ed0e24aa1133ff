import type { JSX } from "preact";
import { Figure } from "../automaton/Figure.tsx";
import { planOf, type Scene, sceneOf, shownScenes } from "../automaton/scene.ts";
import type { Placed } from "../board/items.ts";
import { roomOf } from "../board/useRoom.ts";
import { Heads, RowNumbers, Rows } from "../chart/Figure.tsx";
import { GUTTER, HEAD, heightOf, timelineOf } from "../chart/timeline.ts";
import { networkTooLarge, protocolTooLarge, runTooLarge } from "../limits.ts";
import { GoalLinks, Links, Nodes } from "../network/Figure.tsx";
import { extentOf, placeNodes, widthsOf } from "../network/layout.ts";
import { looksAt, pillsOf } from "../network/looks.ts";
import { Step } from "../network/Step.tsx";
import { type Box, grow } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { AutomatonProps, ChartProps, NetworkProps } from "../props.ts";
import { metAt } from "../run.ts";
import { svgDocument } from "./document.tsx";

export function refuse(reason: string | undefined): void {
  if (reason) throw new Error(reason);
}

function automatonScene(props: AutomatonProps): Scene {
  refuse(protocolTooLarge(props.protocol));
  return shownScenes.get(props.protocol) ?? sceneOf(planOf(props, roomOf(props.protocol)));
}

export function networkBoxes({ network }: NetworkProps): Box[] {
  refuse(networkTooLarge(network));
  return placeNodes(network, roomOf(network));
}

const named = (name: string, { x, y }: Box): Placed => ({ name, x, y });

/** For `convert`'s `positions`. Hidden states have none. */
export function automatonPositions(props: AutomatonProps): Placed[] {
  const { states, boxes } = automatonScene(props);
  return states.map(({ name }, state) => named(name, nth(boxes, state)));
}

export function networkPositions(props: NetworkProps): Placed[] {
  return networkBoxes(props).map((box, node) => named(nth(props.network.names, node), box));
}

export function automatonSvg(props: AutomatonProps): string {
  const scene = automatonScene(props);
  return svgDocument("Automaton", scene.bounds, <Figure {...props} scene={scene} />);
}

/** The network after so many steps, with the last of them drawn on it. */
export function Moment({ boxes, step, ...props }: NetworkProps & { boxes: Box[]; step: number }): JSX.Element {
  const widths = widthsOf(boxes);
  const looks = looksAt(props, step);
  const frame = props.playback?.trace.frames[step - 1];
  return (
    <>
      <Links network={props.network} boxes={boxes} />
      <GoalLinks met={metAt(props.playback?.trace, step)} boxes={boxes} />
      <Nodes {...{ looks, boxes, widths }} notes={props.notes} />
      {frame && <Step frame={frame} pills={pillsOf(boxes, widths, looks)} />}
    </>
  );
}

/** The network at the step that the player is on. */
export function networkSvg(props: NetworkProps): string {
  const [boxes, step] = [networkBoxes(props), props.playback?.step ?? 0];
  return svgDocument("Network", grow(extentOf(boxes), 16), <Moment {...props} {...{ boxes, step }} />);
}

/** The chart's columns, from left to right. */
export function chartPositions({ network, playback }: ChartProps): Placed[] {
  return timelineOf(network, playback.trace).columns.map((x, node) => ({ name: nth(network.names, node), x, y: 0 }));
}

/** The whole chart, whichever step the player is on. */
export function chartSvg({ network, playback: { trace }, targets }: ChartProps): string {
  refuse(networkTooLarge(network) ?? runTooLarge(trace));
  const timeline = timelineOf(network, trace);
  const sheet = { timeline, targets, pitch: timeline.needed + 16, left: 0, right: network.names.length };
  const rows = { top: 0, bottom: trace.frames.length + 1 };
  const [w, h] = [GUTTER + sheet.right * sheet.pitch, HEAD + heightOf(timeline)];
  return svgDocument(
    "Sequence chart",
    { x: w / 2, y: h / 2, w, h },
    <>
      <Heads {...sheet} />
      <g transform={`translate(0 ${HEAD})`}>
        <RowNumbers {...rows} />
        <Rows {...sheet} {...rows} />
      </g>
    </>,
  );
}
