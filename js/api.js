// The package's functions. The rest of the wasm module serves the playground, and may change at any time.

import { inspect } from "../pkg/phasecast.js";

export {
  convert,
  cover,
  coverStates,
  decode,
  explore,
  leastPhases,
  phases,
  replay,
  toTree,
  unfold,
} from "../pkg/phasecast.js";

/** @type {typeof import("./index.d.ts").check} */
export const check = (text, options) => inspect(text, options).diagnostics;
