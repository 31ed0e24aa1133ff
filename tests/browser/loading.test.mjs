/** What is loaded before the first verdict. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { useSite, verdict } from "./harness.mjs";
import { HELLO, seeText } from "./steps.mjs";

const { open, site } = useSite();

test("the first verdict needs at most 1.5 MB, gzipped", async (t) => {
  const sizes = new Map();
  t.mock.method(site(), "rewrite", (file, body) => {
    sizes.set(file, gzipSync(body).length);
    return body;
  });
  // The editor, the offline cache and the fonts are held back, so the verdict shows that it can do without them.
  const context = await site().profile();
  await context.route(/\/(view|offline)-[\w-]+\.js$/, () => {});
  await context.route(/\.woff2$/, (route) => route.abort());
  const page = await open(t, { context });
  await verdict(page);
  await page.locator("[data-node]").first().waitFor();
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  t.diagnostic(`${total} bytes: ${[...sizes].join("; ")}`);
  assert([...sizes.keys()].some((file) => file.endsWith(".wasm")));
  assert(total <= 1_500_000, `${total} bytes`);
});

test("the page is drawn, with its text, while the wasm module is still on its way", async (t) => {
  const context = await site().profile();
  const held = [];
  await context.route(/\.wasm$/, (route) => held.push(route));
  const page = await open(t, { context, text: HELLO });
  await seeText(page, "start -> sent");
  await seeText(page, "Loading the solver");
  assert.equal(held.length, 1);
  await held[0].continue();
  assert.equal(await verdict(page), "coverable");
});
