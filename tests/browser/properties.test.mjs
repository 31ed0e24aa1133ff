/** The checklist of properties, suggested repairs, and networks from files. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragment, getText, setText, useSite, verdict } from "./harness.mjs";
import { BROKEN, button, click, HELLO, LOCK, openFile, runLength, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const checklist = (page) => page.getByRole("region", { name: "Properties" });

test("the checklist follows each edit, and choosing a property plays its run or shows its proof", async (t) => {
  const page = await open(t, { text: BROKEN });
  await button(page, "1 of 2 properties fails").waitFor();
  await click(page, "never 2 * critical on cliques: fails");
  await page.locator("[data-class=cliques][aria-pressed=true]").waitFor();
  assert.equal(await runLength(page), 2);

  await setText(page, `${BROKEN}idle -> blocked : ?lock\n`);
  await button(page, "Both properties hold").waitFor();
  await click(page, "never 2 * critical on cliques: holds");
  await page.getByRole("region", { name: "Why not?" }).waitFor();
  await setText(page, `${BROKEN}idle ->`);
  await seeText(page, "The text has an error");
  assert.equal(await page.locator("[data-property]").count(), 0, "no result outlives its text");
});

test("a text without properties has no checklist, until one click keeps the question as one", async (t) => {
  const page = await open(t, { text: LOCK, on: "cliques" });
  await seeVerdict(page, "uncoverable");
  assert.equal(await checklist(page).count(), 0);
  await page.locator("#verdict").hover();
  await click(page, "Keep as a property");
  await button(page, "never critical -- critical on cliques: holds").waitFor();
  assert.equal(await button(page, "Keep as a property").count(), 0);
  await click(page, "Undo");
  await checklist(page).waitFor({ state: "detached" });
});

test("a repair is shown as a difference, applied with one click, and undone with one", async (t) => {
  const page = await open(t, { text: BROKEN });
  await click(page, "Suggest a repair");
  const added = await page.getByRole("dialog").locator("ins").first().textContent();
  await page.getByRole("dialog").locator("[data-state-name=critical]").waitFor();
  await click(page, "Apply this repair");
  await button(page, "Both properties hold").waitFor();
  const text = await getText(page);
  assert(text.startsWith("# Keep this remark.\n") && text.includes(added), text);
  await click(page, "Undo");
  assert.equal(await getText(page), BROKEN);
});

test("an exercise shows no result of a property, and never a repair", async (t) => {
  const pages = [{ text: BROKEN, on: "cliques", notes: "", exercise: "guess", id: "a" }];
  const lesson = { phasecast: "lesson", version: 1, title: "Guess", pages };
  const page = await open(t, { path: fragment({ text: "", lesson }) });
  await seeText(page, "Your guess?");
  assert.equal(await checklist(page).count(), 0);
  await page.locator("#verdict").getByRole("button", { name: /^Yes/ }).click();
  await button(page, "1 of 2 properties fails").waitFor();
  assert.equal(await button(page, "Suggest a repair").count(), 0);
});

test("a network from a file is put under the open protocol, and a broken one changes nothing", async (t) => {
  const page = await open(t, { text: HELLO });
  await verdict(page);
  await openFile(page, "office.dot", Buffer.from("graph { hall -- { kitchen attic }; hall -- attic }"));
  await seeText(page, /office.dot has 3 nodes and 2 links\. .*link/);
  await page.locator("[data-node]", { hasText: "kitchen" }).waitFor();
  assert.equal(await page.getByRole("combobox", { name: "Topology" }).inputValue(), "network");
  await click(page, "Undo");
  assert.equal(await getText(page), HELLO);

  await openFile(page, "broken.gml", Buffer.from("graph [\n node [ id 1 ]\n edge [ source 1 target 7 ] ]"));
  await page
    .getByRole("alert")
    .getByText(/^broken.gml.*3/)
    .waitFor();
  assert.equal(await getText(page), HELLO);

  await openFile(page, "links.txt", Buffer.from("ann bob\nbob cyd\n"));
  await page.locator("[data-node]", { hasText: "cyd" }).waitFor();
});
