/** What is loaded before the first verdict, and the two halves of the wasm module. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { ROOT, useSite, verdict } from "./harness.mjs";
import { click, exampleText, seeText } from "./steps.mjs";

const { open, site } = useSite();
const SECOND_HALF = /phasecast-2-[\w-]+\.wasm$/;

test("the first verdict needs at most 700 kB, gzipped", async (t) => {
  const sizes = new Map();
  t.mock.method(site(), "rewrite", (file, body) => {
    sizes.set(file, gzipSync(body).length);
    return body;
  });
  // The editor and the offline cache are held back, so the verdict shows that it can do without them.
  const context = await site().profile();
  await context.route(/\/(view|offline)-[\w-]+\.js$/, () => {});
  const page = await open(t, { context });
  await verdict(page);
  await page.locator("[data-node]").first().waitFor();
  await page.evaluate(() => document.fonts.ready);
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  t.diagnostic(`${total} bytes: ${[...sizes].join("; ")}`);
  assert([...sizes.keys()].some((file) => file.endsWith(".wasm")));
  assert(total <= 700_000, `${total} bytes`);
});

test("the first half answers for each protocol of the gallery", async (t) => {
  const context = await site().profile();
  await context.route(SECOND_HALF, () => {});
  t.after(() => context.close());
  const protocols = JSON.parse(exampleText("gallery.json")).filter(({ file }) => file.endsWith(".bcast"));
  assert(protocols.length >= 10);
  for (const { file } of protocols) {
    const page = await site().open({ context, example: file.replace(".bcast", "") });
    await verdict(page).catch(() => assert.fail(`${file} waits for the second half`));
    await page.close();
  }
});

test("what needs the second half waits for it, and says so if it does not come", async (t) => {
  const host = t.mock.method(site(), "rewrite", (file, body) => (SECOND_HALF.test(file) ? assert.fail() : body));
  const page = await open(t, { text: "vars x\nrules\ninit x = 1\ntarget x >= 1\n", on: "stars" });
  await seeText(page, /the host answers 404 for phasecast-2/);
  host.mock.restore();
  await click(page, "Try again");
  assert.equal(await verdict(page), "coverable");
});

test("joined, the halves are the module of pkg/", async (t) => {
  const context = await site().profile();
  await context.addInitScript(() => {
    const { compile } = WebAssembly;
    globalThis.compiled = [];
    WebAssembly.compile = (bytes) => globalThis.compiled.push(bytes) && compile(bytes);
  });
  const page = await open(t, { context });
  await page.waitForFunction(() => globalThis.compiled.length === 2);
  const joined = await page.evaluate(
    "crypto.subtle.digest('SHA-256', compiled[1]).then((sum) => [...new Uint8Array(sum)])",
  );
  assert.deepEqual(
    Buffer.from(joined),
    createHash("sha256")
      .update(readFileSync(join(ROOT, "pkg/phasecast_bg.wasm")))
      .digest(),
  );
});
