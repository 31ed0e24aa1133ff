/**
 * The user's own documents and lessons, one item of local storage each. Invariant: a tab overwrites only the revision
 * that it last read or wrote. If another tab got there first, this tab's version becomes a work of its own.
 */
import { reaction, variable } from "../signals.ts";
import { toSnapshot } from "./snapshot.ts";
import { keysOf, newId, readJson, writeItem } from "./storage.ts";

const VERSION = 1;

/** Names one revision of one work. */
export interface Claim {
  id: string;
  revision: string;
}

export interface Work<T> extends Claim {
  /** Milliseconds since 1970. */
  saved: number;
  content: T;
}

export interface Shelf<T> {
  /** Newest first. */
  list(): Work<T>[];
  /** Returns the claim for the next save, or undefined if the storage refused. */
  save(content: T, claim?: Claim): Claim | undefined;
  delete(claim: Claim): void;
}

/** Changes whenever a work does, in this tab or another. */
const [worksChanged, setWorksChanged] = variable(0);

export { worksChanged };

const changed = (): void => setWorksChanged(worksChanged.peek() + 1);
reaction(() => {
  addEventListener("storage", changed);
  return () => removeEventListener("storage", changed);
});

export const claimOf = ({ id, revision }: Claim): Claim => ({ id, revision });

/**
 * The works whose keys are `prefix` and an id. Each is a JSON object with `version`, `revision`, `saved`, and its content
 * in `field`. Every later release must read that.
 */
export function shelf<T>(prefix: string, field: string, toContent: (json: unknown) => T | undefined): Shelf<T> {
  function read(id: string): Work<T> | undefined {
    const { version, revision, saved, [field]: json } = readJson("localStorage", prefix + id) ?? {};
    const content = version === VERSION ? toContent(json) : undefined;
    return content && { id, revision: String(revision), saved: Number(saved), content };
  }
  return {
    list: () =>
      keysOf("localStorage", prefix)
        .flatMap((key) => read(key.slice(prefix.length)) ?? [])
        .sort((a, b) => b.saved - a.saved),
    save(content, claim) {
      const id = claim && read(claim.id)?.revision === claim.revision ? claim.id : newId();
      const revision = newId();
      const json = JSON.stringify({ version: VERSION, revision, saved: Date.now(), [field]: content });
      if (!writeItem("localStorage", prefix + id, json)) return undefined;
      changed();
      return { id, revision };
    },
    delete({ id }) {
      writeItem("localStorage", prefix + id, undefined);
      changed();
    },
  };
}

export const documents = shelf("phasecast.work.", "snapshot", toSnapshot);
