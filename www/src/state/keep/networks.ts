/** A network from the file of another tool. It becomes the network of the open text, in one step that Undo takes back. */

import { call } from "../../engine/index.ts";
import { count, messageOf, sentence } from "../../ui/words.ts";
import { model, upToDate } from "../document.ts";
import { applyEdit } from "../editing.ts";
import { notify } from "../notices.ts";

const ENDINGS = /\.(graphml|xml|gml|dot|gv|csv|tsv|edges|edgelist|el)$/i;
const OWN_ENDINGS = /\.(bcast|spec|minsky)$/i;

/** By its ending. A file such as `links.txt` is one if it reads as a network, and has nothing that a protocol would. */
export async function isNetworkFile(name: string, content: string): Promise<boolean> {
  if (ENDINGS.test(name)) return true;
  if (OWN_ENDINGS.test(name) || /^\s*(init|target|vars)\b/im.test(content)) return false;
  return call("readNetwork", [content, name]).then(
    () => true,
    () => false,
  );
}

export async function openNetwork(name: string, content: string): Promise<void> {
  const {
    warnings,
    text: _,
    ...network
  } = await call("readNetwork", [content, name]).catch((error) => {
    throw new Error(`${name}: ${messageOf(error)}`);
  });
  if (!upToDate.value || model.value?.format !== "bcast") {
    throw new Error(
      `${name} is a network. Open a protocol first, one without errors, and then the network to run it on.`,
    );
  }
  await applyEdit({ kind: "setNetwork", network });
  const size = `${name} has ${count(network.names.length, "node")} and ${count(network.edges.length, "link")}.`;
  notify({ text: [size, ...warnings.map(({ message }) => sentence(message))].join(" "), lasting: warnings.length > 0 });
}
