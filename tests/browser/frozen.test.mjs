/** Links and saved work as earlier releases wrote them. Add to the fixtures; never change one. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { getText, useSite, verdict } from "./harness.mjs";
import { seeNode } from "./steps.mjs";

const { open, site } = useSite();
const folder = new URL("fixtures/", import.meta.url);

async function assertShows(page, expected) {
  assert.equal(await verdict(page), expected.verdict);
  assert.equal(await getText(page), expected.text);
  assert.equal(await page.getByRole("textbox", { name: "Title of this document" }).inputValue(), expected.title);
  assert.equal(await page.getByRole("combobox", { name: "Topology" }).inputValue(), expected.topology);
  await page.locator(`input[aria-valuetext="${expected.step}"]`).waitFor();
  for (const [node, state] of expected.states.entries()) await seeNode(page, node, state);
}

for (const file of readdirSync(folder)) {
  const { links, saved } = JSON.parse(readFileSync(new URL(file, folder), "utf8"));
  for (const expected of links) {
    test(`${file}: a link with ${expected.about}`, async (t) => {
      await assertShows(await open(t, { path: expected.link }), expected);
    });
  }
  for (const expected of saved) {
    test(`${file}: ${expected.about}`, async (t) => {
      const localStorage = Object.entries(expected.storage).map(([name, value]) => ({ name, value }));
      const storageState = { cookies: [], origins: [{ origin: new URL(site().url).origin, localStorage }] };
      await assertShows(await open(t, { storageState }), expected);
    });
  }
}
