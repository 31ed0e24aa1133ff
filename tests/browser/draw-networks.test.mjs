/** An unrolled tree beside its graph, a network of real size, and the simulator on a phone. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, network, node, state, textHas, useTool } from "./draw-steps.mjs";
import { fragment, PHONE, useSite } from "./harness.mjs";
import { button, click, exampleText, HELLO, runLength, seeNode, seeStep, tap } from "./steps.mjs";

const { open } = useSite();
const fillOf = (vertex) => vertex.locator(".draw-body").getAttribute("fill");

test("a node has the colour of its state", async (t) => {
  const page = await open(t, { path: fragment({ text: HELLO, on: "line:2", hidePhases: true, step: 1 }) });
  await seeStep(page, 1, 1);
  const fills = [];
  for (const name of ["sent", "done"]) {
    fills.push(await fillOf(state(page, name)));
    assert.equal(await fillOf(network(page).locator(`[data-state="${name}"]`)), fills.at(-1));
  }
  assert.notEqual(fills[0], fills[1]);
});

test("a family that is a goal only in part has no ring, and says which member is meant", async (t) => {
  const page = await open(t, { example: "radio-colouring" });
  await state(page, "heard(used)").getByText("goal: {0, 1, 2}").waitFor();
  assert.equal(await state(page, "heard(used)").locator("rect").count(), 1);
});

test("a graph plays beside its unrolled tree, in step with it, and copies have its colours", async (t) => {
  const page = await open(t, { path: fragment({ text: exampleText("figure-1.bcast"), on: "clique:3", tree: true }) });
  const graph = page.getByRole("img", { name: "The graph that the tree copies" });
  await graph.waitFor();
  const looks = (root) =>
    root
      .locator("[data-node]")
      .evaluateAll((all) =>
        all.map(
          (it) =>
            `${it.querySelector("title").textContent.slice(0, 2)} ${it.querySelector(".draw-body").getAttribute("fill")}`,
        ),
      );
  const [originals, copies] = [await looks(graph), await looks(network(page))];
  assert.ok(originals.length === 3 && copies.length > 3);
  assert.deepEqual(new Set(copies), new Set(originals));
  assert.equal(await graph.locator('[data-state="q5"]').count(), 0);
  await page.getByRole("slider", { name: "Step" }).fill(`${await runLength(page)}`);
  await graph.locator('[data-state="q5"]').first().waitFor();
});

test("754 named nodes show as a map, and a click zooms in on the few in sight", async (t) => {
  const towns = Array.from({ length: 754 }, (_, town) => `Town${town}`);
  const places = towns.map((town, at) => `node ${town} at ${(at % 29) * 130}, ${Math.floor(at / 29) * 110}`);
  const text = [HELLO, ...places, `network ${towns.join(" -- ")}`].join("\n");
  const page = await open(t, { text, on: "network", step: 1 });
  await seeStep(page, 1, 1);
  const nodes = network(page).locator("[data-node]");
  assert.equal(await nodes.count(), 754);
  const named = await network(page).locator("text").count();
  assert.ok(named > 3 && named <= 40, `${named} names`);
  await node(page, 300).click();
  await node(page, 300).locator("text", { hasText: "Town300" }).waitFor();
  await eventually(async () => assert.ok((await nodes.count()) < 200));
});

test("on a phone, the moves of a tapped node are next to it and on the screen", async (t) => {
  const page = await open(t, { ...PHONE, text: HELLO, on: "ring:5" });
  await runLength(page);
  await tap(page, "Simulate");
  for (const index of [0, 2]) {
    await node(page, index).tap();
    const move = button(page, "!!hello → sent");
    const [at, by] = [await move.boundingBox(), await node(page, index).boundingBox()];
    assert.ok(Math.abs(at.y - by.y) < 110 && at.x >= 0 && at.x + at.width <= 390 && at.y + at.height <= 844);
    await page.touchscreen.tap(at.x + at.width / 2, at.y + at.height / 2);
    await seeNode(page, index, "sent");
    await move.waitFor({ state: "detached" });
  }
});

test("Simulate ends the editing of the network, so that a click picks a node", async (t) => {
  const page = await open(t, { text: HELLO, on: "line:2" });
  await runLength(page);
  await useTool(page, "Edit the network");
  await textHas(page, /network v1 -- v2/);
  await button(page, "Add node").waitFor();
  await click(page, "Simulate");
  await button(page, "Add node").waitFor({ state: "detached" });
  await node(page, 0).click();
  await click(page, "!!hello → sent");
  await seeNode(page, 1, "done");
});
