/** phasecast.html, the whole playground in one file, opened from a disk. */
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { scratch } from "../command.mjs";
import { fragment, getText, setText, useSite, verdict } from "./harness.mjs";
import { click, downloadBy, HELLO, SILENT, seeText, seeVerdict, shareLink } from "./steps.mjs";

const { open, site } = useSite();

/** Alone in a folder, as on a stick. */
function onStick(content) {
  const path = join(scratch(), "my course.html");
  writeFileSync(path, content);
  return pathToFileURL(path).href;
}

async function downloadFrom(page) {
  await click(page, "Files");
  const { name, bytes } = await downloadBy(page, "Download the playground");
  await click(page, "Close");
  assert.equal(name, "phasecast.html");
  return bytes;
}

test("the downloaded file does everything with no other file, and hands itself on", async (t) => {
  const bytes = await downloadFrom(await open(t));
  const context = await site().profile({ offline: true });
  const requests = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const address = onStick(bytes);
  const page = await open(t, { context, path: address });
  assert.equal(await verdict(page), "coverable");
  await click(page, "Examples");
  await page.getByRole("button", { name: "Route discovery", exact: true }).click();
  await setText(page, SILENT);
  await seeVerdict(page, "uncoverable");
  await click(page, "Export");
  assert.match(String((await downloadBy(page, "Automaton as SVG")).bytes), /<svg /);
  await click(page, "Close");
  const copy = await downloadFrom(page);
  assert.deepEqual(requests, [address]);
  assert(Math.abs(copy.length - bytes.length) < 200, "nothing of the open document is in the copy");
  assert.equal(await verdict(await open(t, { path: onStick(copy) })), "coverable");

  const link = await shareLink(page);
  assert(link.startsWith(`${address}#v1`), link);
  assert.equal(await getText(await open(t, { path: link })), SILENT);
  await click(page, "Share");
  await page.getByRole("alert").getByText("works only here").waitFor();
  const sent = await downloadBy(page, "Download with the playground");
  assert.equal(await getText(await open(t, { path: onStick(sent.bytes) })), SILENT);
});

test("a file opens on the link that it carries, unless its address has another", async (t) => {
  const empty = await (await fetch(`${site().url}phasecast.html`)).text();
  const carried = fragment({ text: SILENT }).slice(1);
  const address = onStick(empty.replace('name="phasecast-open" content="', `$&${carried}`));
  assert.equal(await getText(await open(t, { path: address })), SILENT);
  assert.equal(await getText(await open(t, { path: address, text: HELLO })), HELLO);
});

test("a site that lacks the file says so", async (t) => {
  t.mock.method(site(), "rewrite", (file, body) => (file === "phasecast.html" ? assert.fail() : body));
  const page = await open(t);
  await click(page, "Files");
  await click(page, "Download the playground");
  await seeText(page, "This site does not have phasecast.html");
});
