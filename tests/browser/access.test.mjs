/** The page by keyboard alone, by touch, to a screen reader, on a projector and in a frame. */
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { editor, getText, PHONE, setText, useSite, verdict } from "./harness.mjs";
import {
  button,
  choose,
  click,
  HELLO,
  reach,
  runLength,
  savedTexts,
  seeNode,
  seeStep,
  seeText,
  tap,
} from "./steps.mjs";

const { open } = useSite();
const SHEETS = ["Examples", "Files", "Export", "Share", "How it was decided", "Help"];

async function tabTo(page, target) {
  await target.waitFor();
  for (let presses = 0; presses < 120; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  assert.fail(`Tab never reaches ${target}`);
}

test("write, simulate and share by keyboard alone", async (t) => {
  const page = await open(t);
  const press = async (name) => {
    await tabTo(page, button(page, name));
    await page.keyboard.press("Enter");
  };
  await tabTo(page, editor(page));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(HELLO);
  assert.equal(await getText(page), HELLO);
  await seeStep(page, 0, 1);
  await press("Next step");
  await seeText(page, "The target is covered.");
  await press("Simulate");
  await tabTo(page, page.getByRole("combobox", { name: "Node" }));
  await page.keyboard.press("ArrowDown");
  await press("!!hello → sent");
  await seeNode(page, 1, "done");
  await press("Share");
  await button(page, "Copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), page.url());
  await page.keyboard.press("Escape");
  await button(page, "Share").and(page.locator(":focus")).waitFor();
});

test("by touch at 390 px, with no sideways scroll", async (t) => {
  const page = await open(t, { ...PHONE, example: "figure-1-two-phase" });
  const fits = async (where) => {
    const widths = await page.evaluate(() =>
      [document.documentElement, ...document.querySelectorAll("dialog, .pane")].map(
        (box) => box.scrollWidth - box.clientWidth,
      ),
    );
    assert.deepEqual([await page.evaluate(() => innerWidth), Math.max(...widths)], [390, 0], where);
  };
  await page.locator("[data-class=lines]").tap();
  await runLength(page);
  await button(page, "Next step").tap();
  await seeStep(page, 1);
  await fits("the player");
  for (const name of ["Chart", "Syntax", "Unfolding", "Simulate"]) {
    await tap(page, name);
    await fits(name);
  }
  await page.locator('[data-node="0"]').tap();
  await button(page, "!!b → q4").tap();
  await seeNode(page, 0, "q4");
  await fits("the simulator");
  for (const name of SHEETS) {
    await tap(page, name);
    await page.getByRole("dialog").waitFor();
    await fits(name);
    await button(page, "Close").tap();
  }
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation in the ${colorScheme} theme`, async (t) => {
    const page = await open(t, { colorScheme, example: "figure-1-two-phase" });
    await page.evaluate(axe.source);
    const check = async (where) => {
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id} ${node.target}: ${node.failureSummary}`),
      );
      assert.deepEqual(found, [], where);
    };
    await page.locator("[data-class=cliques][data-answer]").waitFor();
    await editor(page).waitFor();
    assert.equal(await page.locator("html").getAttribute("data-theme"), colorScheme);
    await check("the first screen");
    await click(page, "More");
    await check("a menu");
    for (const name of SHEETS) {
      await click(page, name);
      await page.getByRole("dialog").waitFor();
      await check(name);
      await click(page, "Close");
    }
    for (const name of ["Chart", "Syntax", "Shade", "Simulate"]) await click(page, name);
    await choose(page, "Node", "v1");
    await click(page, "!!b → q4");
    await seeStep(page, 1, 1);
    await check("the simulator");
    await click(page, "Unfolding");
    await setText(page, "init a\na -> b : !m");
    await seeText(page, "The text has an error");
    await check("an error");
    await click(page, "Tour");
    await seeStep(page, 0, 2);
    await check("the tour");
  });
}

test("the chosen theme outlasts a reload", async (t) => {
  const page = await open(t, { colorScheme: "light" });
  await click(page, "Dark theme");
  await page.reload();
  await reach(page, "Light theme");
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
});

test("a presentation has larger type and steps with the arrow keys", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await runLength(page);
  const size = () =>
    page.locator("[data-verdict]").evaluate((node) => Number.parseFloat(getComputedStyle(node).fontSize));
  const usual = await size();
  await click(page, "Present");
  assert((await size()) >= 1.2 * usual);
  for (const key of ["ArrowRight", "PageDown", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await seeStep(page, 2);
  await page.keyboard.press("Escape");
  await button(page, "Share").waitFor();
});

test("the offered iframe answers and plays, and stores nothing", async (t) => {
  const page = await open(t, { text: HELLO });
  await runLength(page);
  await click(page, "Share");
  const iframe = await page.getByRole("textbox", { name: "In your own page" }).inputValue();
  const host = await page.context().newPage();
  await host.route("**/lecture.html", (route) => route.fulfill({ contentType: "text/html", body: iframe }));
  await host.goto(new URL("/lecture.html", page.url()).href);
  const frame = host.frameLocator("iframe");
  assert.equal(await verdict(frame), "coverable");
  await runLength(frame);
  await click(frame, "Next step");
  await seeText(frame, "The target is covered.");
  assert.equal(await button(frame, "More").count(), 0);
  await click(frame, "Show the text");
  await editor(frame).press("ControlOrMeta+a");
  await editor(frame).pressSequentially("init a");
  await host.reload();
  assert.deepEqual(await savedTexts(host), []);
});
