/** The drawings as files. Each takes the props of its component, and throws if it is too large to draw. */
export { runSvg } from "./film.tsx";
export { toPng } from "./png.ts";
export { automatonPositions, automatonSvg, chartSvg, networkPositions, networkSvg } from "./stills.tsx";
