/**
 * Opening documents without losing one. Each entry of the tab's history has a snapshot in session storage, which
 * reload, Back and Forward restore. A document that the user has changed is also among their saved works.
 */
import { effect, signal } from "@preact/signals";
import { home, remember } from "../host/address.ts";
import { confirmed } from "../host/frame.ts";
import { carried } from "../host/single.ts";
import { text, title } from "../state/document.ts";
import { complain, notify } from "../state/notices.ts";
import { embedded } from "../state/view.ts";
import { capture, captureContent, restore } from "./capture.ts";
import { loadExample } from "./gallery.ts";
import { decodeLink } from "./link.ts";
import { type Snapshot, toSnapshot } from "./snapshot.ts";
import { newId, readJson, writeItem } from "./storage.ts";
import { type Claim, listWorks, saveWork } from "./works.ts";

const PREFIX = "phasecast.tab.";
const SAVE_DELAY_MS = 300;

/** The saved work that this document is, once the user has changed it. */
export const claim = signal<Claim>();
/** The last change could not be stored. */
export const unsaved = signal(false);

let entry = "";
/** The content as it was opened or last saved. */
let kept = "";
/** What the address's fragment stands for. The fragment goes as soon as that changes. */
let addressed = "";
/** Counts navigations, so that a slow one cannot overtake a later one. */
let turn = 0;

const content = (): string => JSON.stringify(captureContent());
const addressable = (): string => JSON.stringify({ ...capture(), step: 0, witness: undefined });
const bareAddress = (): string => home() + location.search;

function save(): void {
  if (embedded || !entry) return;
  const snapshot = capture();
  if (content() !== kept) {
    const next = saveWork(snapshot, claim.value);
    if (!next && !unsaved.value) complain("This browser could not store your work. Save it as a file to keep it.");
    unsaved.value = !next;
    if (next) [claim.value, kept] = [next, content()];
  }
  const json = JSON.stringify({ snapshot, claim: claim.value });
  // An older snapshot must not come back in place of one that did not fit.
  if (!writeItem("sessionStorage", PREFIX + entry, json)) writeItem("sessionStorage", PREFIX + entry, undefined);
  if (location.hash && history.state?.entry === entry && addressable() !== addressed) {
    remember("replace", { entry }, bareAddress());
  }
}

function show(snapshot: Snapshot, id: string, work?: Claim): void {
  restore(snapshot);
  entry = id;
  claim.value = work && { id: work.id, revision: work.revision };
  unsaved.value = false;
  kept = content();
  addressed = addressable();
}

/** Opens a document as a new entry of the history, so that Back returns to the present one. */
export function openDocument(snapshot: Snapshot, work?: Claim, hash = ""): void {
  save();
  const changed = unsaved.value || (embedded && content() !== kept);
  const proceed = (): void => {
    if (claim.value && claim.value.id !== work?.id) notify({ text: `“${title.value}” is kept under Files.` });
    turn += 1;
    const id = newId();
    if (!embedded) remember("push", { entry: id }, bareAddress() + hash);
    show(snapshot, id, work);
    save();
  };
  if (changed) confirmed(`Your changes to “${title.value}” are not stored. Leave them behind?`, proceed);
  else proceed();
}

export const openExample = (name: string): Promise<void> =>
  loadExample(name)
    .then((snapshot) => openDocument(snapshot, undefined, `#example=${name}`))
    .catch(complain);

/** Puts a link to the present state in the address bar, and returns it. */
export function setAddress(fragment: string): string {
  remember("replace", history.state, `#${fragment}`);
  addressed = addressable();
  return `${home()}#${fragment}`;
}

async function fromFragment(fragment = ""): Promise<Snapshot | undefined> {
  const name = /^example=(.*)/.exec(fragment)?.[1];
  try {
    if (fragment) return await (name ? loadExample(name) : decodeLink(fragment));
  } catch (error) {
    complain(error);
  }
  return undefined;
}

/** Shows what the present entry of the history stands for. */
async function arrive(): Promise<void> {
  save();
  const mine = ++turn;
  const id: string = history.state?.entry ?? newId();
  const stored = embedded ? undefined : readJson("sessionStorage", PREFIX + id);
  let work = stored?.claim as Claim | undefined;
  let snapshot = toSnapshot(stored?.snapshot) ?? (await fromFragment(location.hash.slice(1) || carried));
  if (!snapshot && entry) [snapshot, work] = [capture(), claim.value];
  if (!snapshot) {
    const last = embedded ? undefined : listWorks()[0];
    [snapshot, work] = [last?.snapshot ?? (await loadExample("figure-1")), last];
  }
  if (mine !== turn) return;
  remember("replace", { entry: id });
  show(snapshot, id, work);
}

export function startNavigation(): void {
  addEventListener("popstate", () => arrive().catch(complain));
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => {
    save();
    if (unsaved.value) event.preventDefault();
  });
  let timer: number | undefined;
  effect(() => {
    if (text.value === undefined) return;
    // Capturing subscribes to all that a snapshot holds.
    document.title = `${capture().title} · Phasecast`;
    if (timer) return;
    // An outdated fragment must go at once: if it goes during a reload, the reload opens the link afresh.
    const delay = location.hash ? 0 : SAVE_DELAY_MS;
    timer = window.setTimeout(() => {
      timer = undefined;
      save();
    }, delay);
  });
  arrive().catch(complain);
}
