/** Opening a document, an example, or whatever the fragment of an address names. */
import { takeIn } from "../lesson/building.ts";
import type { Place } from "../lesson/course.ts";
import { course } from "../lesson/course.ts";
import { fromLink, fromName } from "../lesson/opening.ts";
import { complain } from "../notices.ts";
import { loadExample } from "./gallery.ts";
import { decodeLink } from "./link.ts";
import { enter } from "./navigation.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Claim } from "./works.ts";

/** A lesson that is being edited takes the document in. */
export function openDocument(snapshot: Snapshot, claim?: Claim, hash = ""): void {
  if (course.value?.editing) takeIn(snapshot);
  else enter({ snapshot, claim }, hash);
}

export const openExample = (name: string): Promise<void> =>
  loadExample(name)
    .then((snapshot) => openDocument(snapshot, undefined, `#example=${name}`))
    .catch(complain);

export async function fromFragment(fragment = ""): Promise<Place | undefined> {
  if (!fragment) return undefined;
  const [, kind, name] = /^(example|lesson)=(.+)/.exec(fragment) ?? [];
  if (name) return kind === "lesson" ? fromName(name) : { snapshot: await loadExample(name) };
  const link = await decodeLink(fragment);
  return link.lesson === undefined ? { snapshot: link } : fromLink(link);
}
