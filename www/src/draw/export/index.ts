/** The drawings as files. Each takes the props of its component, and throws if it is too large to draw. */
export { inBlackAndWhite } from "./document.tsx";
export { runSvg } from "./film.tsx";
export { originalSvg } from "./original.tsx";
export { toPng } from "./png.ts";
export { automatonPositions, automatonSvg, chartPositions, chartSvg, networkPositions, networkSvg } from "./stills.tsx";
export { stripSvg } from "./strip.tsx";
