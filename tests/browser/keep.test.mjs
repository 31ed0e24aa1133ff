/** Saved work, links, files, exports and offline use. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fragment, getText, setText, useSite, verdict } from "./harness.mjs";
import * as steps from "./steps.mjs";

const { click, downloadBy, exampleText, HELLO, openFile, SILENT, savedTexts, seeSaved, seeStep, seeText } = steps;
const { open, site } = useSite();
const seeTitle = (page, title) => page.waitForFunction((start) => document.title.startsWith(start), title);

test("a link reopens text, question and step in another profile", async (t) => {
  const page = await open(t);
  const text = `# τ and ✓ survive\n${exampleText("figure-1.bcast")}`;
  await setText(page, text);
  await page.locator("[data-class=lines]").click();
  await steps.choose(page, "Target", "q2");
  await seeText(page, /A line of 3 nodes does it in 2 steps/);
  await seeStep(page, 0, 2);
  await click(page, "Next step");
  const link = await steps.shareLink(page);
  assert.match(link, /#v1[A-Za-z0-9]+$/);
  assert.equal(page.url(), link);

  const other = await open(t, { path: new URL(link).hash });
  await seeStep(other, 1, 2);
  assert.equal(await getText(other), text);
  assert.equal(await other.getByRole("combobox", { name: "Topology" }).inputValue(), "lines");
  assert.equal(await other.getByRole("combobox", { name: "Target" }).inputValue(), "q2");
  await setText(other, HELLO);
  await other.waitForURL(site().url);
});

test("a reload keeps the step of a run, on one network and as a tree", async (t) => {
  const page = await open(t, { text: exampleText("figure-1.bcast"), on: "ring:3", step: 2 });
  await seeStep(page, 2);
  await click(page, "As a tree");
  await seeText(page, "The same run on a tree");
  await click(page, "Next step");
  await page.reload();
  await seeText(page, "copy of v1");
  await seeStep(page, 1);
});

test("a cut-off link says so, and leaves the work on screen", async (t) => {
  const page = await open(t);
  await setText(page, HELLO);
  await page.goto(site().url + fragment({ text: SILENT }).slice(0, -9));
  await page.getByRole("alert").getByText("cut off or damaged").waitFor();
  assert.equal(await getText(page), HELLO);
});

test("work survives a reload, an example, a link, and Back", async (t) => {
  const page = await open(t);
  await setText(page, HELLO);
  await page.reload();
  assert.equal(await getText(page), HELLO);
  await page.getByRole("textbox", { name: "Title of this document" }).fill("Mine");
  await click(page, "Examples");
  await page.getByRole("button", { name: "Route discovery", exact: true }).click();
  await seeTitle(page, "Route");
  await page.goto(site().url + fragment({ text: SILENT, title: "Theirs" }));
  await seeTitle(page, "Theirs");
  assert.deepEqual(await savedTexts(page), [HELLO]);
  await page.goBack();
  await seeTitle(page, "Route");
  await page.goBack();
  await seeTitle(page, "Mine");
  assert.equal(await getText(page), HELLO);
});

test("two tabs on one document keep both versions", async (t) => {
  const first = await open(t);
  await setText(first, HELLO);
  await seeSaved(first, HELLO);
  const second = await site().open({ context: first.context() });
  assert.equal(await getText(second), HELLO);
  await setText(second, SILENT);
  await seeSaved(second, SILENT);
  await setText(first, `${HELLO}# more`);
  await seeSaved(first, `${HELLO}# more`);
  assert.deepEqual(await savedTexts(first), [`${HELLO}# more`, SILENT]);
});

test("saved work can be reopened, deleted and brought back", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await setText(page, SILENT);
  await click(page, "Files");
  await click(page, "New protocol");
  await seeTitle(page, "Untitled");
  await click(page, "Files");
  await click(page, "Delete Figure 1");
  assert.deepEqual(await savedTexts(page), []);
  await click(page, "Bring back Figure 1");
  await page.getByRole("button", { name: /^Figure 1/ }).click();
  assert.equal(await getText(page), SILENT);
});

test("a full storage is reported, and the page goes on", async (t) => {
  const page = await open(t);
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0; key++) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await setText(page, SILENT);
  await seeText(page, "could not store your work");
  assert.equal(await verdict(page), "uncoverable");
});

test("files open from the picker, a drop and a paste, and save", async (t) => {
  const page = await open(t);
  await openFile(page, "notepad.bcast", Buffer.from(`\ufeff${SILENT.replaceAll("\n", "\r\n")}`, "utf16le"));
  await seeTitle(page, "notepad");
  assert.equal(await getText(page), SILENT);

  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "dropped.bcast"));
    return data;
  }, HELLO);
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  await seeTitle(page, "dropped");
  await click(page, "Files");
  const saved = await downloadBy(page, "Save as a file");
  assert.deepEqual([saved.name, String(saved.bytes)], ["dropped.bcast", HELLO]);
  await click(page, "Close");

  await page.evaluate((text) => navigator.clipboard.writeText(text), `\`\`\`\n${SILENT.replaceAll("->", "→")}\`\`\`\n`);
  await page.keyboard.press("ControlOrMeta+v");
  await seeTitle(page, "Pasted");
  assert.equal(await verdict(page), "uncoverable");
});

test("a saved file keeps the question that was built on the page", async (t) => {
  const page = await open(t, { path: fragment({ text: HELLO, target: "sent -- sent", on: "lines" }) });
  assert.equal(await verdict(page), "uncoverable");
  await click(page, "Files");
  const { name, bytes } = await downloadBy(page, "Save as a file");
  assert.match(String(bytes), /^target sent -- sent$/m);
  await click(page, "Close");
  assert.equal(await getText(page), HELLO);

  const other = await open(t);
  await openFile(other, name, bytes);
  await steps.seeVerdict(other, "uncoverable");
  assert.equal(await other.getByRole("combobox", { name: "Topology" }).inputValue(), "lines");
  assert.equal(await getText(other), HELLO.replace("target done", "target sent -- sent"));
});

test("inside a lesson, Save saves the lesson", async (t) => {
  const page = await open(t, { path: "#lesson=tour" });
  await verdict(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("ControlOrMeta+s")]);
  assert.equal(download.suggestedFilename(), "tour.lesson.json");
  assert(JSON.parse(readFileSync(await download.path())).pages.length > 1);
});

test("every export gives a file of its kind, and the run opens again", async (t) => {
  const page = await open(t, { text: HELLO });
  await steps.runLength(page);
  await click(page, "Export");
  const kinds = { SVG: /<svg/, PNG: /^.PNG/, TikZ: /\\begin\{tikzpicture\}/, DOT: /graph\b.*\{/ };
  const expected = {
    ...Object.fromEntries(
      ["Automaton", "Network"].flatMap((what) =>
        Object.entries(kinds).map(([kind, mark]) => [`${what} as ${kind}`, mark]),
      ),
    ),
    "Network as Promela": /assert/,
    "Chart as SVG": kinds.SVG,
    "Chart as PNG": kinds.PNG,
    "Run as Self-playing SVG": /<animate|<set|@keyframes/,
  };
  for (const [name, mark] of Object.entries(expected)) {
    assert.match((await downloadBy(page, name)).bytes.toString("latin1"), mark, name);
  }
  const run = await downloadBy(page, "Run as JSON");
  assert.equal(JSON.parse(run.bytes).steps[0].action, "!!hello");
  await click(page, "Close");
  await openFile(page, run.name, run.bytes);
  await page.getByRole("group", { name: "Simulator" }).waitFor();
  await seeStep(page, 0, 1);
});

test("works offline after the first visit, and picks up a new version", async (t) => {
  const page = await open(t, { serviceWorkers: "allow" });
  await setText(page, HELLO);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const down = t.mock.method(site(), "rewrite", () => assert.fail("the host is down"));
  await page.context().setOffline(true);
  await page.reload();
  assert.equal(await verdict(page), "coverable");
  await click(page, "Examples");
  await page.getByRole("button", { name: "Route discovery", exact: true }).click();
  await seeTitle(page, "Route");
  assert.equal(await verdict(page), "coverable");

  down.mock.mockImplementation((file, body) => {
    if (file === "index.html") return String(body).replace("<body>", '<body data-release="next">');
    return file === "sw.js" ? String(body).replace(/(index\.html.,revision:.)/, "$1next") : body;
  });
  await page.context().setOffline(false);
  await page.reload();
  await click(page, "Update");
  await page.locator("[data-release=next]").waitFor();
  await seeTitle(page, "Route");
});
