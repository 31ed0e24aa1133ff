/** Explanations, constructions, the gallery and the tour. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { getText, useSite, verdict } from "./harness.mjs";
import { button, click, exampleText, runLength, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const gallery = JSON.parse(exampleText("gallery.json"));

test("says how it was decided, and marks the question in the table", async (t) => {
  const page = await open(t, { text: exampleText("figure-1-two-phase.bcast"), on: "lines" });
  await verdict(page);
  await click(page, "How it was decided");
  const sheet = page.getByRole("dialog");
  assert.match(await sheet.locator("td[aria-current]").textContent(), /^polynomial/);
  assert.notEqual(await sheet.locator(".chips li").count(), 0);
  assert.equal(await sheet.getByRole("cell", { name: /^undecidable\s?†/ }).count(), 2);
  assert.match(await sheet.locator("caption").textContent(), /^†.*machine-checked.*not published/);

  const unbounded = await open(t, { example: "figure-1" });
  await click(unbounded, "No phase bound");
  assert.match(await unbounded.locator("td[aria-current]").textContent(), /^undecidable/);
  assert.equal(await unbounded.locator("[data-path]").count(), 2);
});

test("shades the states by the chosen class", async (t) => {
  const page = await open(t, { text: exampleText("figure-1-two-phase.bcast"), on: "cliques" });
  const state = (name, said) => page.getByRole("option", { name: new RegExp(`^${name}\\b.*\\b${said}`) }).waitFor();
  await click(page, "Shade");
  await state("q1", "coverable");
  await state("q2", "uncoverable");
  await page.locator("[data-class=lines]").click();
  await state("q2", "coverable");
});

test("unfolds to k phases, and finds the least k", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await click(page, "Unfolding");
  await page
    .locator("#protocol")
    .getByText(/\b2 phases/)
    .waitFor();
  const states = page.locator("[data-state-name]");
  const two = await states.count();
  await click(page, "More phases");
  await states.nth(two).waitFor();
  const three = await states.count();
  await click(page, "More phases");
  await states.nth(three).waitFor();
  await seeText(page, "This is enough.");
  await click(page, "Open the unfolding as a document");
  await button(page, "4 phases").waitFor();
});

test("turns a witness on a clique into one on a tree", async (t) => {
  const page = await open(t, { text: exampleText("figure-1.bcast"), on: "clique:3" });
  await runLength(page);
  await click(page, "As a tree");
  await seeText(page, "The same run on a tree");
  await seeText(page, "copy of v1");
  await page.getByRole("slider", { name: "Step", exact: true }).press("End");
  await seeText(page, "The target is covered.");
});

test("a Petri net and a machine open with their protocols", async (t) => {
  const net = "vars x y\nrules\nx >= 1 -> x' = x - 1, y' = y + 1;\ninit x = 2, y = 0\ntarget y >= 2\n";
  const machine = "init a\ntarget c\na -> b : inc x\nb -> c : dec x\n";
  for (const [text, bound] of [
    [net, "1 phase"],
    [machine, "6 phases"],
  ]) {
    const page = await open(t, { text });
    assert.equal(await verdict(page), "coverable");
    await click(page, "As a protocol");
    await click(page, "Open as a document");
    await page.getByRole("heading", { name: "Text", exact: true }).waitFor();
    await button(page, bound).waitFor();
    assert.match(await getText(page), /^init /m);
    await page.close();
  }
});

test("every example opens from the menu with its caption and its verdict", async (t) => {
  const page = await open(t);
  for (const entry of gallery) {
    await click(page, "Examples");
    await click(page, entry.title);
    await page
      .getByRole("complementary", { name: "About this example" })
      .getByRole("button", { name: entry.tries[0].label })
      .waitFor();
    assert.equal(await verdict(page), entry.claims[0].verdicts[entry.on], entry.file);
  }
});

test("the tour shows on the live panes what it says", async (t) => {
  const page = await open(t);
  await click(page, "Tour");
  await seeText(page, "What is a broadcast?");
  await page.locator('[aria-valuetext="Step 0 of 2"]').waitFor();
  await click(page, "Next step");
  await seeText(page, "v1 and v3 receive it.");
  await click(page, "Next step");
  await seeText(page, "v2 ignores it.");
  const scenes = [
    () => runLength(page),
    () => seeVerdict(page, "uncoverable"),
    () => seeText(page, "255 nodes, all starting"),
    () => page.getByRole("slider", { name: "Sequence chart" }).waitFor(),
    () => button(page, "More phases").waitFor(),
    () => button(page, "2 phases").waitFor(),
  ];
  for (const scene of scenes) {
    await click(page, "Next");
    await scene();
  }
  await click(page, "Finish");
  await page.getByRole("complementary", { name: "Tour" }).waitFor({ state: "detached" });
});
