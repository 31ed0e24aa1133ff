/** The fields of the wasm module's types for guards, handshakes, lossy links and loops. */
import "../../../pkg/phasecast.js";

declare module "../../../pkg/phasecast.js" {
  interface Frame {
    handshake?: true;
    lost?: number[];
    guard?: string;
    looked?: number[];
  }
  interface Trace {
    loop?: { from: number; fair: boolean; resting: { node: number; blockedAt?: number }[] };
    closes?: { from: number; fair: boolean; resting: { node: number; blockedAt?: number }[] };
  }
  interface TransitionView {
    guard?: string;
  }
}
