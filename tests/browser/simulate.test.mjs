/** The simulator and the sequence chart. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setText, useSite } from "./harness.mjs";
import { choose, click, runLength, seeNode, seeStep, seeText, shareLink } from "./steps.mjs";

const { open } = useSite();
const FORK = "init s\ntarget right\ns -> said : !!m\ns -> left : ?m\ns -> right : ?m\n";
const ASK = "Can it still happen from here?";

async function simulate(t, text, on) {
  const page = await open(t, { text, on });
  await runLength(page);
  await click(page, "Simulate");
  return page;
}

test("fires a move with a chosen reception, undoes it and resets", async (t) => {
  const page = await simulate(t, FORK, "line:3");
  await page.locator('[data-node="1"]').click();
  await choose(page, "v3 goes to", "right");
  await click(page, "!!m → said");
  await seeNode(page, 0, "left");
  await seeNode(page, 2, "right");
  await seeText(page, "The target is covered.");
  await seeText(page, "No node can move any more.");
  await click(page, "Reset");
  await seeNode(page, 2, "s");
  await click(page, "Undo move");
  await seeNode(page, 2, "right");
  await click(page, "Undo move");
  await seeStep(page, 0, 0);
});

test("asks the solver from here, both ways", async (t) => {
  const page = await simulate(t, FORK, "line:2");
  const simulator = page.getByRole("group", { name: "Simulator" });
  await choose(page, "Node", "v1");
  await click(page, "!!m → said");
  await seeNode(page, 1, "left");
  await click(page, ASK);
  await simulator.getByText("No", { exact: true }).waitFor();
  await click(page, "Undo move");
  await seeStep(page, 0, 0);
  assert.equal(await simulator.getByText("No", { exact: true }).count(), 0);
  await click(page, ASK);
  await click(page, "Show how");
  await seeText(page, "The target is covered.");
});

test("takes over from a witness, and a random run goes on from there", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await runLength(page);
  await click(page, "Next step");
  await click(page, "Take over from here");
  await seeStep(page, 1, 1);
  await click(page, "Random run");
  await seeStep(page, 2);
  assert.equal(await page.getByText("no longer replays").count(), 0);
});

test("the simulator follows the network on show", async (t) => {
  const page = await simulate(t, FORK, "line:2");
  await choose(page, "Node", "v1");
  await click(page, "!!m → said");
  await click(page, "Watch");
  await choose(page, "Topology", "star");
  await seeText(page, "5 nodes, all starting");
  await click(page, "Simulate");
  await seeStep(page, 0, 0);
  assert.equal(await page.locator("[data-node]").count(), 5);
  await click(page, "Undo move");
  await seeNode(page, 0, "said");
});

test("the chart keeps in step with the player, both ways", async (t) => {
  const page = await open(t, { example: "figure-1" });
  await runLength(page);
  await click(page, "Chart");
  await click(page, "Next step");
  const chart = page.getByRole("slider", { name: "Sequence chart" });
  await chart.and(page.locator('[aria-valuenow="1"]')).waitFor();
  await chart.press("ArrowDown");
  await seeStep(page, 2);
});

test("a link carries a hand-made run, which says so when it no longer replays", async (t) => {
  const page = await simulate(t, FORK, "line:3");
  await choose(page, "Node", "v3");
  await click(page, "!!m → said");
  await seeStep(page, 1, 1);
  const other = await open(t, { path: new URL(await shareLink(page)).hash });
  await seeNode(other, 2, "said");
  await seeNode(other, 1, "left");
  await setText(other, FORK.replace("said : !!m", "said : !!n"));
  await seeText(other, "This run no longer replays after 0 steps.");
  await click(other, "Undo");
  await seeNode(other, 2, "said");
});
