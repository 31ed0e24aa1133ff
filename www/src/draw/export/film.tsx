/**
 * A run as an SVG that plays by itself. A finite run starts again when it is over, and a lasso plays its stem once and
 * then its loop for ever. It uses SMIL, so it needs no script and plays inside an `img`.
 */
import type { ComponentChildren, JSX } from "preact";
import { runTooLarge } from "../limits.ts";
import { GoalLinks, Links, NodeShape } from "../network/Figure.tsx";
import { ARRIVAL, flightsOf } from "../network/flights.ts";
import { extentOf } from "../network/layout.ts";
import { type Look, looksAt, noteBoxesOf, pillsOf } from "../network/looks.ts";
import { Glow, Packet, Step } from "../network/Step.tsx";
import { MUTED } from "../paint.ts";
import { clamp, grow, pair } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { NetworkProps, Playback } from "../props.ts";
import { metAt } from "../run.ts";
import { svgDocument } from "./document.tsx";
import { networkLayout, refuse } from "./stills.tsx";

const STEP_SECONDS = 1.3;
/** The last configuration stays for this many steps' time. */
const REST = 2;

export function runSvg(props: NetworkProps & { playback: Playback }): string {
  const { trace } = props.playback;
  refuse(runTooLarge(trace));
  const layout = networkLayout(props);
  const { boxes, widths, notesAbove } = layout;
  const steps = trace.frames.length;
  // Time is counted in steps: step n plays from n to n + 1.
  const end = steps + 1 + (trace.loop ? 0 : REST);
  /** The timing of an animation whose values change at `times`: of the first pass, and of the laps after it. */
  const passes = (...times: number[]): object[] => {
    const seconds = (time: number): string => `${(time * STEP_SECONDS).toFixed(1)}s`;
    const since = (start: number): object => ({
      dur: seconds(end - start),
      keyTimes: [0, ...times].map((time) => +clamp((time - start) / (end - start), 0, 1).toFixed(7)).join(";"),
    });
    if (!trace.loop) return [{ ...since(0), repeatCount: "indefinite" }];
    return [since(0), { ...since(trace.loop.from + 1), begin: seconds(end), repeatCount: "indefinite" }];
  };
  /** A viewer that does not animate shows the start. */
  const during = (from: number, to: number, content: ComponentChildren): JSX.Element => (
    <g visibility={from === 0 ? "visible" : "hidden"}>
      {passes(from, to).map((timing, pass) => (
        <animate key={pass} attributeName="visibility" calcMode="discrete" values="hidden;visible;hidden" {...timing} />
      ))}
      {content}
    </g>
  );

  const lives = looksAt(props, 0).map((look): { from: number; look: Look }[] => [{ from: 0, look }]);
  const glows: JSX.Element[] = [];
  const effects = trace.frames.map((frame, index) => {
    const [start, arrival] = [index + 1, index + 1 + ARRIVAL * 0.75];
    const looks = looksAt(props, start);
    const pills = pillsOf(layout, looks);
    const notes = noteBoxesOf(layout, looks);
    looks.forEach((look, node) => {
      const life = nth(lives, node);
      if (JSON.stringify(look) === JSON.stringify(life.at(-1)?.look)) return;
      life.push({ from: node === frame.sender.node ? start : arrival, look });
    });
    if (frame.looked)
      glows.push(during(start, start + 1, <Glow node={frame.sender.node} looked={frame.looked} pills={pills} />));
    const packets = flightsOf(frame, pills).map(({ node, from, to }) => (
      <g key={node}>
        {passes(start, arrival, end).map((timing, pass) => (
          <animateTransform
            key={pass}
            attributeName="transform"
            type="translate"
            values={[from, from, to, to].map(pair).join(";")}
            {...timing}
          />
        ))}
        <Packet frame={frame} />
      </g>
    ));
    return [
      during(start, arrival, [<Step key="sent" {...{ frame, pills, notes }} unsent />, packets]),
      during(arrival, start === steps ? end : start + 1, <Step {...{ frame, pills, notes }} />),
    ];
  });

  const extent = grow(extentOf(layout), 16);
  const counter = Array.from({ length: steps + 1 }, (_, step) =>
    during(
      step,
      step === steps ? end : step + 1,
      <text x={extent.x} y={extent.y + extent.h / 2 + 4} font-size={Math.max(13, extent.w / 60)} fill={MUTED}>
        {`step ${step} of ${steps}${step > (trace.loop?.from ?? steps) ? ", in the loop" : ""}`}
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
        <NodeShape
          {...look}
          node={node}
          box={nth(boxes, node)}
          room={nth(widths, node)}
          noteAbove={nth(notesAbove, node)}
        />,
      ),
    ),
  );
  return svgDocument("Run", extent, [
    glows,
    <Links key="links" network={props.network} boxes={boxes} />,
    goals,
    nodes,
    effects,
    counter,
  ]);
}
