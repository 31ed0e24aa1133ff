// `phasecast/worker` in Node, so that code that is written for a worker also runs there.

import * as api from "./node.js";

/** @type {typeof import("./worker.d.ts").load} */
export const load = async () => api;
