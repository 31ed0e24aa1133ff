/**
 * The user's own documents, one item of local storage each. Invariant: a tab overwrites only the revision that it
 * last read or wrote. If another tab got there first, this tab's version becomes a document of its own.
 */
import { signal } from "@preact/signals";
import { type Snapshot, toSnapshot } from "./snapshot.ts";
import { keysOf, newId, readJson, writeItem } from "./storage.ts";

const PREFIX = "phasecast.work.";
const VERSION = 1;

/** Names one revision of one document. */
export interface Claim {
  id: string;
  revision: string;
}

export interface Work extends Claim {
  /** Milliseconds since 1970. */
  saved: number;
  snapshot: Snapshot;
}

/** Changes whenever a document does, in this tab or another. */
export const worksChanged = signal(0);
const changed = (): void => {
  worksChanged.value = worksChanged.peek() + 1;
};
addEventListener("storage", changed);

function readWork(id: string): Work | undefined {
  const { version, revision, saved, snapshot: json } = readJson("localStorage", PREFIX + id) ?? {};
  const snapshot = toSnapshot(json);
  return version === VERSION && snapshot
    ? { id, revision: String(revision), saved: Number(saved), snapshot }
    : undefined;
}

/** Newest first. */
export const listWorks = (): Work[] =>
  keysOf("localStorage", PREFIX)
    .flatMap((key) => readWork(key.slice(PREFIX.length)) ?? [])
    .sort((a, b) => b.saved - a.saved);

/** Returns the claim for the next save, or undefined if the storage refused. */
export function saveWork(snapshot: Snapshot, claim?: Claim): Claim | undefined {
  const id = claim && readWork(claim.id)?.revision === claim.revision ? claim.id : newId();
  const revision = newId();
  const json = JSON.stringify({ version: VERSION, revision, saved: Date.now(), snapshot });
  if (!writeItem("localStorage", PREFIX + id, json)) return undefined;
  changed();
  return { id, revision };
}

export function deleteWork({ id }: Claim): void {
  writeItem("localStorage", PREFIX + id, undefined);
  changed();
}
