/** The pictures as the browser really draws them. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { automaton, centre, drag, eventually, network, openDrawn, overlaps, state, useTool } from "./draw-steps.mjs";
import { setText, useSite } from "./harness.mjs";
import { button, click, HELLO, seeStep, seeText } from "./steps.mjs";

const { open } = useSite();
const range = (count) => [...Array(count).keys()];
const chain = (count) =>
  `init q0\ntarget q1\n${range(count - 1)
    .map((i) => `q${i} -> q${i + 1} : !!m`)
    .join("\n")}`;

test("no label overlaps a label or a state, wherever the text puts the states, even on top of each other", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  let seed = 1;
  const below = (bound) => {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
  };
  for (const [round, extent] of [1, 150, 400, 900].entries()) {
    const name = (i) => `r${round}_${"long".repeat(i % 4)}${i}`;
    const actions = () => range(1 + below(3)).map(() => `${["!!", "?"][below(2)]}m${below(2000)}`);
    const lines = [
      ...range(30).map((i) => `state ${name(i)} at ${below(extent)}, ${below(extent)}`),
      ...range(70).map(() => `${name(below(30))} -> ${name(below(30))} : ${actions().join(", ")}`),
    ];
    await setText(page, [`init ${name(0)}`, `target ${name(1)}`, ...lines].join("\n"));
    await state(page, name(29)).waitFor();
    assert.deepEqual(await overlaps(page), []);
  }
});

test("loops, opposite arrows and parallel actions all show", async (t) => {
  const page = await openDrawn(open, t, {
    text: "init a\ntarget b\na -> a : tau\na -> b : !!x, ?y\nb -> a : ?x\na -> z : !!y",
  });
  assert.deepEqual(await page.locator(".draw-label text").allTextContents(), ["τ", "!!x, ?y", "?x", "!!y"]);
  const lines = await page.$$eval(".draw-automaton .draw-reach", (paths) =>
    paths.map((path) => path.getPointAtLength(path.getTotalLength() / 2)).map(({ x, y }) => ({ x, y })),
  );
  assert.ok(Math.hypot(lines[1].x - lines[2].x, lines[1].y - lines[2].y) > 15);
});

test("each state of an unfolding lies in the band of its phase", async (t) => {
  const page = await openDrawn(open, t, { example: "figure-1" });
  await click(page, "Unfolding");
  await page.locator('[data-band="2"]').waitFor();
  const inside = await page.$$eval("[data-state-name]", (states) =>
    states.map((state) => {
      const band = document.querySelector(`[data-band="${state.textContent.match(/phase (\d+)/)[1]}"] rect`).getBBox();
      const { x, y, width, height } = state.querySelector(".draw-body").getBBox();
      return x >= band.x && y >= band.y && x + width <= band.x + band.width && y + height <= band.y + band.height;
    }),
  );
  assert.deepEqual([...new Set(inside)], [true]);
  assert.deepEqual(await overlaps(page), []);
});

test("a drawing at rest shows no button, and its tools come with the pointer or the focus", async (t) => {
  const page = await openDrawn(open, t, { example: "mutex" });
  await network(page).waitFor();
  const buttons = page.locator(".draw").getByRole("button");
  assert.equal(await buttons.count(), 0);
  assert.equal(await page.getByRole("list", { name: "Legend" }).count(), 1);
  assert.doesNotMatch(await automaton(page).textContent(), /phase|1\?/);
  await network(page).hover();
  await button(page, "Fit the network").waitFor();
  assert.equal(await button(page, "Fit the automaton").count(), 0);
  await automaton(page).focus();
  await page.keyboard.press("Tab");
  await button(page, "Add state").and(page.locator(":focus")).waitFor();
});

test("zoom, pan and fit", async (t) => {
  const page = await openDrawn(open, t, { example: "figure-1" });
  const box = () => state(page, "q2").boundingBox();
  const fitted = await box();
  await useTool(page, "Zoom in on the automaton");
  await eventually(async () => assert.ok((await box()).width > fitted.width * 1.2));
  const [zoomed, { x, y }] = [await box(), await automaton(page).boundingBox()];
  await drag(page, { x: x + 6, y: y + 46 }, { x: x + 66, y: y + 46 });
  await eventually(async () => assert.equal(Math.round((await box()).x - zoomed.x), 60));
  await useTool(page, "Fit the automaton");
  await eventually(async () => assert.deepEqual(await box(), fitted));
});

test("shapes are drawn as what they are, with no two nodes touching", async (t) => {
  const distinct = (values) => new Set(values.map(Math.round)).size;
  const shapes = {
    "line:4": (nodes) => assert.equal(distinct(nodes.map(({ y }) => y)), 1),
    "line:40": (nodes) => assert.ok(distinct(nodes.map(({ y }) => y)) > 2),
    "grid:3x4": (nodes) =>
      assert.deepEqual([distinct(nodes.map(({ x }) => x)), distinct(nodes.map(({ y }) => y))], [4, 3]),
    "tree:2x2": (nodes) => assert.equal(distinct(nodes.map(({ y }) => y)), 3),
    "ring:9": (nodes) => assert.ok(distinct(nodes.map(({ x, y }) => Math.hypot(x, y))) <= 2),
    "tree:2x7": (nodes) => assert.equal(nodes.length, 255),
    "star:200": (nodes) => assert.equal(nodes.length, 200),
    "clique:12": (nodes) => assert.ok(distinct(nodes.map(({ x, y }) => Math.hypot(x, y))) <= 2),
  };
  for (const [on, check] of Object.entries(shapes)) {
    await t.test(on, async (t) => {
      const page = await open(t, { text: HELLO, on });
      await network(page).locator("[data-state]").first().waitFor();
      const nodes = await network(page)
        .locator(".draw-body")
        .evaluateAll((bodies) =>
          bodies.map((body) => body.getBBox()).map((b) => ({ x: b.x + b.width / 2, y: b.y + b.height / 2 })),
        );
      check(nodes);
      assert.ok(nodes.every((a, i) => nodes.slice(0, i).every((b) => Math.hypot(a.x - b.x, a.y - b.y) > 50)));
    });
  }
});

test("a step shows its sender, who receives and who ignores, and moves only if motion is welcome", async (t) => {
  const text = "init a\ntarget d\na -> b : !!x\na -> c : ?x\nc -> d : !!y\n";
  for (const reducedMotion of ["reduce", "no-preference"]) {
    const page = await open(t, { text, on: "line:2", step: 2, reducedMotion });
    await seeStep(page, 2, 2);
    const counts = () =>
      Promise.all(
        ["sender", "received", "ignored"].map((role) => page.locator(`.draw-effects [data-${role}]`).count()),
      );
    await network(page).locator("[data-covers]").waitFor();
    assert.deepEqual(await counts(), [1, 0, 1]);
    await click(page, "Back to the start");
    await click(page, "Next step");
    await network(page).locator('[data-state="c"]').waitFor();
    assert.deepEqual(await counts(), [1, 1, 0]);
    assert.equal(await page.locator(".draw-packet").count(), reducedMotion === "reduce" ? 0 : 1);
    assert.deepEqual(await page.$$eval("[data-lit]", (lit) => lit.map(({ dataset }) => dataset.lit)), [
      "sender",
      "receiver",
    ]);
  }
});

test("a long chart holds only the rows in sight, follows the player, and seeks", async (t) => {
  const page = await open(t, { text: chain(300).replace("target q1", "target q299"), on: "line:1" });
  await seeStep(page, 0, 299);
  await click(page, "Chart");
  await page.getByRole("slider", { name: "Sequence chart" }).press("End");
  await seeStep(page, 299, 299);
  const { x, y } = await centre(page.locator('[data-row="298"]'));
  assert.ok((await page.locator("[data-row]").count()) < 40);
  await page.mouse.click(x, y);
  await seeStep(page, 298, 299);
});

test("150 states open whole, and a click zooms in; past the limits there is a table", async (t) => {
  const page = await openDrawn(open, t, { text: chain(150) });
  const frame = await automaton(page).boundingBox();
  for (const name of ["q0", "q75", "q149"]) {
    const { x, y } = await centre(state(page, name));
    assert.ok(x > frame.x && x < frame.x + frame.width && y > frame.y && y < frame.y + frame.height, name);
  }
  await state(page, "q75").click();
  await eventually(async () => assert.ok((await state(page, "q75").boundingBox()).height > 36));
  assert.deepEqual(await overlaps(page), []);
  await setText(page, chain(401));
  await seeText(page, "Drawing stops at 400 states");
  await page.getByRole("searchbox", { name: "Search the transitions" }).fill("q400");
  await eventually(async () =>
    assert.deepEqual(await page.getByRole("table", { name: "Transitions" }).getByRole("cell").allTextContents(), [
      "q399",
      "!!m",
      "q400",
    ]),
  );
  const large = await open(t, { text: HELLO, on: "line:1001" });
  await seeText(large, "Drawing stops at 1,000 nodes");
  assert.equal(await large.getByRole("table", { name: "Nodes" }).getByRole("row").count(), 101);
});
