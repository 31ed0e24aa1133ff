import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Playback } from "../props.ts";
import { ARRIVAL } from "./Step.tsx";

export const DEFAULT_DURATION = 700;

/** Whether the last step is animated, and if so whether its message is still on the way. */
export function useArrival(playback: Playback | undefined): { moving: boolean; travelling: boolean } {
  const step = playback?.step ?? 0;
  const before = useRef(step);
  const play = useMemo(() => {
    const moving = step === before.current + 1 && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    before.current = step;
    return { moving };
  }, [step]);
  const [arrived, setArrived] = useState<object>();
  useEffect(() => {
    if (!play.moving) return undefined;
    const timer = setTimeout(() => setArrived(play), (playback?.duration ?? DEFAULT_DURATION) * ARRIVAL);
    return () => clearTimeout(timer);
  }, [play]);
  return { moving: play.moving, travelling: play.moving && arrived !== play };
}
