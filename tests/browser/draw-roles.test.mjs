/** Roles and goals in the drawings and in the simulator. */
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  answer,
  automaton,
  eventually,
  network,
  node,
  openDrawn,
  state,
  textHas,
  textLacks,
  useTool,
} from "./draw-steps.mjs";
import { setText, useSite } from "./harness.mjs";
import { button, click, downloadBy, seeNode, seeStep, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();
const ARROWS = "source -> done : !!data\nidle -> got : ?data\ngot -> idle : tau\n";
const TEXT = `init idle, 1 * source\ntarget got -- done -- got\n${ARROWS}`;

const titleOf = (part) => part.locator("title").first().textContent();
const pick = (page, name) => page.locator(".draw-prompt").getByRole("button", { name, exact: true }).click();
const marked = (page) =>
  network(page)
    .locator("[data-covers]")
    .evaluateAll((all) => all.map((it) => it.dataset.node));
const seeMarked = (page, nodes) => eventually(async () => assert.deepEqual(await marked(page), nodes));

test("the automaton shows the roles and the states of goals, and sets both", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT });
  assert.deepEqual(await automaton(page).locator("[data-count]").allTextContents(), ["1 ×"]);
  assert.match(await titleOf(state(page, "idle")), /^idle, initial, phase/);
  assert.match(await titleOf(state(page, "source")), /^source, 1 × initial/);
  assert.match(await titleOf(state(page, "got")), /^got, in a goal/);

  await state(page, "done").click();
  await click(page, "Target");
  await textHas(page, /target got -- done -- got, done/);
  await click(page, "Initial");
  await textHas(page, /init idle, 1 \* source, done/);
  await click(page, "Role");
  await answer(page, "several");
  await page.locator(".draw-prompt").getByText("Write a number").waitFor();
  await pick(page, "none");
  await textHas(page, /init idle, 1 \* source\n/);
  await state(page, "source").click();
  await page.keyboard.press("r");
  await answer(page, "3");
  await textHas(page, /init idle, 3 \* source\n/);
});

test("a witness starts in its roles, and marks the nodes and links that meet the goal", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT, on: "line:3", step: 0 });
  await seeStep(page, 0, 1);
  await seeNode(page, 1, "source");
  await seeText(page, "3 nodes, starting with v2 in source, the others in idle.");
  await seeMarked(page, []);
  await click(page, "Chart");
  await page.locator(".draw-chart text").getByText("source").waitFor();
  await click(page, "Next step");
  await seeMarked(page, ["0", "1", "2"]);
  assert.match(await page.locator("[data-goal-links]").getAttribute("data-goal-links"), /^(0,1,2|2,1,0)$/);
  assert.equal(await page.locator(".draw-chart [data-covers]").count(), 3);
  await seeText(page, "The goal got -- done -- got is met by");
  await click(page, "Export");
  assert.match(
    (await downloadBy(page, "Run as Self-playing SVG")).bytes.toString(),
    /data-node="1" data-state="source"/,
  );
  assert.deepEqual(JSON.parse((await downloadBy(page, "Run as JSON")).bytes).start, ["idle", "source", "idle"]);
});

test("a role is pinned to a node of the drawn network, and let go again", async (t) => {
  const page = await openDrawn(open, t, { text: `${TEXT}network u -- v -- w`, on: "network" });
  await seeVerdict(page, "coverable");
  await useTool(page, "Edit the network");
  await node(page, 0).click();
  await click(page, "Role");
  await pick(page, "source");
  await textHas(page, /node u starts in source/);
  await seeVerdict(page, "uncoverable");
  await eventually(async () => assert.match(await titleOf(node(page, 0)), /in source.*pinned to source/));
  await click(page, "Role");
  await pick(page, "any role");
  await textLacks(page, /starts in/);
  await seeVerdict(page, "coverable");
});

test("in the simulator one places the roles, and sees a goal being met and lost", async (t) => {
  const page = await openDrawn(open, t, { text: TEXT, on: "line:4" });
  await seeStep(page, 0, 1);
  await click(page, "Simulate");
  const place = async (index, role) => {
    await node(page, index).click();
    await page.getByRole("combobox", { name: "starts in" }).selectOption(role);
    await seeNode(page, index, role);
  };
  await place(3, "source");
  await place(2, "source");
  assert.equal(await network(page).locator('[data-state="source"]').count(), 1);
  await click(page, "!!data → done");
  await seeText(page, "is met by");
  await seeMarked(page, ["1", "2", "3"]);
  await node(page, 1).click();
  await click(page, "tau → idle");
  await seeMarked(page, []);
  assert.equal(await page.getByText("is met by").count(), 0);

  // The run no longer fits the roles, and Reset is the way out.
  await setText(page, TEXT.replace("1 *", "2 *"));
  await network(page).waitFor({ state: "detached" });
  await click(page, "Reset");
  await eventually(async () => assert.equal(await network(page).locator('[data-state="source"]').count(), 2));
});

test("a goal about the end of a run marks every node, and hides no sink", async (t) => {
  const text = "init a\ntarget stuck\na -> b : !!m\na -> c : ?m";
  const page = await openDrawn(open, t, { text, on: "line:2", step: 1 });
  await seeMarked(page, ["0", "1"]);
  await seeText(page, "The goal stuck is met.");
  assert.equal(await button(page, "Hide dead").count(), 0);
});
