/** Drawing by mouse, by keyboard alone and by touch. Each gesture is checked in the text that it must change. */
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import {
  answer,
  arrow,
  automaton,
  centre,
  drag,
  eventually,
  network,
  node,
  openDrawn,
  places,
  state,
  swipe,
  textHas,
  textLacks,
  useTool,
} from "./draw-steps.mjs";
import { getText, PHONE, setText, useSite } from "./harness.mjs";
import { button, click, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const TEXT = "# keep me\ninit a\ntarget c\na -> b : !!m # and me\na -> c : ?m\n";

const handle = (page, name) => page.locator(`[data-handle="${name}"]`);

test("by mouse: add, connect, relabel, re-aim, rename, mark and delete", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  const board = await automaton(page).boundingBox();
  await page.mouse.dblclick(board.x + board.width - 70, board.y + board.height / 2);
  await answer(page, "");
  await state(page, "q1").waitFor();

  await state(page, "b").hover();
  await drag(page, await centre(handle(page, "connect")), await centre(state(page, "q1")));
  await answer(page, "?m, tau");
  await textHas(page, /b -> q1 : \?m, tau/);

  await arrow(page, "b to q1: ?m, tau").dblclick();
  await answer(page, "!!n");
  await arrow(page, "b to q1: !!n").waitFor();
  await drag(page, await centre(handle(page, "from")), await centre(state(page, "c")));
  await textHas(page, /c -> q1 : !!n/);
  await textLacks(page, /b -> q1/);

  await state(page, "q1").dblclick();
  await answer(page, "far away");
  await textHas(page, /c -> "far away" : !!n/);
  await click(page, "Target");
  await textHas(page, /target c, "far away"/);
  await state(page, "b").click();
  await click(page, "Initial");
  await textHas(page, /init b/);
  await seeVerdict(page, "uncoverable");
  await state(page, "far away").click();
  await click(page, "Delete");
  await textLacks(page, /far away/);
  assert.match(await getText(page), /^# keep me\n.*!!m # and me\n/s);
});

test("the first drag moves one state only, and one undo takes it back", async (t) => {
  const page = await openDrawn(open, t, { example: "figure-1" });
  const [text, before] = [await getText(page), await places(page)];
  const from = await centre(state(page, "q4"));
  await drag(page, from, { x: from.x - 40, y: from.y + 25 });
  await textHas(page, /state q4 at/);
  const after = await places(page);
  assert.ok(after.q4[0] < before.q4[0] && after.q4[1] > before.q4[1]);
  assert.deepEqual({ ...after, q4: before.q4 }, before);
  await page.keyboard.press("ControlOrMeta+z");
  await eventually(async () => assert.deepEqual([await getText(page), await places(page)], [text, before]));
});

test("a line dropped on a free spot makes a state, and undoes as one step", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  await state(page, "b").hover();
  const from = await centre(handle(page, "connect"));
  await drag(page, from, { x: from.x + 90, y: from.y + 20 });
  await answer(page, "tau");
  await page.getByLabel("Name of the new state").waitFor();
  await answer(page, "d");
  await arrow(page, "b to d: tau").waitFor();
  await page.keyboard.press("ControlOrMeta+z");
  await eventually(async () => assert.equal(await getText(page), TEXT));
});

test("a refused label or name stays in its box, with the reason", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  await arrow(page, "a to b: !!m").dblclick();
  await answer(page, "!m");
  await page.locator(".draw-prompt").getByRole("alert").getByText("!!m").waitFor();
  assert.equal(await page.locator(".draw-prompt input").inputValue(), "!m");
  await page.keyboard.press("Escape");
  await state(page, "b").dblclick();
  await answer(page, "c");
  await page.locator(".draw-prompt").getByRole("alert").waitFor();
  assert.equal(await getText(page), TEXT);
});

test("while the text has an error, the last drawing stays, marked and locked", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  await setText(page, `${TEXT}a ->`);
  await page.locator(".draw-automaton").getByText("Out of date").waitFor();
  const before = await places(page);
  const from = await centre(state(page, "b"));
  await drag(page, from, { x: from.x + 50, y: from.y });
  assert.deepEqual(await places(page), before);
  await automaton(page).hover();
  assert.ok(await button(page, "Add state").isDisabled());
});

test("by keyboard alone", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  const press = (key) => page.keyboard.press(key);
  const active = () =>
    page.evaluate(
      () =>
        document.getElementById(document.activeElement.getAttribute("aria-activedescendant"))?.querySelector("title")
          .textContent,
    );
  const reach = async (start, key = "PageDown") => {
    for (let presses = 0; !new RegExp(`^${start}(,|$)`).test(await active()); presses++) {
      assert.ok(presses < 60, `${key} never reaches ${start}`);
      await press(key);
    }
  };
  await reach("a, initial", "Tab");
  await press("ArrowRight");
  await eventually(async () => assert.match(await active(), /^a to /));

  await press("n");
  await answer(page, "d");
  await state(page, "d").waitFor();
  const [x, y] = (await places(page)).d;
  await press("Shift+ArrowDown");
  await textHas(page, new RegExp(`state d at ${x}, ${y + 16}`));
  await press("t");
  await textHas(page, /target c, d/);

  await reach("b");
  await press("c");
  await reach("d");
  await press("Enter");
  await answer(page, "!!z");
  await arrow(page, "b to d: !!z").waitFor();
  await press("e");
  await press("PageDown");
  await reach("b");
  await press("Enter");
  await arrow(page, "b to b: !!z").waitFor();
  await press("Delete");
  await textLacks(page, /!!z/);
  await press("Enter");
  await reach("c");
  await press("i");
  await textHas(page, /init c/);
});

test("by touch at 390 px", async (t) => {
  const page = await openDrawn(open, t, { ...PHONE, text: TEXT });
  const fits = async () => assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 390));
  assert.equal(await button(page, "Add state").count(), 0);
  await button(page, "Tools of the automaton").tap();
  await button(page, "Add state").tap();
  await button(page, "OK").tap();
  await state(page, "q1").waitFor();
  await fits();
  await button(page, "Add transition").tap();
  await state(page, "c").tap();
  await state(page, "q1").tap();
  await button(page, "!!m").tap();
  await fits();
  await button(page, "OK").tap();
  await arrow(page, "c to q1: !!m").waitFor();

  const [before, from] = [await places(page), await centre(state(page, "a"))];
  await swipe(page, [from, { x: from.x, y: from.y + 45 }]);
  await eventually(async () => assert.ok((await places(page)).a[1] > before.a[1] + 20));
  await state(page, "b").tap();
  await swipe(page, [await centre(handle(page, "connect")), await centre(state(page, "c"))]);
  await answer(page, "tau");
  await arrow(page, "b to c: tau").waitFor();
  await button(page, "Delete").tap();
  await arrow(page, "b to c: tau").waitFor({ state: "detached" });

  const { x, y } = await automaton(page).boundingBox();
  const { width } = await state(page, "a").boundingBox();
  const finger = (from, to) => [from, to].map((dx) => ({ x: x + dx, y: y + 50 }));
  await swipe(page, finger(60, 20), finger(120, 160));
  await eventually(async () => assert.ok((await state(page, "a").boundingBox()).width > 1.5 * width));
  await fits();
});

test("a shape becomes the text's own network, and is edited there", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT, on: "line:2" });
  await seeVerdict(page, "coverable");
  await useTool(page, "Edit the network");
  await textHas(page, /network v1 -- v2/);
  await useTool(page, "Add node");
  await answer(page, "");
  await node(page, 2).waitFor();
  await click(page, "Connect");
  await seeText(page, "From v3 to which node?");
  await node(page, 0).click();
  const link = (a, b) => network(page).getByRole("option", { name: new RegExp(`link (${a} to ${b}|${b} to ${a})`) });
  await link("v1", "v3").waitFor({ state: "attached" });

  await network(page).getByRole("option", { name: /^v3/ }).dblclick();
  await answer(page, "hub");
  await textHas(page, /node hub at/);
  const middle = await centre(link("v1", "v2"));
  await page.mouse.click(middle.x, middle.y);
  await page.keyboard.press("Delete");
  await link("v1", "v2").waitFor({ state: "detached" });
  await network(page).getByRole("option", { name: /^hub/ }).click();
  await click(page, "Delete");
  await textLacks(page, /hub/);
  await seeVerdict(page, "uncoverable");
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds no violation while editing, in the ${colorScheme} theme`, async (t) => {
    const page = await openDrawn(open, t, { text: TEXT, on: "line:2", colorScheme });
    await page.evaluate(axe.source);
    const check = async () => {
      const { violations } = await page.evaluate(() => window.axe.run(".draw"));
      assert.deepEqual(
        violations.map(({ id, nodes }) => [id, nodes[0].html]),
        [],
      );
    };
    await useTool(page, "Edit the network");
    await button(page, "Add node").waitFor();
    await state(page, "c").click();
    await check();
    await arrow(page, "a to b: !!m").dblclick();
    await answer(page, "!m");
    await page.locator(".draw-prompt").getByRole("alert").waitFor();
    await check();
  });
}
