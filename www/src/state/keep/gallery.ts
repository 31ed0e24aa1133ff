/** The examples, read from examples/ when the site is built. */
import entries from "../../../../examples/gallery.json";
import type { Snapshot } from "./snapshot.ts";

export interface Example {
  file: string;
  title: string;
  group: string;
  /** Its question in a few words, for the list of examples. */
  asks?: string;
  caption: string;
  try: string;
  on: string;
}

export const gallery: Example[] = entries;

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
  return { text: await load(), title: entry.title, on: entry.on, example: entry.file };
}
