/** The examples, read from examples/ when the site is built. */
import entries from "../../../../examples/gallery.json";
import type { Snapshot } from "./snapshot.ts";

/** One step of what an example invites to try. The page offers it as a button, and does it. */
export interface Trial {
  label: string;
  /** What there is to see afterwards. */
  result: string;
  /** A piece of the text, and what replaces it. */
  change?: string[];
  on?: string;
  target?: string;
  links?: string;
  /** One of the views in `state/example.ts`. */
  show?: string;
  k?: number;
}

export interface Example {
  file: string;
  title: string;
  group: string;
  /** Its question in a few words, for the list of examples. */
  asks?: string;
  caption: string;
  tries?: Trial[];
  on: string;
  /** It opens with its phases drawn. */
  phases?: boolean;
}

export const gallery: Example[] = entries;

/** What the page opens on for a newcomer. */
export const FIRST_EXAMPLE = "mutex";

export const nameOf = ({ file }: Example): string => file.replace(/\.\w+$/, "");

const texts = import.meta.glob<string>("../../../../examples/*.{bcast,minsky,spec}", {
  query: "?raw",
  import: "default",
});

/** Takes a file name without its extension. */
export async function loadExample(name: string): Promise<Snapshot> {
  const entry = gallery.find((example) => nameOf(example) === name);
  const load = entry && texts[`../../../../examples/${entry.file}`];
  if (!load) throw new Error(`There is no example named “${name}”.`);
  return { text: await load(), title: entry.title, on: entry.on, example: entry.file, hidePhases: !entry.phases };
}
