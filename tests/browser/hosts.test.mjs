/** The page on hosts and in browsers that lack something. It works, or says what is wrong and what to do. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { fragment, PHONE, ROOT, setText, useSite, verdict } from "./harness.mjs";
import { click, HELLO, SILENT, seeText, seeVerdict } from "./steps.mjs";

const { open, site } = useSite();
const OLDEST = /Safari 16\.4, Firefox 115, Chrome 111/;
const LINK = fragment({ text: SILENT, on: "lines" });

async function openAfter(t, script, options) {
  const context = await site().profile();
  await context.addInitScript(script);
  return open(t, { context, ...options });
}

async function followToOneFile(page) {
  await page.getByRole("link", { name: "Open the one-file playground" }).click();
  assert.equal(await verdict(page), "uncoverable", "the link is taken along");
}

test("from a disk it says so, and leads to the one file", async (t) => {
  const page = await open(t, { path: pathToFileURL(join(ROOT, "www/dist/index.html")) + LINK });
  await seeText(page, /opened from a disk/);
  site().problems.length = 0;
  await followToOneFile(page);
});

test("with scripts served as text it says so, and leads to the one file", async (t) => {
  t.mock.method(site(), "headers", (file) => (file.endsWith(".js") ? { "content-type": "text/plain" } : {}));
  const page = await open(t, { path: LINK });
  await seeText(page, /sends the page's scripts as text\/plain.*text\/javascript/);
  await followToOneFile(page);
});

test("in a sandbox without an origin it says so, and leads to the one file", async (t) => {
  const page = await open(t, { path: site().framed(site().url + LINK, "allow-scripts") });
  await seeText(page.frameLocator("iframe"), /in a sandbox.*allow-same-origin/);
  await followToOneFile(page.frameLocator("iframe"));
});

test("in such a sandbox it works, if the host lets any origin read its files", async (t) => {
  t.mock.method(site(), "headers", () => ({ "access-control-allow-origin": "*" }));
  const page = await open(t, { path: site().framed(site().url + LINK, "allow-scripts") });
  assert.equal(await verdict(page.frameLocator("iframe")), "uncoverable");
});

test("without scripts, with one missing, and in a browser that cannot read them, it is not blank", async (t) => {
  await seeText(await open(t, { javaScriptEnabled: false }), /allow JavaScript/);
  const host = t.mock.method(site(), "rewrite", (file, body) => (file.endsWith(".js") ? assert.fail() : body));
  await seeText(await open(t), /answers 404.*upload the whole/);
  host.mock.mockImplementation((file, body) => (file.endsWith(".js") ? "syntax of the future" : body));
  const page = await open(t);
  await seeText(page, /could not start.*too old/);
  await seeText(page, OLDEST);
  site().problems.length = 0;
});

test("styles served as text are named", async (t) => {
  t.mock.method(site(), "headers", (file) => (file.endsWith(".css") ? { "content-type": "text/plain" } : {}));
  await seeText(await open(t), /styles did not load.*text\/css/);
});

test("a page that starts leaves no notice", async (t) => {
  const page = await open(t);
  await verdict(page);
  assert.equal(await page.locator("#start, [aria-label=Messages] > *").count(), 0);
});

test("without WebAssembly it names the cause, and advises no reload", async (t) => {
  const page = await openAfter(t, () => delete globalThis.WebAssembly);
  const said = await page
    .getByText(/needs WebAssembly/)
    .first()
    .textContent();
  assert.match(said, OLDEST);
  assert.doesNotMatch(said, /reload/i);
});

test("without compression streams, a good link is not called damaged", async (t) => {
  const without = () => delete globalThis.CompressionStream && delete globalThis.DecompressionStream;
  const page = await openAfter(t, without, { path: LINK });
  await seeText(page, /no compression streams, so it cannot unpack this link.*Safari 16\.4/);
  await click(page, "Share");
  await seeText(page, /cannot make a link; save a file instead/);
});

test("a host's own policy is obeyed or named", async (t) => {
  const host = t.mock.method(site(), "headers", () => ({ "content-security-policy": "worker-src 'self'" }));
  assert.equal(await verdict(await open(t)), "coverable");
  host.mock.mockImplementation(() => ({ "content-security-policy": "worker-src 'none'" }));
  await seeText(await open(t), /Web Worker, and none could start/);
  host.mock.mockImplementation(() => ({ "content-security-policy": "script-src 'self'" }));
  await seeText(await open(t), /Content-Security-Policy forbids WebAssembly/);
  site().problems.length = 0;
});

for (const [fault, broken, send, says] of [
  ["the module is missing", /\.wasm$/, () => assert.fail(), /the host answers 404/],
  ["a sign-in page stands in for the module", /\.wasm$/, () => "<html>", /sent another file/],
  ["the module is cut off", /\.wasm$/, (body) => body.subarray(0, 9999), /arrived damaged/],
  ["the worker is missing", /\/worker-/, () => assert.fail(), /the host answers 404/],
]) {
  test(`Try again fetches anew after ${fault}`, async (t) => {
    t.mock.method(site(), "headers", () => ({ "cache-control": "max-age=3600" }));
    const host = t.mock.method(site(), "rewrite", (file, body) => (broken.test(file) ? send(body) : body));
    const page = await open(t);
    await seeText(page, says);
    host.mock.restore();
    await click(page, "Try again");
    assert.equal(await verdict(page), "coverable");
    await page.locator("[data-class=lines][data-answer]").waitFor();
  });
}

test("after the host has replaced its files, searches go on, and a missing part offers a reload", async (t) => {
  const noteWorkers = () => {
    globalThis.workers = [];
    globalThis.Worker = class extends Worker {
      place = globalThis.workers.push(this);
    };
  };
  const page = await openAfter(t, noteWorkers, { text: HELLO });
  await setText(page, SILENT);
  await seeVerdict(page, "uncoverable");
  const host = t.mock.method(site(), "rewrite", () => assert.fail());
  // The next search then needs a new worker.
  await page.evaluate(() => globalThis.workers.map((worker) => worker.dispatchEvent(new ErrorEvent("error"))));
  await setText(page, HELLO);
  await seeVerdict(page, "coverable");
  await click(page, "Syntax");
  await seeText(page, /could not be loaded.*new version/);
  host.mock.restore();
  await Promise.all([page.waitForEvent("load"), click(page, "Reload")]);
  await seeVerdict(page, "coverable");
  site().problems.length = 0;
});

test("a phone's searches get a quarter of the memory", async (t) => {
  const budgets = async (options) => {
    const context = await site().profile(options);
    await context.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        globalThis.memory ??= message.args?.[1]?.memory;
        post.call(this, message);
      };
    });
    const page = await open(t, { context });
    await verdict(page);
    return page.evaluate("memory");
  };
  assert.equal(await budgets(), 4 * (await budgets(PHONE)));
});
