// The package for a worker. It has no top-level `await`, which a classic worker cannot run, and during which a module
// worker loses the messages that arrive.

import init from "../pkg/phasecast.js";
import * as api from "./api.js";

/** @type {typeof import("./worker.d.ts").load} */
export async function load() {
  await init();
  return api;
}
