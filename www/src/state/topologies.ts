/** The topologies that the page offers, and how they are written in a question. */

import type { RoleView } from "../../../pkg/phasecast.js";

export interface Kind {
  /** Its name in a question. Where two kinds share one, that with a size ends in `:N`. */
  id: string;
  label: string;
  /** The numbers after the colon. */
  sizes?: { name: string; initial: number; min: number; max?: number }[];
  /** For a class: a small member, shown when there is no witness to show. */
  sample?: string;
}

const nodes = (initial: number, min = 1): Kind["sizes"] => [{ name: "Nodes", initial, min }];

export const CLASSES: Kind[] = [
  { id: "graphs", label: "any graph", sample: "grid:2x3" },
  { id: "trees", label: "any tree", sample: "tree:2x2" },
  { id: "lines", label: "any line", sample: "line:4" },
  { id: "rings", label: "any ring", sample: "ring:5" },
  { id: "stars", label: "any star", sample: "star:5" },
  { id: "cliques", label: "any clique", sample: "clique:4" },
  { id: "paths", label: "paths of at most", sizes: [{ name: "Edges", initial: 3, min: 1 }], sample: "line:2" },
  {
    id: "graphs:N",
    label: "any connected graph of at most",
    sizes: [{ name: "Nodes", initial: 5, min: 1, max: 8 }],
    sample: "line:N",
  },
];

export const SHAPES: Kind[] = [
  { id: "line", label: "a line of", sizes: nodes(4) },
  { id: "ring", label: "a ring of", sizes: nodes(5, 3) },
  { id: "star", label: "a star of", sizes: nodes(5) },
  { id: "clique", label: "a clique of", sizes: nodes(4) },
  {
    id: "grid",
    label: "a grid of",
    sizes: [
      { name: "Rows", initial: 2, min: 1 },
      { name: "Columns", initial: 3, min: 1 },
    ],
  },
  {
    id: "tree",
    label: "a tree of",
    sizes: [
      { name: "Arity", initial: 2, min: 1 },
      { name: "Height", initial: 2, min: 0 },
    ],
  },
  { id: "network", label: "the drawn network" },
];

/**
 * The classes whose verdicts stand side by side. Two are `extra`, and join the row only with a counted role or a goal
 * about every node: otherwise rings answer as lines do, and all graphs are seldom left unknown.
 */
export const ROW = [
  { id: "lines", label: "Lines" },
  { id: "rings", label: "Rings", extra: true },
  { id: "stars", label: "Stars" },
  { id: "cliques", label: "Cliques" },
  { id: "graphs:5", label: "≤ 5 nodes", extra: true },
  { id: "graphs", label: "All graphs" },
];

const kindOf = (id: string): Kind | undefined => [...CLASSES, ...SHAPES].find((kind) => kind.id === id);

export function split(on: string): { kind: Kind | undefined; sizes: string[] } {
  const [id = "", sizes] = on.split(":");
  return { kind: (sizes && kindOf(`${id}:N`)) || kindOf(id), sizes: sizes?.split("x") ?? [] };
}

export const join = (id: string, sizes: (string | number)[]): string =>
  sizes.length ? `${id.replace(":N", "")}:${sizes.join("x")}` : id;

export const isClass = (on: string): boolean => split(on).kind?.sample !== undefined;

/** The usual samples of classes have room for this many counted nodes beside a free one. */
const ROOM = 3;

/** One network to show for `on`: itself, or a member of the class on which `roles` can be placed. */
export function sampleOf(on: string, roles: readonly RoleView[]): string {
  const { kind, sizes } = split(on);
  const sample = kind?.sample?.replace("N", sizes[0] ?? "");
  const fixed = roles.reduce((sum, { count }) => sum + (count ?? 0), 0);
  const free = roles.some(({ count }) => count === undefined);
  if (!sample || fixed === 0 || (free && fixed <= (kind?.sizes ? 1 : ROOM))) return sample ?? on;
  const shape = kind?.id === "paths" ? "star" : (/^(ring|star|clique)/.exec(sample)?.[0] ?? "line");
  return `${shape}:${fixed + Number(free)}`;
}
