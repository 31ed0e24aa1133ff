/** One worker. It serves one call at a time, and none once `alive` is false. */
import type { Progress } from "../../../pkg/phasecast.js";
import wasmUrl from "../../../pkg/phasecast_bg.wasm?url";
import type { Name, Reply, Request, Result } from "./calls.ts";

/** Compiled once for all workers, and from bytes, since some hosts serve wasm under the wrong type. */
const compiled = fetch(wasmUrl).then(async (response) => {
  if (!response.ok) throw new Error(`status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
});

export class Runner {
  alive = true;
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  #loaded = false;
  readonly #ready = compiled.then(
    (module) => {
      this.#post({ module });
      this.#loaded = true;
    },
    (error: Error) => this.end(`The solver could not be loaded (${error.message}). Reload the page.`),
  );
  #ending = "";
  #listener: ((reply: Reply) => void) | undefined;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#listener?.(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.end(`The solver could not run (${event.message || "its script did not load"}). Your text is safe.`);
    };
  }

  async call<N extends Name>(name: N, args: unknown[], onProgress?: (progress: Progress) => void): Promise<Result<N>> {
    // Waiting needlessly would let the page redraw first, and leave the worker idle meanwhile.
    if (!this.#loaded) await this.#ready;
    if (!this.alive) throw new Error(this.#ending);
    return new Promise((resolve, reject) => {
      this.#listener = (reply) => {
        if ("progress" in reply) onProgress?.(reply.progress);
        else if ("result" in reply) resolve(reply.result as Result<N>);
        else if (reply.trapped) this.end(`The solver crashed (${reply.error}) and was restarted. Your text is safe.`);
        else reject(new Error(reply.error));
      };
      this.#post({ name, args, reportsProgress: onProgress !== undefined });
    });
  }

  /** Terminates the worker. A call in flight fails with `reason`. */
  end(reason = "Stopped."): void {
    this.alive = false;
    this.#ending = reason;
    this.#worker.terminate();
    this.#listener?.({ error: reason, trapped: false });
  }

  #post(request: Request): void {
    this.#worker.postMessage(request);
  }
}
