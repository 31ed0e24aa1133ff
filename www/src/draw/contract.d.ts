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
    loop?: { met?: Met; from: number; fair: boolean; resting: { node: number; blockedAt?: number }[] };
    closes?: { met?: Met; from: number; fair: boolean; resting: { node: number; blockedAt?: number }[] };
  }
  interface Witness {
    loop?: number;
  }
  interface WitnessStep {
    lost?: number[];
  }
  interface MoveOptions {
    blocked?: boolean;
  }
  interface Move {
    guard?: string;
    handshake?: true;
    lossy?: true;
    blocked?: { by: number[]; why: string };
  }
  interface TransitionView {
    guard?: string;
  }
}
