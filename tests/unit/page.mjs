/** The page's state in Node: a browser just large enough for it, whose workers call the wasm module in this thread. */
import { setImmediate as turn } from "node:timers/promises";
import { load, loadWasm } from "./load.mjs";

const wasm = await loadWasm();
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

/** The names of the wasm module's functions that the page has called. */
export const calls = [];

/** The functions whose calls get no reply, for a test that needs none. */
export const unanswered = new Set();

class Worker {
  constructor() {
    setImmediate(() => this.onmessage({ type: "message", data: "started", preventDefault() {} }));
  }
  postMessage({ name, args }) {
    if (!name) return;
    calls.push(name);
    if (unanswered.has(name)) return;
    setImmediate(() => {
      try {
        this.onmessage({ data: { result: wasm[name](...args) } });
      } catch (error) {
        this.onmessage({ data: { error: error.message, trapped: false } });
      }
    });
  }
  terminate() {}
}

const ignore = () => {};
const listening = { addEventListener: ignore, removeEventListener: ignore };
Object.assign(globalThis, listening, {
  Worker,
  window: globalThis,
  location: new URL("https://example.org/"),
  fetch: async () => new Response(EMPTY_MODULE),
  matchMedia: (query) => ({ ...listening, matches: query.includes("reduced-motion") }),
  document: {
    documentElement: { toggleAttribute: ignore, dataset: {} },
    querySelector: ignore,
    createElement: () => ({ getContext: ignore }),
  },
});
globalThis.navigator ??= {};

/** The exports of these modules of www/src/state, in one object. */
export async function loadState(...names) {
  const all = {};
  for (const name of ["signals", ...names]) Object.assign(all, await load(`state/${name}.ts`));
  return all;
}

/** What `read` gives, as soon as that is something. */
export async function until(read) {
  for (const end = Date.now() + 30_000; Date.now() < end; await turn()) {
    const value = read();
    if (value) return value;
  }
  throw new Error(`Waited in vain for ${read}`);
}

/** Gives the page an editor that only holds the text. Returns its Undo. */
export async function useEditor() {
  const { provideEditor, text, changeText, changed } = await loadState("editing", "document", "difference");
  const earlier = [];
  const change = (changes) => {
    earlier.push(text.value);
    changeText(changed(text.value, changes));
  };
  provideEditor(async () => ({ change, reveal: ignore }));
  return () => changeText(earlier.pop());
}
