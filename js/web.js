// The package in a browser or a bundler, which fetches the wasm module from beside its script.

import init from "../pkg/phasecast.js";

await init();

export * from "./api.js";
