/**
 * Opening documents and lessons without losing one. Each entry of the tab's history has its place in session storage,
 * which reload, Back and Forward restore. Whatever the user has changed is also among their saved works.
 */
import { batch, effect, signal } from "@preact/signals";
import { home, remember } from "../host/address.ts";
import { confirmed } from "../host/frame.ts";
import { carried } from "../host/single.ts";
import type { Course } from "../lesson/course.ts";
import { text, title } from "../state/document.ts";
import { course, lessons, loadLessons } from "../state/lesson.ts";
import { complain, notify } from "../state/notices.ts";
import { embedded } from "../state/view.ts";
import { capture, captureContent, restore } from "./capture.ts";
import { loadExample } from "./gallery.ts";
import { decodeLink } from "./link.ts";
import { type Snapshot, toSnapshot } from "./snapshot.ts";
import { newId, readJson, writeItem } from "./storage.ts";
import { type Claim, claimOf, documents } from "./works.ts";

const PREFIX = "phasecast.tab.";
const SAVE_DELAY_MS = 300;

/** What an entry of the history shows: a document, which may be a saved work, or a page of a lesson. */
export interface Place {
  snapshot: Snapshot;
  claim?: Claim | undefined;
  course?: Course | undefined;
}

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
const documentChanged = (): boolean => !lessons.value?.holdsScreen.value && content() !== kept;
const anythingChanged = (): boolean => documentChanged() || lessons.value?.changed() === true;
const addressable = (): string =>
  course.value ? String(course.value.editing) : JSON.stringify({ ...capture(), step: 0, witness: undefined });
const bareAddress = (): string => home() + location.search;

export const here = (): Place => ({ snapshot: capture(), claim: claim.value, course: lessons.value?.live.value });

/** Afterwards, only what could not be stored counts as changed. */
export function save(): void {
  if (embedded || !entry) return;
  const next = documentChanged() && documents.save(capture(), claim.value);
  if (next) [claim.value, kept] = [next, content()];
  lessons.value?.store();
  const lost = anythingChanged();
  if (lost && !unsaved.value) complain("This browser could not store your work. Save it as a file to keep it.");
  unsaved.value = lost;
  // An older place must not come back instead of one that did not fit.
  if (!writeItem("sessionStorage", PREFIX + entry, JSON.stringify(here()))) {
    writeItem("sessionStorage", PREFIX + entry, undefined);
  }
  if (location.hash && history.state?.entry === entry && addressable() !== addressed) {
    remember("replace", { entry }, bareAddress());
  }
}

function show(place: Place, id: string): void {
  batch(() => {
    course.value = place.course;
    restore(place.snapshot);
    claim.value = place.claim && claimOf(place.claim);
  });
  kept = content();
  if (id !== entry) [entry, addressed, unsaved.value] = [id, addressable(), false];
}

/** Saves the document, and goes on unless the user would rather stay with what is `atRisk`. */
function leave(atRisk: () => boolean, next: Claim | undefined, proceed: () => void): void {
  save();
  const go = (): void => {
    if (claim.value && claim.value.id !== next?.id) notify({ text: `“${title.value}” is kept under Files.` });
    turn += 1;
    proceed();
    save();
  };
  if (entry && atRisk()) confirmed(`Your changes to “${title.value}” are not stored. Leave them behind?`, go);
  else go();
}

/** Goes to a new entry of the history, so that Back returns to the present one. */
export function enter(place: Place, hash = ""): void {
  leave(anythingChanged, place.claim, () => {
    const id = newId();
    if (!embedded) remember("push", { entry: id }, bareAddress() + hash);
    show(place, id);
  });
}

/** Shows another page of the open lesson. The place is made only once all is saved. */
export function turnPage(place: () => Place): void {
  leave(documentChanged, undefined, () => show(place(), entry));
}

/** A lesson that is being edited takes the document in. */
export function openDocument(snapshot: Snapshot, claim?: Claim, hash = ""): void {
  if (course.value?.editing) lessons.value?.takeIn(snapshot);
  else enter({ snapshot, claim }, hash);
}

export const openExample = (name: string): Promise<void> =>
  loadExample(name)
    .then((snapshot) => openDocument(snapshot, undefined, `#example=${name}`))
    .catch(complain);

export const openLesson = (name: string): Promise<void> =>
  loadLessons()
    .then(({ openShipped }) => openShipped(name))
    .catch(complain);

/** Puts a link to the present state in the address bar, and returns it. */
export function setAddress(fragment: string): string {
  remember("replace", history.state, `#${fragment}`);
  addressed = addressable();
  return `${home()}#${fragment}`;
}

/** Where the page opens when nothing else is asked for. */
export async function usualPlace(): Promise<Place> {
  const last = embedded ? undefined : documents.list()[0];
  return { snapshot: last?.content ?? (await loadExample("figure-1")), claim: last };
}

async function fromSession(id: string): Promise<Place | undefined> {
  const stored = embedded ? undefined : readJson("sessionStorage", PREFIX + id);
  const snapshot = toSnapshot(stored?.snapshot);
  if (!stored || !snapshot) return undefined;
  const resumed = stored.course ? (await loadLessons()).resume(stored.course as Course) : undefined;
  return { snapshot, claim: stored.claim as Claim | undefined, course: resumed };
}

async function fromFragment(fragment = ""): Promise<Place | undefined> {
  if (!fragment) return undefined;
  const [, kind, name] = /^(example|lesson)=(.+)/.exec(fragment) ?? [];
  if (name) return kind === "lesson" ? (await loadLessons()).fromName(name) : { snapshot: await loadExample(name) };
  const link = await decodeLink(fragment);
  return link.lesson === undefined ? { snapshot: link } : (await loadLessons()).fromLink(link);
}

/** Shows what the present entry of the history stands for. */
async function arrive(): Promise<void> {
  save();
  const mine = ++turn;
  const id: string = history.state?.entry ?? newId();
  const asked =
    (await fromSession(id).catch(complain)) ?? (await fromFragment(location.hash.slice(1) || carried).catch(complain));
  const place = asked ?? (entry ? here() : await usualPlace());
  if (mine !== turn) return;
  remember("replace", { entry: id });
  show(place, id);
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
    // This subscribes to all that a place holds.
    document.title = `${here().snapshot.title} · Phasecast`;
    if (timer) return;
    // An outdated fragment must go at once: if it goes during a reload, the reload opens the link afresh.
    const delay = location.hash && !course.value ? 0 : SAVE_DELAY_MS;
    timer = window.setTimeout(() => {
      timer = undefined;
      save();
    }, delay);
  });
  arrive().catch(complain);
}
