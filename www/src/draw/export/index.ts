/** The drawings as files. Each takes the props of its component, and throws if it is too large to draw. */
import type { AutomatonProps, ChartProps, NetworkProps, Playback } from "../props.ts";

type Placed = { name: string; x: number; y: number };

export declare function automatonSvg(props: AutomatonProps): string;
export declare function networkSvg(props: NetworkProps): string;
export declare function chartSvg(props: ChartProps): string;
/** The whole run, playing by itself in a loop. */
export declare function runSvg(props: NetworkProps & { playback: Playback }): string;
/** Any of the still pictures above as PNG. */
export declare function toPng(svg: string): Promise<Blob>;
/** For `convert`'s `positions`. */
export declare function automatonPositions(props: AutomatonProps): Placed[];
export declare function networkPositions(props: NetworkProps): Placed[];
