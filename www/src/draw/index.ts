/**
 * Everything the page draws. Each drawing fills the box it is put in, with its own tools. It takes props and reports
 * edits, and carries its colours as attributes, so the same components make the exports. Every CSS class here is
 * global, and begins with `draw`.
 */
import "./tokens.css";

export { Automaton } from "./automaton/Automaton.tsx";
export { Chart } from "./chart/Chart.tsx";
export { huesOfStates } from "./hues.ts";
export { NetworkFigure } from "./network/NetworkFigure.tsx";
export { NetworkGraph } from "./network/NetworkGraph.tsx";
export type { AutomatonProps, ChartProps, NetworkProps, OnEdit, Playback } from "./props.ts";
export { NO_PROTOCOL } from "./props.ts";
export { Thumbnail } from "./Thumbnail.tsx";

/** Loads the exporters, which the first verdict does not need. */
export const loadExports = (): Promise<typeof import("./export/index.ts")> => import("./export/index.ts");
