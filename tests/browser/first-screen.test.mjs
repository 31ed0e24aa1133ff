/** What a newcomer meets. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { editor, getText, useSite, verdict } from "./harness.mjs";
import { button, click, exampleText, runLength, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const first = JSON.parse(exampleText("gallery.json")).find(({ file }) => file === "mutex.bcast");

test("the first screen has at most 28 controls, the editor among them", async (t) => {
  const page = await open(t);
  await editor(page).waitFor();
  await runLength(page);
  await page.locator("[data-answer]").nth(3).waitFor();
  const controls = await page
    .locator("button, a, input, select, textarea, summary, [contenteditable=true]")
    .filter({ visible: true })
    .evaluateAll((all) => all.map((control) => control.ariaLabel ?? control.textContent));
  t.diagnostic(`${controls.length}: ${controls.join("; ")}`);
  assert(controls.length <= 28, controls.join("; "));
});

test("it answers Yes or No beside the paper's term, differently by class, and says nothing of phases", async (t) => {
  const page = await open(t);
  assert.equal(await verdict(page), "coverable");
  assert.match(await page.locator("[data-verdict]").textContent(), /^Yes coverable /);
  await page.locator("[data-class=lines]", { hasText: "Yes" }).waitFor();
  await page.locator("[data-class=cliques]", { hasText: "No" }).click();
  await seeVerdict(page, "uncoverable");
  assert.match(await page.locator("[data-verdict]").textContent(), /^No uncoverable /);
  const phases = page.locator("#protocol").getByText(/phase/).filter({ visible: true });
  assert.equal(await phases.count(), 0);
  await click(page, "Phases");
  await button(page, "No phase bound").waitFor();
});

test("pressing the invitation does what it says, step by step, and then leads to the next example", async (t) => {
  const page = await open(t);
  let text = exampleText(first.file);
  for (const { label, result, change, verdict } of first.tries) {
    await click(page, label);
    await seeText(page, result.replaceAll("`", ""));
    if (verdict) await seeVerdict(page, verdict);
    if (change) text = text.replace(...change);
    if (change) assert.equal(await getText(page), text);
  }
  await page.getByRole("button", { name: /^Next: / }).click();
  await page.waitForURL(/#example=(?!mutex)/);
});

test("it says what it is for and which paper it follows, whose Figure 1 is one click away", async (t) => {
  const page = await open(t);
  assert.match(await page.locator("aside p").first().textContent(), /^Can a broadcast protocol.*Guillou/);
  await button(page, "Open their Figure 1").click();
  await page.getByText("Guillou").waitFor({ state: "detached" });
  assert.equal(await getText(page), exampleText("figure-1.bcast"));
});

test("every card of the gallery has a picture", async (t) => {
  const page = await open(t);
  await click(page, "Examples");
  const cards = page.getByRole("dialog").getByRole("listitem");
  await cards
    .locator("svg")
    .nth(JSON.parse(exampleText("gallery.json")).length - 1)
    .waitFor();
});
