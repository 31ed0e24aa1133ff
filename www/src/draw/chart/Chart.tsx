import type { JSX } from "preact";
import type { ChartProps } from "../props.ts";

export function Chart({ playback }: ChartProps): JSX.Element {
  return <p>Step {playback.step}</p>;
}
