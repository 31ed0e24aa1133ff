/** The network as the board sees it: its selectable parts, and the text edit behind each gesture. */
import type { Network } from "../../../../pkg/phasecast.js";
import { type Editor, edgeItem, type Item, vertexItem } from "../board/items.ts";
import { type Box, between } from "../plane/box.ts";
import { straight, trimmed } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import type { OnEdit } from "../props.ts";

/** No state has this name, since a name is on one line. */
const ANYWHERE = "any\nrole";

export function itemsOf({ names, edges, positions }: Network, pills: readonly Box[], withLinks: boolean): Item[] {
  const links = (withLinks ? edges : []).map(([a, b], index) => {
    const [from, to] = [nth(pills, a), nth(pills, b)];
    const middle = { ...between(from, to, 0.5), w: 0, h: 0 };
    return edgeItem(index, nth(names, a), nth(names, b), trimmed(straight(from, to), from, to), middle);
  });
  return [...names.map((name, node) => vertexItem(node, name, nth(pills, node), positions[node])), ...links];
}

export function editorOf({ names, positions, pins }: Network, roles: readonly string[], send: OnEdit): Editor {
  return {
    send,
    nouns: { vertex: "node", edge: "link" },
    names: { prefix: "v", taken: names },
    add: (name, position) => ({ kind: "addNode", name, position }),
    move: (positions) => ({ kind: "moveNodes", positions }),
    rename: (name, to) => ({ kind: "renameNode", name, to }),
    remove: (item) =>
      item.kind === "vertex"
        ? { kind: "deleteNode", name: item.name }
        : { kind: "deleteLink", between: [item.from, item.to] },
    connect: ({ from, to }) => ({ kind: "addLink", between: [from, to] }),
    tidy: positions.some(Boolean) ? { edits: [{ kind: "clearPositions", of: "nodes" }] } : undefined,
    role: (name) =>
      roles.length > 1
        ? {
            title: `Where does ${name} start?`,
            value: pins?.[names.indexOf(name)] ?? ANYWHERE,
            choices: [...roles, ANYWHERE],
            edit: (role) => ({ kind: "pinNode", name, ...(role !== ANYWHERE && { role }) }),
          }
        : undefined,
  };
}
