/** The page in another page's sandboxed frame. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { editor, fragment, getText, useSite, verdict } from "./harness.mjs";
import { click, HELLO, SILENT, seeText, seeVerdict } from "./steps.mjs";

const { open, site } = useSite();
const STRICT = "allow-scripts allow-same-origin";

async function openFramed(t, sandbox, { path = "", foreign } = {}) {
  const page = await open(t, {
    path: site().framed(site().url + path + fragment({ text: HELLO }), sandbox, { foreign }),
  });
  const frame = page.frameLocator("iframe");
  await verdict(frame);
  return { page, frame };
}

for (const foreign of [false, true]) {
  const host = foreign ? "a foreign page" : "a page of the same site";

  test(`in ${host}, a rename works, and an export is offered to copy`, async (t) => {
    const { page, frame } = await openFramed(t, STRICT, { foreign });
    await frame.locator('[data-state-name="sent"]').dblclick();
    await frame.locator("form input:focus").fill("spoke");
    await page.keyboard.press("Enter");
    await frame.locator('[data-state-name="spoke"]').waitFor();
    assert.match(await getText(frame), /start -> spoke/);

    await click(frame, "Export");
    await click(frame, "Automaton as DOT");
    const offer = frame.getByRole("dialog", { name: /^Save .*\.dot$/ });
    assert.match(await offer.getByRole("textbox").inputValue(), /digraph.*spoke/s);
    await seeText(offer, "allow-downloads");
    await click(offer, "Close");
    await click(frame, "Automaton as PNG");
    await frame.getByRole("img", { name: /\.png$/ }).waitFor();
  });

  test(`in ${host} without a sandbox, an export is just a download`, async (t) => {
    const { page, frame } = await openFramed(t, undefined, { foreign });
    await click(frame, "Export");
    await Promise.all([page.waitForEvent("download"), click(frame, "Automaton as DOT")]);
    await page.waitForLoadState("networkidle");
    assert.equal(await frame.getByRole("dialog").count(), 1);
  });
}

test("Open in full opens a tab, or else shows its address", async (t) => {
  const free = await openFramed(t, `${STRICT} allow-popups`, { path: "?embed" });
  const link = ({ frame }) => frame.getByRole("link", { name: "Open in full" });
  const [tab] = await Promise.all([free.page.waitForEvent("popup"), link(free).click()]);
  assert.equal(await getText(tab), HELLO);

  const strict = await openFramed(t, STRICT, { path: "?embed" });
  await link(strict).click();
  const address = await strict.frame.getByRole("textbox", { name: "Address" }).inputValue();
  assert.equal(await getText(await open(t, { path: address })), HELLO);
});

test("where nothing can be stored, it asks before it leaves a change behind", async (t) => {
  const { page, frame } = await openFramed(t, "allow-scripts", { path: "phasecast.html" });
  await editor(frame).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(SILENT);
  await seeVerdict(frame, "uncoverable");
  await click(frame, "Files");
  await click(frame, "New protocol");
  await click(frame, "No");
  assert.equal(await getText(frame), SILENT);
  await click(frame, "New protocol");
  await click(frame, "Yes");
  await seeVerdict(frame, "coverable");
});
