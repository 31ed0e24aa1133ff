/** A run as an SVG that plays by itself in a loop. It uses SMIL, so it needs no script and plays inside an `img`. */
import type { ComponentChildren, JSX } from "preact";
import { runTooLarge } from "../limits.ts";
import { GoalLinks, Links, NodeShape } from "../network/Figure.tsx";
import { extentOf, widthsOf } from "../network/layout.ts";
import { type Look, looksAt, pillsOf } from "../network/looks.ts";
import { ARRIVAL, Bubble, flightsOf, packetText, Step } from "../network/Step.tsx";
import { MUTED } from "../paint.ts";
import { grow, pair } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { NetworkProps, Playback } from "../props.ts";
import { metAt } from "../run.ts";
import { svgDocument } from "./document.tsx";
import { networkBoxes, refuse } from "./stills.tsx";

const STEP_SECONDS = 1.3;
/** The last configuration stays for this many steps' time. */
const REST = 2;

export function runSvg(props: NetworkProps & { playback: Playback }): string {
  const { trace } = props.playback;
  refuse(runTooLarge(trace));
  const boxes = networkBoxes(props);
  const widths = widthsOf(boxes);
  const steps = trace.frames.length;
  // Time is counted in steps: step n plays from n to n + 1.
  const end = steps + 1 + REST;
  const loop = (...times: number[]): object => ({
    dur: `${(end * STEP_SECONDS).toFixed(1)}s`,
    repeatCount: "indefinite",
    keyTimes: [0, ...times].map((time) => +(time / end).toFixed(7)).join(";"),
  });
  /** A viewer that does not animate shows the start. */
  const during = (from: number, to: number, content: ComponentChildren): JSX.Element => (
    <g visibility={from === 0 ? "visible" : "hidden"}>
      <animate attributeName="visibility" calcMode="discrete" values="hidden;visible;hidden" {...loop(from, to)} />
      {content}
    </g>
  );

  const lives = looksAt(props, 0).map((look): { from: number; look: Look }[] => [{ from: 0, look }]);
  const effects = trace.frames.map((frame, index) => {
    const [start, arrival] = [index + 1, index + 1 + ARRIVAL * 0.75];
    const looks = looksAt(props, start);
    const pills = pillsOf(boxes, widths, looks);
    looks.forEach((look, node) => {
      const life = nth(lives, node);
      if (JSON.stringify(look) === JSON.stringify(life.at(-1)?.look)) return;
      life.push({ from: node === frame.sender.node ? start : arrival, look });
    });
    const flights = flightsOf(frame, pills);
    const packets = flights.map(({ node, from, to }) => (
      <g key={node}>
        <animateTransform
          attributeName="transform"
          type="translate"
          values={[from, from, to, to].map(pair).join(";")}
          {...loop(start, arrival, end)}
        />
        <Bubble text={packetText(frame, flights)} />
      </g>
    ));
    return [
      during(start, arrival, [
        <Step key="sent" frame={{ ...frame, received: [], ignored: [] }} pills={pills} avoid={flights} />,
        packets,
      ]),
      during(arrival, start === steps ? end : start + 1, <Step frame={frame} pills={pills} />),
    ];
  });

  const extent = grow(extentOf(boxes), 16);
  const counter = Array.from({ length: steps + 1 }, (_, step) =>
    during(
      step,
      step === steps ? end : step + 1,
      <text x={extent.x} y={extent.y + extent.h / 2 + 4} font-size={Math.max(13, extent.w / 60)} fill={MUTED}>
        step {step} of {steps}
      </text>,
    ),
  );
  const goals = Array.from({ length: steps + 1 }, (_, step) => {
    const [met, arrival] = [metAt(trace, step), ARRIVAL * 0.75];
    const links = <GoalLinks {...{ met, boxes }} />;
    return met && during(step && step + arrival, step === steps ? end : step + 1 + arrival, links);
  });
  const nodes = lives.map((life, node) =>
    life.map(({ from, look }, index) =>
      during(
        from,
        life[index + 1]?.from ?? end,
        <NodeShape {...look} node={node} box={nth(boxes, node)} room={nth(widths, node)} note={props.notes?.[node]} />,
      ),
    ),
  );
  return svgDocument("Run", extent, [
    <Links key="links" network={props.network} boxes={boxes} />,
    goals,
    nodes,
    effects,
    counter,
  ]);
}
