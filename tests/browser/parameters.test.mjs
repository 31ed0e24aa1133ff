/** A protocol with parameters on the page: its constants, its families and their expansion. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { getText, useSite } from "./harness.mjs";
import { click, exampleText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const text = exampleText("radio-colouring.bcast");

const drawn = async (page, count) => {
  await page.waitForFunction((n) => document.querySelectorAll("[data-state-name]").length === n, count);
  return page.locator("[data-state-name]").evaluateAll((all) => all.map((state) => state.dataset.stateName));
};

test("a constant's control changes the text, and the verdict follows", async (t) => {
  const page = await open(t, { text, on: "lines" });
  await seeVerdict(page, "uncoverable");
  await click(page, "Lower N");
  await seeVerdict(page, "coverable");
  assert.equal(await getText(page), text.replace("N = 3", "N = 2"));
  await click(page, "Undo");
  await seeVerdict(page, "uncoverable");
});

test("a family is one state until it is expanded", async (t) => {
  const page = await open(t, { text, on: "stars" });
  assert.deepEqual(await drawn(page, 2), ["heard(used)", "has(c)"]);
  await click(page, "Expand");
  assert((await drawn(page, 11)).includes("heard({0, 2})"));
});

test("a drawn edit changes the text as it is written", async (t) => {
  const page = await open(t, { text, on: "lines" });
  await seeVerdict(page, "uncoverable");
  await page
    .getByRole("option", { name: /^has\(c\)/ })
    .first()
    .click();
  await page.keyboard.press("t");
  await seeVerdict(page, "coverable");
  assert.match(await getText(page), /^target heard\(Colour\), has /m);
});
