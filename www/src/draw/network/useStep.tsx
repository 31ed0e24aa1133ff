/** The network at the player's step, animated if that step has just been taken. */
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Frame, Met } from "../../../../pkg/phasecast.js";
import type { Box } from "../plane/box.ts";
import { nth } from "../plane/graph.ts";
import type { NetworkProps, Playback } from "../props.ts";
import { lastFrame, metAt } from "../run.ts";
import { ARRIVAL } from "./flights.ts";
import type { Layout } from "./layout.ts";
import { type Look, looksAt, noteBoxesOf, pillsOf } from "./looks.ts";
import "./network.css";
import { Glow, Motion, Step } from "./Step.tsx";

const DEFAULT_DURATION = 700;

/** Whether the last step is animated, and if so whether its message is still on the way. */
function useArrival(playback: Playback | undefined): { moving: boolean; travelling: boolean } {
  const [step, lap] = [playback?.step ?? 0, playback?.lap ?? 0];
  const before = useRef({ step, lap });
  const play = useMemo(() => {
    const next = step === before.current.step + 1 || lap === before.current.lap + 1;
    before.current = { step, lap };
    return { moving: next && !matchMedia("(prefers-reduced-motion: reduce)").matches };
  }, [step, lap]);
  const [arrived, setArrived] = useState<object>();
  useEffect(() => {
    if (!play.moving) return undefined;
    const timer = setTimeout(() => setArrived(play), (playback?.duration ?? DEFAULT_DURATION) * ARRIVAL);
    return () => clearTimeout(timer);
  }, [play]);
  return { moving: play.moving, travelling: play.moving && arrived !== play };
}

interface DrawnStep {
  frame: Frame | undefined;
  /** The nodes as they are to be drawn now: a receiver changes only when the message has reached it. */
  looks: Look[];
  /** The nodes once the step is over, and their outlines. */
  after: Look[];
  pills: Box[];
  met: Met | undefined;
  /** What a guard reads, to be drawn below the nodes. A blocked move comes before the last step. */
  glow: JSX.Element | undefined;
  /** The step itself, to be drawn over the nodes. */
  effects: JSX.Element | undefined;
}

export function useStep(props: NetworkProps, layout: Layout): DrawnStep {
  const { playback } = props;
  const step = playback?.step ?? 0;
  const frame = lastFrame(playback);
  const { moving, travelling } = useArrival(playback);
  const after = looksAt(props, step);
  const before = travelling && frame ? looksAt(props, step - 1) : after;
  const looks = after.map((look, node) => (node === frame?.sender.node ? look : nth(before, node)));
  const pills = pillsOf(layout, after);
  const effects = frame && (
    <g
      key={`${step} ${playback?.lap}`}
      class={moving ? "draw-moving" : undefined}
      style={{ "--step": `${playback?.duration ?? DEFAULT_DURATION}ms` }}
    >
      <Step {...{ frame, pills }} notes={noteBoxesOf(layout, after)} />
      {moving && <Motion {...{ frame, pills }} />}
    </g>
  );
  const { picked, blockers } = props;
  const glow =
    picked !== undefined && blockers?.length ? (
      <Glow node={picked} looked={blockers} pills={pills} />
    ) : (
      frame && <Glow node={frame.sender.node} looked={frame.looked} pills={pills} />
    );
  return { glow, frame, looks, after, pills, effects, met: metAt(playback?.trace, travelling ? step - 1 : step) };
}
