// The package's functions. The rest of the wasm module serves the playground, and may change at any time.

import * as wasm from "../pkg/phasecast.js";

/** @typedef {typeof import("./index.d.ts")} Api */

const KEYS = ["on", "target", "format", "timeout", "memory", "from", "to", "set", "links", "network", "checked"];
/** Each property brings its own goal and its own networks. */
const TEST_KEYS = KEYS.filter((key) => !["on", "target", "from", "to"].includes(key));

/** @param {import("./index.d.ts").Source} source */
function text(source) {
  if (typeof source === "string") return source;
  if (source instanceof Uint8Array) return wasm.decode(source);
  throw new TypeError("the source must be a string, or a file's bytes in a Uint8Array");
}

/**
 * A misspelt option would otherwise get the answer to another question.
 * @template T
 * @param {T} options
 * @param {string[]} keys
 */
function checked(options, keys = KEYS) {
  if (options === undefined) return options;
  if (typeof options !== "object") throw new TypeError('the options must be an object, such as { on: "lines" }');
  const stranger = Object.keys(options ?? {}).find((key) => !keys.includes(key));
  if (stranger) throw new TypeError(`there is no option \`${stranger}\`; the options are ${keys.join(", ")}`);
  return options;
}

/** @type {Api["cover"]} */
export const cover = (source, question, progress) => wasm.cover(text(source), checked(question), progress);

/** @type {Api["prove"]} */
export const prove = (source, question, progress) => wasm.prove(text(source), checked(question), progress);

/** @type {Api["verify"]} */
export const verify = (source, certificate, question, progress) =>
  wasm.verify(text(source), text(certificate), checked(question), progress);

/** @type {Api["test"]} */
export const test = (source, options, progress) => wasm.test(text(source), checked(options, TEST_KEYS), progress);

/** @type {Api["repair"]} */
export const repair = (source, options, progress) => wasm.repair(text(source), checked(options, TEST_KEYS), progress);

/** @type {Api["readNetwork"]} */
export const readNetwork = (source, fileName) => wasm.readNetwork(text(source), fileName);

/** @type {Api["coverStates"]} */
export const coverStates = (source, question, progress) => wasm.coverStates(text(source), checked(question), progress);

/** @type {Api["leastPhases"]} */
export const leastPhases = (source, question, progress) => wasm.leastPhases(text(source), checked(question), progress);

/** @type {Api["explore"]} */
export const explore = (source, question, progress) => wasm.explore(text(source), checked(question), progress);

/** @type {Api["check"]} */
export const check = (source, options) => wasm.inspect(text(source), checked(options)).diagnostics;

/** @type {Api["phases"]} */
export const phases = (source, options) => wasm.phases(text(source), checked(options));

/** @type {Api["unfold"]} */
export const unfold = (source, k, options) => wasm.unfold(text(source), k, checked(options));

/** @type {Api["convert"]} */
export const convert = (source, options) => wasm.convert(text(source), checked(options));

/** @type {Api["replay"]} */
export const replay = (source, run, options) => wasm.replay(text(source), run, checked(options));

/** @type {Api["toTree"]} */
export const toTree = (source, run, options) => wasm.toTree(text(source), run, checked(options));
