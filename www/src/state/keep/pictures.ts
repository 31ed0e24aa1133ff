/** What the card of an example shows. */

import type { Network, ProtocolView } from "../../../../pkg/phasecast.js";
import { call } from "../../engine/index.ts";
import { sampleOf } from "../topologies.ts";
import type { Example } from "./gallery.ts";
import { loadExample, nameOf } from "./gallery.ts";

export type CardPicture = { protocol: ProtocolView } | { network: Network };

/** A larger automaton would be a tangle at the size of a card. */
const MOST_STATES = 16;

const known = new Map<Example, CardPicture>();

/** Its automaton, or for a large protocol, a net or a machine a network of the class on which it is asked. */
export async function pictureOf(entry: Example): Promise<CardPicture> {
  const kept = known.get(entry);
  if (kept) return kept;
  const read = await call("inspect", [(await loadExample(nameOf(entry))).text]);
  const protocol = read.written?.protocol ?? read.protocol;
  const picture =
    protocol && read.format === "bcast" && protocol.stateCount <= MOST_STATES
      ? { protocol }
      : { network: protocol?.network ?? (await call("shape", [sampleOf(entry.on, [])])) };
  known.set(entry, picture);
  return picture;
}
