/**
 * Working inside another page's `<iframe sandbox>`, which drops forms, downloads, new tabs and `confirm` without a
 * word unless it allows them. Forms are made to work; for the others a dialog offers another way.
 */
import { loadPart } from "../ui/lazy.tsx";

type Dialogs = typeof import("./dialogs.tsx");
const show = (open: (dialogs: Dialogs) => void): void => void loadPart(() => import("./dialogs.tsx"), open);

/** The sandbox of a frame in a foreign page cannot be read. That there is one shows in this forbidden assignment. */
function inSomeSandbox(): boolean {
  try {
    Reflect.set(document, "domain", location.hostname);
    return false;
  } catch {
    return true;
  }
}

function mayForbid(permission: "allow-downloads" | "allow-modals"): boolean {
  if (top === self) return origin === "null" && location.protocol !== "file:";
  const frame = parent === top ? (frameElement as HTMLIFrameElement | null) : null;
  return frame ? frame.hasAttribute("sandbox") && !frame.sandbox.contains(permission) : inSomeSandbox();
}

/** Hands the user a file. */
export function saveBlob(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (mayForbid("allow-downloads")) show(({ showFile }) => showFile(blob, name));
}

/** Calls `proceed` if the user answers yes. */
export function confirmed(question: string, proceed: () => void): void {
  if (mayForbid("allow-modals")) show(({ showQuestion }) => showQuestion(question, proceed));
  else if (confirm(question)) proceed();
}

/** Opens a new tab, or else shows its address. */
export function openTab(address: string): void {
  const tab = open(address, "_blank");
  if (tab) tab.opener = null;
  else show(({ showAddress }) => showAddress(address));
}

/** Enter in a field clicks its form's submit button, so clicks are all that needs watching. */
function standIn(event: MouseEvent): void {
  if (event.defaultPrevented || !(event.target instanceof Element)) return;
  const control = event.target.closest("button, a[target=_blank]");
  if (control instanceof HTMLAnchorElement) {
    event.preventDefault();
    openTab(control.href);
  } else if (control instanceof HTMLButtonElement && control.type === "submit" && control.form) {
    event.preventDefault();
    const submit = new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter: control });
    if (control.form.reportValidity()) control.form.dispatchEvent(submit);
  }
}

export function workInFrames(): void {
  if (top !== self || origin === "null") addEventListener("click", standIn);
}
