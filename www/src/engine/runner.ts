/** One worker. It serves one call at a time, and none once `alive` is false. */

import type { Progress } from "../../../pkg/phasecast.js";
import { messageOf } from "../ui/words.ts";
import type { Name, Reply, Request, Result } from "./calls.ts";
import { compiledModule, script, startWorker } from "./load.ts";

export class Runner {
  alive = true;
  #worker: Worker | undefined;
  #ending = "";
  #listener: ((reply: Reply) => void) | undefined;
  #ready = this.#start();

  async #start(): Promise<void> {
    try {
      const [module, url] = await Promise.all([compiledModule(), script()]);
      if (!this.alive) return;
      this.#worker = startWorker(url);
      this.#worker.onmessage = ({ data }: MessageEvent<Reply | "started">) =>
        data !== "started" && this.#listener?.(data);
      this.#worker.onerror = (event) => {
        event.preventDefault();
        this.end(`The solver could not run (${event.message || "its script did not load"}). Your text is safe.`);
      };
      this.#post({ module });
    } catch (error) {
      this.end(messageOf(error));
    }
  }

  async call<N extends Name>(name: N, args: unknown[], onProgress?: (progress: Progress) => void): Promise<Result<N>> {
    // Waiting needlessly would let the page redraw first, and leave the worker idle meanwhile.
    if (this.alive && !this.#worker) await this.#ready;
    if (!this.alive) throw new Error(this.#ending);
    return new Promise((resolve, reject) => {
      this.#listener = (reply) => {
        if ("progress" in reply) onProgress?.(reply.progress);
        else if ("result" in reply) resolve(reply.result as Result<N>);
        else if (!reply.trapped) reject(new Error(reply.error));
        else this.end(`${reply.error} Your text is safe.`);
      };
      this.#post({ name, args, reportsProgress: onProgress !== undefined });
    });
  }

  /** Terminates the worker. A call in flight fails with `reason`. */
  end(reason = "Stopped."): void {
    this.alive = false;
    this.#ending = reason;
    this.#worker?.terminate();
    this.#listener?.({ error: reason, trapped: false });
  }

  #post(request: Request): void {
    this.#worker?.postMessage(request);
  }
}
