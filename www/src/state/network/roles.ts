/** Placing the roles in the simulator. The wasm module says which starts are allowed. */

import { computed } from "@preact/signals";
import { call } from "../../engine/index.ts";
import { model, source } from "../document.ts";
import { stable } from "../signals.ts";
import { network, shown } from "./run.ts";
import { adopt } from "./simulator.ts";

export const roles = stable(() => model.value?.protocol.roles.map(({ state }) => state) ?? []);
/** The roles that the text gives to the nodes on show. */
export const pins = computed(() => network.value?.pins ?? []);

/** The nodes that the user has placed, the latest last. They are the last to be moved for another's sake. */
const placed = new Set<number>();

/** Starts afresh with `node` in `role`. If the counts demand it, one other node changes its role too. */
export async function place(node: number, role: string): Promise<void> {
  const [text, run] = [source.value, shown.value?.run];
  if (text === undefined || !run?.start) return;
  placed.delete(node);
  placed.add(node);
  const wanted = run.start.with(node, role);
  const order = [...[...wanted.keys()].filter((other) => !placed.has(other)), ...placed];
  const free = order.filter((other) => other !== node && !pins.value[other]);
  const others = roles.value.flatMap((state) => free.find((other) => wanted[other] === state) ?? []);
  let refusal: unknown;
  for (const other of [undefined, ...others]) {
    try {
      const start = await call("start", [text, run.nodes, wanted.map((state, at) => (at === other ? null : state))]);
      if (shown.value?.run === run) adopt({ ...run, start, steps: [], loop: undefined });
      return;
    } catch (error) {
      refusal ??= error;
    }
  }
  throw refusal;
}
