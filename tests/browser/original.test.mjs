/** A net and a machine as themselves, played in step with the network. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "./harness.mjs";
import { click, downloadBy, exampleText, seeNode, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();

const openText = (t, text, on) => open(t, { text, on, step: 0 });
const round = (page, name) => page.getByRole("list", { name: /own run$/ }).getByRole("button", { name, exact: true });
const seeTokens = (page, place, tokens) => page.locator(`[data-place="${place}"][data-tokens="${tokens}"]`).waitFor();

test("a net opens as itself, and its tokens are the leaves", async (t) => {
  const page = await openText(t, exampleText("wake-all.spec"), "stars");
  await seeText(page, "The net reaches buying >= 2, by firing 5 rules.");
  await seeTokens(page, "empty", 1);

  await round(page, "r2").click();
  await seeText(page, "moves all waiting to woken; gives loaf. Now woken = 2 and loaf = 1.");
  await seeTokens(page, "woken", 2);
  await seeTokens(page, "waiting", 0);
  const leaves = await page.locator("[data-token]").evaluateAll((all) => all.map((token) => token.dataset.token));
  assert.equal(leaves.length, 3);
  for (const leaf of leaves) await page.locator(`[data-node="${leaf}"][data-state^="token_"]`).waitFor();

  await click(page, "Translation");
  await page.locator('[data-state-name="controller"]').waitFor();
  await click(page, "Net");
  await click(page, "Export");
  assert.match(String((await downloadBy(page, "Net as SVG")).bytes), /data-place="woken" data-tokens="2"/);
});

test("a machine shows its location and both counters, held by the cells", async (t) => {
  const page = await openText(t, exampleText("counter-machine.minsky"), "lines");
  await seeVerdict(page, "coverable");
  await seeText(page, /They need \d{3} steps to play 10 steps of the machine./);
  await seeText(page, "network steps");
  await round(page, "inc y").first().click();
  await seeText(page, /Step \d of the machine's 10 is inc y. Now x = 1 and y = 1./);
  await page.locator('[data-location="move"][data-here]').waitFor();
  await seeNode(page, 0, "at_move");
  await seeText(page, "holds y");
});

test("a verdict about the translation alone says so, in the row of classes too", async (t) => {
  const text = exampleText("readers-writers.spec").replace("permits = 3", "permits = 4");
  const page = await openText(t, text, "cliques");
  await seeText(page, "This is about the translation, not the net");
  await page.locator('[data-class="cliques"]', { hasText: "translation only" }).waitFor();
  await page.locator('[data-class="stars"][data-answer="coverable"]').waitFor();
  assert.doesNotMatch(await page.locator('[data-class="stars"]').innerText(), /translation/);
});

test("a large net is a table that follows the run", async (t) => {
  const places = Array.from({ length: 40 }, (_, place) => `p${place}`);
  const rules = places.slice(1).map((to, from) => `p${from} >= 1 -> p${from}' = p${from} - 1, ${to}' = ${to} + 1;`);
  const init = places.map((place, index) => `${place} = ${Number(index === 0)}`);
  const page = await openText(t, `vars ${places} rules ${rules.join("\n")} init ${init} target p39 >= 1`, "stars");
  await seeText(page, "This net has 40 places and 39 rules.");
  await round(page, "r3").click();
  await page.getByRole("row", { name: "p3 1", exact: true }).waitFor();
});
