/** The topologies that the page offers, and how they are written in a question. */

export interface Kind {
  id: string;
  label: string;
  /** The numbers after the colon. */
  sizes?: { name: string; initial: number; min: number }[];
  /** For a class: a small member, shown when there is no witness to show. */
  sample?: string;
}

const nodes = (initial: number, min = 1): Kind["sizes"] => [{ name: "Nodes", initial, min }];

export const CLASSES: Kind[] = [
  { id: "graphs", label: "any graph", sample: "grid:2x3" },
  { id: "trees", label: "any tree", sample: "tree:2x2" },
  { id: "lines", label: "any line", sample: "line:4" },
  { id: "stars", label: "any star", sample: "star:5" },
  { id: "cliques", label: "any clique", sample: "clique:4" },
  { id: "paths", label: "paths of at most", sizes: [{ name: "Edges", initial: 3, min: 1 }], sample: "line:2" },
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

/** The classes whose verdicts stand side by side. */
export const ROW = [
  { id: "lines", label: "Lines" },
  { id: "stars", label: "Stars" },
  { id: "cliques", label: "Cliques" },
  { id: "graphs", label: "All graphs" },
];

export function split(on: string): { kind: Kind | undefined; sizes: string[] } {
  const [id, sizes] = on.split(":");
  return { kind: [...CLASSES, ...SHAPES].find((kind) => kind.id === id), sizes: sizes?.split("x") ?? [] };
}

export const join = (id: string, sizes: (string | number)[]): string =>
  sizes.length ? `${id}:${sizes.join("x")}` : id;

export const isClass = (on: string): boolean => split(on).kind?.sample !== undefined;
