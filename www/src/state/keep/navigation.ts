/**
 * Opening documents and lessons without losing one. Each entry of the tab's history has its place in session storage,
 * which reload, Back and Forward restore. Whatever the user has changed is also among their saved works.
 */

import { batch } from "@preact/signals";
import { home, remember } from "../../host/address.ts";
import { confirmed } from "../../host/frame.ts";
import { carried } from "../../host/single.ts";
import { text, title } from "../document.ts";
import type { Course, Place } from "../lesson/course.ts";
import { course, setCourse } from "../lesson/course.ts";
import { holdsScreen, live } from "../lesson/live.ts";
import { lessonChanged, resume, storeLesson } from "../lesson/storing.ts";
import { complain, notify } from "../notices.ts";
import { reaction, variable } from "../signals.ts";
import { embedded } from "../view.ts";
import { capture, captureContent, restore } from "./capture.ts";
import { FIRST_EXAMPLE, loadExample } from "./gallery.ts";
import { toSnapshot } from "./snapshot.ts";
import { newId, readJson, writeItem } from "./storage.ts";
import { type Claim, claimOf, documents } from "./works.ts";

const PREFIX = "phasecast.tab.";
const SAVE_DELAY_MS = 300;

/** The saved work that this document is, once the user has changed it. */
const [claim, setClaim] = variable<Claim>();
/** The last change could not be stored. */
const [unsaved, setUnsaved] = variable(false);

export { claim, unsaved };

let entry = "";
/** The content as it was opened or last saved. */
let kept = "";
/** What the address's fragment stands for. The fragment goes as soon as that changes. */
let addressed = "";
/** Counts navigations, so that a slow one cannot overtake a later one. */
let turn = 0;

const content = (): string => JSON.stringify(captureContent());
const documentChanged = (): boolean => !holdsScreen.value && content() !== kept;
const anythingChanged = (): boolean => documentChanged() || lessonChanged();
const addressable = (): string =>
  course.value ? String(course.value.editing) : JSON.stringify({ ...capture(), step: 0, witness: undefined });
const bareAddress = (): string => home() + location.search;

export const here = (): Place => ({ snapshot: capture(), claim: claim.value, course: live.value });

/** Afterwards, only what could not be stored counts as changed. */
export function save(): void {
  if (embedded || !entry) return;
  const next = documentChanged() && documents.save(capture(), claim.value);
  if (next) {
    setClaim(next);
    kept = content();
  }
  storeLesson();
  const lost = anythingChanged();
  if (lost && !unsaved.value) complain("This browser could not store your work. Save it as a file to keep it.");
  setUnsaved(lost);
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
    setCourse(place.course);
    restore(place.snapshot);
    setClaim(place.claim && claimOf(place.claim));
  });
  kept = content();
  if (id === entry) return;
  [entry, addressed] = [id, addressable()];
  setUnsaved(false);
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

/** Puts a link to the present state in the address bar, and returns it. */
export function setAddress(fragment: string): string {
  remember("replace", history.state, `#${fragment}`);
  addressed = addressable();
  return `${home()}#${fragment}`;
}

/** Where the page opens when nothing else is asked for: the document last changed, or else the first example. */
export async function usualPlace(): Promise<Place> {
  const last = embedded ? undefined : documents.list()[0];
  return { snapshot: last?.content ?? (await loadExample(FIRST_EXAMPLE)), claim: last };
}

/** The saved work that this document was has been deleted. */
export function disclaim({ id }: Claim): void {
  if (claim.value?.id === id) setClaim(undefined);
}

async function fromSession(id: string): Promise<Place | undefined> {
  const stored = embedded ? undefined : readJson("sessionStorage", PREFIX + id);
  const snapshot = toSnapshot(stored?.snapshot);
  if (!stored || !snapshot) return undefined;
  const resumed = stored.course ? resume(stored.course as Course) : undefined;
  return { snapshot, claim: stored.claim as Claim | undefined, course: resumed };
}

type FragmentReader = (fragment?: string) => Promise<Place | undefined>;

/** Shows what the present entry of the history stands for. */
async function arrive(fromFragment: FragmentReader): Promise<void> {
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

export function startNavigation(fromFragment: FragmentReader): void {
  addEventListener("popstate", () => arrive(fromFragment).catch(complain));
  addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => {
    save();
    if (unsaved.value) event.preventDefault();
  });
  let timer: number | undefined;
  reaction(() => {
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
  arrive(fromFragment).catch(complain);
}
