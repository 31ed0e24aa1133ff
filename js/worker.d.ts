// The types of `phasecast/worker`. docs/api.md is its reference.

/** Gives the functions of the package once the wasm module has arrived. Only the first call fetches it. */
export function load(): Promise<typeof import("./index.js")>;
