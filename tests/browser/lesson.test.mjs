/** Building a lesson, keeping it, and going through it. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { scratch } from "../command.mjs";
import { frozen, shipped, WITH_RULES } from "../lessons/samples.mjs";
import { fragment, getText, setText, useSite } from "./harness.mjs";
import * as steps from "./steps.mjs";

const { choose, click, downloadBy, HELLO, openFile, seeStep, seeText, seeVerdict } = steps;
const { open, site } = useSite();

const PROJECTOR = { width: 1280, height: 720 };

const linkTo = (lesson) => fragment({ text: "", lesson: { phasecast: "lesson", version: 1, ...lesson } });
const seePage = (page, name) => page.getByRole("heading", { name, exact: true }).waitFor();
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const seeTab = (page, name) => page.locator('[aria-label="Pages"] [aria-current="true"]', { hasText: name }).waitFor();

async function openExample(page, name) {
  await click(page, "Examples");
  await page.getByRole("dialog").getByRole("button", { name }).click();
}

test("a teacher builds a lesson from the screen, reorders it, and keeps it in three ways", async (t) => {
  const page = await open(t, { text: HELLO, on: "line:2", viewport: { width: 1366, height: 768 } });
  await seeStep(page, 0, 1);
  await click(page, "Lessons");
  await click(page, "New lesson from this screen");
  await field(page, "Title of this lesson").fill("Week 1");
  await field(page, "Title of this page").fill("Hello");
  await field(page, "Your words for this page").fill("One says `hello`.");
  await seeStep(page, 0, 1);
  for (const name of ["Next step", "Chart"]) await click(page, name);

  await click(page, "Add a page");
  await openExample(page, /^A quorum/);
  await seeTab(page, "2 A quorum");
  for (const name of ["Unfolding", "More phases"]) await click(page, name);
  await openExample(page, /^A long line/);
  await seeTab(page, "3 A long line");
  await click(page, "Delete the page");
  await seeTab(page, "2 A quorum");
  await click(page, "Move the page earlier");
  await click(page, "Bring the page back");
  await page.reload();
  await seeTab(page, "3 A long line");
  await click(page, "Finish editing");

  await click(page, "Share");
  const link = await field(page, "Link").inputValue();
  const file = await downloadBy(page, "Save as a file");
  assert.equal(file.name, "week-1.lesson.json");
  assert.match(String(file.bytes), /^ +"start -> sent : !!hello",$/m);
  assert.deepEqual(await steps.savedTexts(page), []);

  const check = async (reader) => {
    await seePage(reader, "A quorum");
    await seeText(reader, "k = 3");
    await click(reader, "Next");
    await seeText(reader, "One says hello.");
    await seeStep(reader, 1, 1);
    await reader.getByRole("slider", { name: "Sequence chart" }).waitFor();
  };
  const other = await open(t, { path: new URL(link).hash });
  await check(other);
  await click(other, "End the lesson");
  await openFile(other, file.name, file.bytes);
  await check(other);
  await page.goto(site().url);
  await click(page, "Lessons");
  await page.getByRole("button", { name: /^Week 1/ }).click();
  await check(page);
});

test("a clicker steps through a run, reveals a guess, and turns the pages", async (t) => {
  const pages = [
    { title: "Run", text: HELLO, on: "line:2" },
    { title: "Poll", text: HELLO, on: "line:3", exercise: "guess", id: "poll" },
    { title: "End", text: HELLO, on: "line:1" },
  ];
  const page = await open(t, { path: `?present${linkTo({ pages })}`, viewport: PROJECTOR });
  const press = async (key, then) => {
    await page.keyboard.press(key);
    await then();
  };
  await seeStep(page, 0, 1);
  await page.getByRole("slider", { name: "Step", exact: true }).focus();
  await press("PageDown", () => seeStep(page, 1, 1));
  await press("PageDown", () => seeText(page, "Your guess?"));
  await press("PageDown", () => seeVerdict(page, "coverable"));
  await seeStep(page, 0, 1);
  await press("PageDown", () => seeStep(page, 1, 1));
  await press("PageDown", () => seePage(page, "End"));
  await press("PageUp", () => seeText(page, "Your guess?"));
  await press("PageUp", () => seePage(page, "Run"));
});

test("a clicker plays a long run, and leaves it with the next click", async (t) => {
  const page = await open(t, { path: "?present#lesson=paper", viewport: PROJECTOR });
  await choose(page, "Page", "10. Six phases are too many");
  await seeStep(page, 0, await steps.runLength(page));
  await page.keyboard.press("PageDown");
  await seeStep(page, 2);
  await page.keyboard.press("PageDown");
  await seePage(page, "One phase: a star is enough");
});

for (const name of ["paper", "guards", "tour"]) {
  test(`every page of ${name} has its answer, replays its run and fits a projector`, async (t) => {
    const page = await open(t, { path: `?present#lesson=${name}`, viewport: PROJECTOR });
    for (const [index, { title, exercise, witness }] of shipped(name).pages.entries()) {
      if (index) await click(page, "Next");
      await seePage(page, title);
      if (exercise === "guess") await click(page, "No, uncoverable");
      if (exercise && exercise !== "guess") await seeText(page, "Your turn");
      else await page.locator("[data-verdict$=coverable]").waitFor({ state: "attached" });
      if (witness) await page.locator(`[aria-valuetext*=" of ${witness.steps.length}"]`).waitFor();
      assert.equal(await page.getByRole("alert").filter({ hasText: /\w/ }).count(), 0, title);
      const scrolling = await page
        .locator("html, aside p, [data-figure]")
        .evaluateAll(
          (all) =>
            all.filter((it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1).length,
        );
      assert.equal(scrolling, 0, title);
    }
    await click(page, "Finish");
    await page.getByRole("complementary").waitFor({ state: "detached" });
  });
}

test("the prints follow the run on a star, and the last page shows the table", async (t) => {
  const page = await open(t, { path: "?present#lesson=paper", viewport: PROJECTOR });
  await choose(page, "Page", "11. One phase: a star is enough");
  await seeStep(page, 0, 5);
  const figure = page.getByRole("region", { name: "Figure" });
  assert.deepEqual(await figure.getByRole("button").allTextContents(), [
    "(idle, {idle})",
    "(idle, {idle, ready})",
    "(stands, {ready})",
    "(one, 1 ready + 1 voted)",
    "(leader, 2 voted)",
  ]);
  await click(page, "(stands, {ready})");
  await seeStep(page, 3, 5);
  await click(page, "Next step");
  await figure.locator('[aria-current="true"]', { hasText: "1 ready" }).waitFor();
  await choose(page, "Page", "16. The whole picture");
  await figure.getByRole("cell", { name: "EXPSPACE-complete" }).waitFor();
});

test("Figure 1 keeps its layout from page to page", async (t) => {
  const page = await open(t, { path: "?present#lesson=paper", viewport: PROJECTOR });
  const shapes = new Set();
  for (const { title } of shipped("paper").pages.slice(0, 3)) {
    await seePage(page, title);
    await page.locator("#network:not([aria-busy=true]) [data-node]").first().waitFor();
    const centres = await page
      .locator("#protocol [data-state-name]")
      .evaluateAll((states) =>
        states
          .map((state) => state.getBoundingClientRect())
          .map(({ x, y, width, height }) => [x + width / 2, y + height / 2]),
      );
    assert.equal(centres.length, 6);
    const side = (distance) => Math.sign(Math.trunc(distance / 40));
    shapes.add(String(centres.map(([x, y]) => [side(x - centres[0][0]), side(y - centres[0][1])])));
    await click(page, "Next");
  }
  assert.equal(shapes.size, 1);
});

test("ending the tour returns to one's own document, even after a reload", async (t) => {
  const page = await open(t);
  await setText(page, HELLO);
  await click(page, "Tour");
  await click(page, "Next");
  await page.reload();
  await seePage(page, "One protocol, any number of nodes");
  await click(page, "End the tour");
  await field(page, "Title of this document").waitFor();
  assert.equal(await getText(page), HELLO);
  await setText(page, `${HELLO}# more`);
  await steps.seeSaved(page, `${HELLO}# more`);
  assert.deepEqual(await steps.savedTexts(page), [`${HELLO}# more`]);
});

test("the teacher's words stay text, also inside the one file", async (t) => {
  const words = '</script><img src=x onerror="alert(1)"> [a](javascript:1) <!--';
  const page = await open(t, { path: linkTo({ title: words, pages: [{ title: words, notes: words, text: HELLO }] }) });
  const check = async () => {
    await seeVerdict(page, "coverable");
    assert.equal(await page.locator("aside p[aria-live]").textContent(), words);
    assert.equal(await page.locator("aside :is(img, a, script)").count(), 0);
  };
  await check();
  await click(page, "Share");
  const file = join(scratch(), "lesson.html");
  writeFileSync(file, (await downloadBy(page, "Download with the playground")).bytes);
  await page.goto(pathToFileURL(file).href);
  await check();
});

test("a long link is said to be so, and the file is offered", async (t) => {
  const page = await open(t, { path: "#lesson=paper" });
  await seePage(page, "Many nodes, one protocol");
  await click(page, "Share");
  await seeText(page, "more than some mail and chat programs carry");
  const { pages } = JSON.parse((await downloadBy(page, "Save as a file")).bytes);
  assert.deepEqual(pages, shipped("paper").pages);
});

test("a faulty lesson says where, and leaves the screen alone", async (t) => {
  const page = await open(t, { text: HELLO });
  await seeVerdict(page, "coverable");
  const good = { text: HELLO, exercise: "run", id: "a" };
  const repair = { ...good, exercise: "repair" };
  for (const [lesson, why] of [
    [{ pages: [] }, "“pages” must hold at least one page"],
    [{ pages: [good, { notes: "" }] }, "page 2: “text” is missing"],
    [{ pages: [{ text: ["a", 1] }] }, "page 1: “text” must be a string, or a list of lines"],
    [{ pages: [{ text: HELLO, witness: {} }] }, "page 1: “witness” must be a run"],
    [{ pages: [{ ...repair, requirements: [{ target: "done" }] }] }, "page 1: requirement 1: “on” is missing"],
    [{ pages: [{ ...repair, fixed: "init start" }] }, "page 1: “fixed” must be a list of lines"],
    [{ pages: Array(201).fill({ text: HELLO }) }, "“pages” has 201 pages, and the limit is 200"],
    [{ pages: [{ ...good, exercise: "quiz" }] }, "page 1: “exercise” must be one of guess, run, repair"],
    [{ pages: [good, good] }, "pages 1 and 2 have the same “id”"],
    [{ pages: [good], version: 2 }, "made by a newer Phasecast"],
  ]) {
    await page.goto(site().url + linkTo(lesson));
    await page.getByRole("alert").getByText(why).waitFor();
  }
  assert.equal(await getText(page), HELLO);
});

test("Open in full carries an embedded lesson at its page", async (t) => {
  const page = await open(t, { path: "?embed#lesson=tour", viewport: { width: 720, height: 620 } });
  await click(page, "Next");
  await steps.runLength(page);
  await click(page, "Next step");
  await seeStep(page, 1);
  const [full] = await Promise.all([page.context().waitForEvent("page"), page.getByText("Open in full").click()]);
  await seePage(full, "One protocol, any number of nodes");
  await seeStep(full, 1);
});

test("the file, the links and the saved lesson of version 1 open whole", async (t) => {
  const localStorage = Object.entries(JSON.parse(frozen("storage.json"))).map(([name, value]) => ({ name, value }));
  const page = await open(t, {
    storageState: { cookies: [], origins: [{ origin: new URL(site().url).origin, localStorage }] },
  });
  const first = async () => {
    await seeText(page, "Its neighbour hears it.");
    await seeStep(page, 1, 1);
    await seeText(page, "k = 3");
  };
  const answers = async (from) => {
    await choose(page, "Page", `${from}. Alone`);
    await seeText(page, "Wrong: you guessed Yes.");
    await click(page, "Next");
    await seeText(page, "The run reaches the goal.");
    await click(page, "Next");
    await seeText(page, "Every requirement is met.");
    await click(page, "End the lesson");
  };
  await openFile(page, "hello.lesson.json", Buffer.from(frozen("hello.lesson.json")));
  await first();
  await answers(2);
  await page.goto(site().url + new URL(frozen("lesson-link.txt")).hash);
  await first();
  await page.goto(site().url + new URL(frozen("answers-link.txt")).hash);
  await seePage(page, "Alone");
  await answers(1);
});

test("the stored lesson with a figure, fixed lines and properties opens whole, and is saved whole", async (t) => {
  const page = await open(t);
  await openFile(page, "rules.lesson.json", readFileSync(WITH_RULES));
  await steps.button(page, "(start, {start})").waitFor();
  await click(page, "Next");
  await seeText(page, "Never sent -- sent on any graph");
  await seeText(page, "1 line must stay");
  await click(page, "Share");
  const saved = await downloadBy(page, "Save as a file");
  assert.deepEqual(JSON.parse(saved.bytes), JSON.parse(readFileSync(WITH_RULES)));
});
