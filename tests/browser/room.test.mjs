/** Whole tasks by mouse on projectors and in an embed, by touch on a phone, and the view that an address carries. */
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import axe from "axe-core";
import { editor, fragment, getText, PHONE, setText, useSite } from "./harness.mjs";
import { button, click, HELLO, reach, runLength, seeNode, seeStep, seeText, seeVerdict, shareLink } from "./steps.mjs";

const { open, site } = useSite();

const VOTE = `init idle
target leader
idle -> candidate : !!elect
idle -> voter : ?elect
voter -> voted : !!vote
candidate -> one : ?vote
one -> two : ?vote
two -> leader : ?vote
`;

/** The middle of an element, which must be wholly on the screen and under nothing else, without any scrolling. */
async function inSight(locator) {
  await locator.waitFor();
  const [x, y, fault] = await locator.evaluate((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const off = left < -1 || top < -1 || right > innerWidth + 1 || bottom > innerHeight + 1;
    const over = document.elementFromPoint(x, y);
    return [x, y, off ? "is off the screen" : !element.contains(over) && `lies under ${over.outerHTML.slice(0, 80)}`];
  });
  assert(!fault, `${locator} ${fault}`);
  return [x, y];
}

const press = async (page, locator) => page.mouse.click(...(await inSight(locator)));
const pressInMenu = async (page, name) => press(page, await reach(page, name, (opener) => press(page, opener)));

/** The size on the screen of the smallest state name in the network, in pixels. */
const labelSize = (page) =>
  page
    .locator("[data-node] > text:last-of-type")
    .evaluateAll((labels) =>
      Math.min(...labels.map((text) => Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)),
    );

const ROOMS = [
  ["?present", 1280, 720, 17],
  ["?present", 1366, 768, 17],
  ["?present", 1024, 768, 16],
  ["?embed", 720, 620, 11],
  ["", 1280, 720, 12],
  ["", 1366, 768, 12],
  ["", 1024, 768, 12],
];

for (const [query, width, height, least] of ROOMS) {
  test(`${query || "the page"} at ${width}×${height}: watch a run, then make one, by mouse`, async (t) => {
    const path = query + fragment({ text: VOTE, on: "cliques", hidePhases: true });
    const page = await open(t, { path, viewport: { width, height } });
    await seeStep(page, 0, 4);
    await press(page, button(page, "Next step"));
    await seeStep(page, 1);
    await press(page, button(page, "Simulate"));
    await seeStep(page, 0, 0);
    for (const [node, move, state] of [
      [0, "!!elect → candidate", "candidate"],
      [1, "!!vote → voted", "voted"],
      [2, "!!vote → voted", "voted"],
      [3, "!!vote → voted", "voted"],
    ]) {
      await page.locator(`[data-node="${node}"]`).getByText("can move").waitFor({ state: "attached" });
      await press(page, page.locator(`[data-node="${node}"]`));
      await press(page, button(page, move));
      await seeNode(page, node, state);
      const size = await labelSize(page);
      assert(size >= least, `labels of ${size} px`);
    }
    await inSight(page.getByText("The target is covered."));
    await press(page, button(page, "Undo move"));
    await seeStep(page, 3, 3);
    await pressInMenu(page, "Chart");
    await inSight(page.getByRole("slider", { name: "Sequence chart" }));
    await press(page, page.locator("[data-class=lines]"));
    await seeVerdict(page, "uncoverable");
    await inSight(page.locator("[data-verdict]"));
    await pressInMenu(page, "Unfolding");
    await press(page, button(page, "More phases"));
    await seeText(page, "k = 3");
    assert.equal(await page.evaluate(() => document.documentElement.scrollHeight), height);
  });
}

describe("on a phone", () => {
  for (const viewport of [PHONE.viewport, { width: 360, height: 640 }, { width: 844, height: 390 }]) {
    test(`${viewport.width}×${viewport.height}: verdict and player stay, and both pictures fit between them`, async (t) => {
      const page = await open(t, { ...PHONE, viewport, text: VOTE, on: "cliques" });
      await runLength(page);
      const steady = async () => {
        await inSight(page.locator("[data-verdict]"));
        await inSight(button(page, "Next step"));
      };
      await page.getByRole("listbox", { name: "Network" }).evaluate((network) => {
        scrollBy(0, network.getBoundingClientRect().top - document.querySelector("#verdict").offsetHeight);
      });
      await steady();
      for (const part of await page.locator("[data-node], [data-state-name]").all()) await inSight(part);

      await editor(page).scrollIntoViewIfNeeded();
      await setText(page, HELLO);
      await seeStep(page, 0, 1);
      await steady();
      await page.touchscreen.tap(...(await inSight(button(page, "Next step"))));
      await seeStep(page, 1);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
    });
  }

  test("a link with one pane enlarged still shows the verdict", async (t) => {
    const page = await open(t, { ...PHONE, path: fragment({ text: HELLO, enlarged: "protocol" }) });
    await inSight(page.locator("[data-verdict]"));
  });

  test("axe-core finds no violation, and every pane keeps its heading", async (t) => {
    const page = await open(t, PHONE);
    await editor(page).waitFor();
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`)),
      [],
    );
    assert.deepEqual(await page.getByRole("heading", { level: 2 }).allTextContents(), ["Protocol", "Network"]);
  });
});

test("a message covers neither the list of errors nor the player", async (t) => {
  const page = await open(t, { viewport: { width: 1280, height: 720 } });
  await setText(page, "init a\na -> b : !m\n");
  await page.goto(`${site().url}#v1cut`);
  await inSight(page.getByRole("alert").filter({ hasText: "cut off" }));
  await inSight(page.getByRole("list", { name: "Problems in the text" }).getByRole("button").first());
  await inSight(button(page, "Next step"));
});

test("a link carries the view", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await runLength(page);
  for (const name of ["Chart", "Unfolding", "More phases", "Hide the text"]) await click(page, name);
  const other = await open(t, { path: new URL(await shareLink(page)).hash });
  await seeText(other, "k = 3");
  await other.getByRole("slider", { name: "Sequence chart" }).waitFor();
  await button(other, "Show the text").waitFor();

  for (const name of ["Automaton", "Shade", "Enlarge the protocol"]) await click(page, name);
  await other.goto(await shareLink(page));
  await button(other, "Show all panes").waitFor();
  assert.equal(await (await reach(other, "Shade")).getAttribute("aria-pressed"), "true");
});

test("Open in full carries what was changed in an embed", async (t) => {
  const page = await open(t, { path: "?embed#example=figure-1", viewport: { width: 720, height: 620 } });
  await click(page, "Show the text");
  await setText(page, HELLO);
  await seeStep(page, 0, 1);
  const [full] = await Promise.all([page.context().waitForEvent("page"), page.getByText("Open in full").click()]);
  assert.equal(await getText(full), HELLO);
  await button(full, "Share").waitFor();
});
