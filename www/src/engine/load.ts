/**
 * Fetches the wasm module and the workers' script, once for all workers. Both are then held in memory, so that a
 * worker can still start after the host has replaced them or the connection has gone.
 */

import wasmUrl from "../../../pkg/phasecast_bg.wasm?url";
import { BROWSERS } from "../host/browser.ts";
import { messageOf } from "../ui/words.ts";
import workerUrl from "./worker.ts?worker&url";

/** Keeps what `load` gives. After a failure it asks again, past the browser's cache. */
function once<T>(load: (cache: RequestCache) => Promise<T>): () => Promise<T> {
  let kept: Promise<T> | undefined;
  let cache: RequestCache = "default";
  return () => {
    kept ??= load(cache).catch((error) => {
      [kept, cache] = [undefined, "reload"];
      throw error;
    });
    return kept;
  };
}

async function download(url: string, cache: RequestCache): Promise<ArrayBuffer> {
  const offline = (): never => {
    throw new Error("The solver could not be loaded. Check the connection, then try again.");
  };
  const response = await fetch(url, { cache }).catch(offline);
  if (response.ok) return response.arrayBuffer().catch(offline);
  throw new Error(
    `The solver could not be loaded: the host answers ${response.status} for ${url.split("/").at(-1)}. ` +
      "Try again, or reload the page in case the site has a new version.",
  );
}

async function downloadWasm(url: string, cache: RequestCache): Promise<BufferSource> {
  if (typeof WebAssembly !== "object") {
    throw new Error(
      "The solver needs WebAssembly, which this browser lacks or has turned off. Lockdown Mode and strict security " +
        `settings do that: exempt this page, or use another browser. ${BROWSERS}`,
    );
  }
  const bytes = new Uint8Array(await download(url, cache));
  if (new TextDecoder().decode(bytes.subarray(0, 4)) === "\0asm") return bytes;
  throw new Error("The solver could not be loaded: the host sent another file, perhaps a sign-in page. Try again.");
}

/** From bytes, since some hosts serve wasm under the wrong type. */
async function compile(bytes: BufferSource): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    const cause = /security policy|CSP|unsafe-eval/i.test(messageOf(error))
      ? "the host's Content-Security-Policy forbids WebAssembly. It must allow `'wasm-unsafe-eval'` in `script-src`."
      : `its WebAssembly arrived damaged, or this browser is too old for it. ${BROWSERS}`;
    throw new Error(`The solver could not start: ${cause}`);
  }
}

export const compiledModule = once(async (cache) => compile(await downloadWasm(wasmUrl, cache)));

/** Classic workers also start in a file and in a sandbox. Only the development server needs modules. */
export const startWorker = (url: string): Worker =>
  new Worker(url, { type: import.meta.env.DEV ? "module" : "classic" });

/** Whether a worker made from `url` gets as far as its greeting. */
const runs = (url: string): Promise<boolean> =>
  new Promise<boolean>((resolve) => {
    const worker = startWorker(url);
    worker.onmessage = worker.onerror = (event: Event) => {
      event.preventDefault();
      worker.terminate();
      resolve(event.type === "message");
    };
  }).catch(() => false);

/** The address of the workers' script: the copy in memory, unless the host's policy forbids that. */
export const script = once(async (cache) => {
  const copy = URL.createObjectURL(new Blob([await download(workerUrl, cache)], { type: "text/javascript" }));
  for (const url of [copy, workerUrl]) if (await runs(url)) return url;
  throw new Error(
    "The solver runs in a Web Worker, and none could start. An extension or the host's Content-Security-Policy may " +
      "forbid it: `worker-src` must allow `blob:`.",
  );
});
