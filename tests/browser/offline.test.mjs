/** The offline cache across versions, tabs and deployments. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { getText, setText, useSite, verdict } from "./harness.mjs";
import { click, HELLO } from "./steps.mjs";

const { open, site } = useSite();
const cached = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.scriptURL === new URL("sw.js", location).href);

test("Update reloads on a first visit too, and in every tab", async (t) => {
  const first = await open(t, { serviceWorkers: "allow" });
  await setText(first, HELLO);
  await cached(first);
  const second = await site().open({ context: first.context(), example: "flooding" });
  await verdict(second);
  t.mock.method(site(), "rewrite", (file, body) => {
    if (file === "index.html") return String(body).replace("<body>", '<body data-release="next">');
    return file === "sw.js" ? String(body).replace(/(index\.html.,revision:.)/, "$1next") : body;
  });
  await first.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await second.getByRole("button", { name: "Update" }).waitFor();
  await click(first, "Update");
  for (const page of [first, second]) await page.locator("[data-release=next]").waitFor();
  assert.equal(await getText(first), HELLO);
});

test("deployments at the root and under a sub-path keep their own caches", async (t) => {
  t.mock.method(site(), "mounts", () => [new URL(site().url).pathname, "/"]);
  const below = await open(t, { serviceWorkers: "allow" });
  await cached(below);
  const above = await site().open({ context: below.context(), path: "/" });
  await cached(above);
  await above.waitForFunction(() => navigator.serviceWorker.controller.state === "activated");
  t.mock.method(site(), "rewrite", () => assert.fail("the host is down"));
  for (const page of [below, above]) {
    await page.reload();
    assert.equal(await verdict(page), "coverable");
  }
});
