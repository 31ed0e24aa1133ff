// The package in Node, which reads the wasm module from disk.

import { readFileSync } from "node:fs";
import { initSync } from "../pkg/phasecast.js";

initSync({ module: readFileSync(new URL("../pkg/phasecast_bg.wasm", import.meta.url)) });

export * from "./api.js";
