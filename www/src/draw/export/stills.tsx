import type { JSX } from "preact";
import { Figure } from "../automaton/Figure.tsx";
import { planOf, type Scene, sceneOf, shownScenes } from "../automaton/scene.ts";
import type { Placed } from "../board/items.ts";
import { roomOf } from "../board/useRoom.ts";
import { Heads, RowNumbers, Rows } from "../chart/Figure.tsx";
import { GUTTER, HEAD, heightOf, timelineOf } from "../chart/timeline.ts";
import { networkTooLarge, protocolTooLarge, runTooLarge } from "../limits.ts";
import { GoalLinks, Links, Nodes } from "../network/Figure.tsx";
import { extentOf, type Layout, layOut } from "../network/layout.ts";
import { looksAt, noteBoxesOf, pillsOf } from "../network/looks.ts";
import { Glow, Step } from "../network/Step.tsx";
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

export function networkLayout(props: NetworkProps): Layout {
  refuse(networkTooLarge(props.network));
  return layOut(props, roomOf(props.network));
}

const named = (name: string, { x, y }: Box): Placed => ({ name, x, y });

/** For `convert`'s `positions`. Hidden states have none. */
export function automatonPositions(props: AutomatonProps): Placed[] {
  const { states, boxes } = automatonScene(props);
  return states.map(({ name }, state) => named(name, nth(boxes, state)));
}

export function networkPositions(props: NetworkProps): Placed[] {
  return networkLayout(props).boxes.map((box, node) => named(nth(props.network.names, node), box));
}

export function automatonSvg(props: AutomatonProps): string {
  const scene = automatonScene(props);
  return svgDocument("Automaton", scene.bounds, <Figure {...props} scene={scene} />);
}

/** The network after so many steps, with the last of them drawn on it. */
export function NetworkAtStep({
  layout,
  step,
  ...props
}: NetworkProps & { layout: Layout; step: number }): JSX.Element {
  const { boxes } = layout;
  const looks = looksAt(props, step);
  const pills = pillsOf(layout, looks);
  const frame = props.playback?.trace.frames[step - 1];
  return (
    <>
      {frame && <Glow node={frame.sender.node} looked={frame.looked} pills={pills} />}
      <Links network={props.network} boxes={boxes} />
      <GoalLinks met={metAt(props.playback?.trace, step)} boxes={boxes} />
      <Nodes {...{ looks, layout }} />
      {frame && <Step frame={frame} pills={pills} notes={noteBoxesOf(layout, looks)} />}
    </>
  );
}

/** The network at the step that the player is on. */
export function networkSvg(props: NetworkProps): string {
  const [layout, step] = [networkLayout(props), props.playback?.step ?? 0];
  return svgDocument("Network", grow(extentOf(layout), 16), <NetworkAtStep {...props} {...{ layout, step }} />);
}

/** The chart's columns, from left to right. */
export function chartPositions({ network, playback }: ChartProps): Placed[] {
  return timelineOf(network, playback.trace).columns.map((x, node) => ({ name: nth(network.names, node), x, y: 0 }));
}

/** The whole chart, whichever step the player is on. */
export function chartSvg({ network, playback: { trace }, targets, stateHues, showPhases }: ChartProps): string {
  refuse(networkTooLarge(network) ?? runTooLarge(trace));
  const timeline = timelineOf(network, trace);
  const sheet = {
    timeline,
    targets,
    stateHues,
    showPhases,
    pitch: timeline.needed + 16,
    left: 0,
    right: network.names.length,
  };
  const rows = { top: 0, bottom: trace.frames.length + 1 };
  const [w, h] = [GUTTER + sheet.right * sheet.pitch, HEAD + heightOf(timeline)];
  return svgDocument(
    "Sequence chart",
    { x: w / 2, y: h / 2, w, h },
    <>
      <Heads {...sheet} />
      <g transform={`translate(0 ${HEAD})`}>
        <RowNumbers timeline={timeline} {...rows} />
        <Rows {...sheet} {...rows} />
      </g>
    </>,
  );
}
