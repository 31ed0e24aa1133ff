/** What the page's tests do again and again. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./harness.mjs";

export const exampleText = (file) => readFileSync(join(ROOT, "examples", file), "utf8");

export const HELLO = "init start\ntarget done\nstart -> sent : !!hello\nstart -> done : ?hello\n";
export const LOCK = `init idle
target critical -- critical
idle -> critical : !!lock
critical -> idle : !!unlock
idle -> blocked : ?lock
blocked -> idle : ?unlock
`;
/** The lock without the reception that makes it one, and with what it is meant to do. */
export const BROKEN = `# Keep this remark.
${LOCK.replace("idle -> blocked : ?lock\n", "")}never 2 * critical on cliques
possible critical on cliques
`;
export const SILENT = "init start\ntarget done\nstart -> sent : !!other\nstart -> done : ?hello\n";

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** The button of that name, in sight: if it lies in a menu, that menu is opened by `press`. */
export async function reach(page, name, press = (opener) => opener.click()) {
  const anywhere = page.getByRole("button", { name, exact: true, includeHidden: true });
  const opener = page.locator("[data-menu]").filter({ has: anywhere }).locator("> [aria-expanded=false]");
  await button(page, name).or(opener).first().waitFor();
  if ((await button(page, name).count()) === 0) await press(opener);
  return button(page, name);
}

export const click = async (page, name) => (await reach(page, name)).click();
export const tap = async (page, name) => (await reach(page, name, (opener) => opener.tap())).tap();
export const choose = (page, name, value) => page.getByRole("combobox", { name, exact: true }).selectOption(value);

/** Each of these waits until the page shows what it names, and fails if it never does. */
export const seeVerdict = (page, verdict) => page.locator(`[data-verdict="${verdict}"]`).waitFor();
export const seeStep = (page, step, of = "") => page.locator(`[aria-valuetext^="Step ${step} of ${of}"]`).waitFor();
export const seeText = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();
export const seeNode = (page, node, state) => page.locator(`[data-node="${node}"][data-state="${state}"]`).waitFor();

/** The number of steps of the run on show, once there is one. */
export async function runLength(page) {
  return Number(await page.locator('input[aria-label="Step"]:enabled').getAttribute("max"));
}

export async function shareLink(page) {
  await click(page, "Share");
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await click(page, "Close");
  return link;
}

/** Clicks a button and returns the file that it downloads. */
export async function downloadBy(page, name) {
  // Chromium drops all but ten downloads in one second.
  await page.waitForTimeout(120);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function openFile(page, name, buffer) {
  await click(page, "Files");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open a file")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

export const savedTexts = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("phasecast.work."))
      .map(([, json]) => JSON.parse(json).snapshot.text)
      .sort(),
  );

export const seeSaved = (page, text) =>
  page.waitForFunction((json) => Object.values(localStorage).some((item) => item.includes(json)), JSON.stringify(text));
