/** What a user does and sees, on top of either driver. Controls are found by their labels, and clicked by the mouse. */
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 60_000;

/** Tries until `attempt` gives something. */
export async function eventually(what, attempt) {
  let cause;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(100)) {
    const result = await attempt().catch((error) => {
      cause = error;
    });
    if (result) return result;
  }
  throw new Error(`Waited in vain until ${what}.`, { cause });
}

/** Runs in the page: the middle of the control with that label, once the mouse can reach it. */
function pointOf(label) {
  const controls = document.querySelectorAll("button, a, input, [role], [aria-label], [data-state-name]");
  for (const control of controls) {
    const name = control.dataset.stateName ?? control.getAttribute("aria-label") ?? control.textContent.trim();
    if (name !== label || control.getAttribute("aria-disabled") === "true") continue;
    control.scrollIntoView({ block: "nearest" });
    const { left, right, top, bottom } = control.getBoundingClientRect();
    const [x, y] = [(left + right) / 2, Math.min((top + bottom) / 2, top + 20)].map(Math.round);
    if (control.contains(document.elementFromPoint(x, y))) return [x, y];
  }
}

/** Runs in the page: keeps the next download in `window.saved`, since drivers cannot answer a browser's own dialogs. */
function catchDownload() {
  const { createObjectURL } = URL;
  const blobs = new Map();
  window.saved = undefined;
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = async function () {
    const blob = blobs.get(this.href);
    window.saved = { name: this.download, size: blob.size, text: await blob.slice(0, 4000).text() };
  };
}

export function userOf(driver) {
  const run = (script, ...args) => driver.run(`(${script})(...${JSON.stringify(args)})`);
  const until = (what, script, ...args) => eventually(what, () => run(script, ...args));
  const click = async (label, count = 1) =>
    driver.clickAt(...(await until(`“${label}” can be clicked`, pointOf, label)), count);
  const seeElement = (selector) => until(`there is ${selector}`, (it) => !!document.querySelector(it), selector);
  return {
    ...driver,
    run,
    until,
    click,
    seeElement,
    /** Loads the page anew, also if only the fragment differs. */
    async open(address) {
      await driver.go("about:blank");
      await driver.go(address);
    },
    // biome-ignore lint/performance/useDomNodeTextContent: only text that is shown counts
    see: (text) => until(`“${text}” is shown`, (it) => document.body.innerText.includes(it), text),
    seeVerdict: (verdict) => seeElement(`[data-verdict=${verdict}]`),
    seeStep: (step) => seeElement(`[aria-valuetext^="Step ${step} of"]`),
    async write(text) {
      await click("Protocol text");
      await driver.control("a");
      await driver.type(text);
    },
    async download(label) {
      await run(catchDownload);
      await click(label);
      return until(`“${label}” saves a file`, () => window.saved);
    },
  };
}
