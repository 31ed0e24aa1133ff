/** Guards, handshakes and lost messages: in the automaton, on the network, in the simulator and in the exports. */
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { answer, arrow, eventually, node, openDrawn, overlaps, textHas, textLacks } from "./draw-steps.mjs";
import { fragment, useSite } from "./harness.mjs";
import { button, choose, click, downloadBy, seeNode, seeStep, seeText } from "./steps.mjs";

const { open } = useSite();

const DINING = `init thinking
target eating -- eating
thinking -> hungry : tau
hungry -> eating : tau when no eating
eating -> thinking : tau
`;
const TOKEN = "init idle, 1 * holder\ntarget 2 * holder\nholder -> idle : !token to one\nidle -> holder : ?token\n";
const LOSSY = "links lossy\ninit a\ntarget heard\na -> said : !!m\na -> heard : ?m\n";

const LINE = {
  nodes: 3,
  edges: [
    [0, 1],
    [1, 2],
  ],
  steps: [],
};
const simulate = (t, text, run) => open(t, { path: fragment({ text, on: "line:3", simulate: true, run }) });
const marked = (page, mark) =>
  page.locator(`.draw-network [data-${mark}]`).evaluateAll((all, mark) => all.map((it) => it.dataset[mark]), mark);
const seeMarked = (page, mark, nodes) => eventually(async () => assert.deepEqual(await marked(page, mark), nodes));

async function exported(page, name) {
  await click(page, "Export");
  const { bytes } = await downloadBy(page, name);
  await click(page, "Close");
  return String(bytes);
}

test("an arrow is given a guard and a second test, and loses them, without any syntax", async (t) => {
  const page = await openDrawn(open, t, { text: DINING.replace(" when no eating", "") });
  const form = page.getByRole("form", { name: "Guard of hungry → eating" });
  await arrow(page, "hungry to eating: tau").click();
  await click(page, "Guard");
  await button(form, "eating").click();
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run(".draw"))).violations, []);
  await click(page, "OK");
  await textHas(page, /hungry -> eating : tau when no eating\n/);
  await arrow(page, "hungry to eating: tau when no eating").getByText("when no eating", { exact: true }).waitFor();
  assert.deepEqual(await overlaps(page), []);

  await page.keyboard.press("g");
  await choose(page, "How many neighbours", "some neighbour is");
  await button(form, "thinking").click();
  await button(form, "hungry").click();
  await click(page, "OK");
  await textHas(page, /tau when some thinking\|hungry and no eating\n/);
  await arrow(page, "hungry to eating: tau when some thinking|hungry and no eating").dblclick();
  await answer(page, "!!eat");
  await textHas(page, /!!eat when some thinking\|hungry and no eating\n/);
  await click(page, "Guard");
  await click(page, "Remove the guard");
  await textLacks(page, /when/);
});

test("a guard on one of two actions names a whole family", async (t) => {
  const text =
    "type C = 0..1\nstate has(c: C)\ninit a\ntarget b\na -> has(c) : tau for c in C\na -> b : tau, !!m, ?m\n";
  const page = await openDrawn(open, t, { text });
  await arrow(page, "a to b: tau, !!m, ?m").click();
  await click(page, "Guard");
  await choose(page, "Action", "!!m");
  await click(page, "has(_)");
  await click(page, "OK");
  await textHas(page, /a -> b : !!m when no has\(_\)/);
  await textHas(page, /a -> b : tau, \?m/);
});

test("a broadcast becomes a handshake and a broadcast again, and a reception is offered neither", async (t) => {
  const page = await openDrawn(open, t, { text: TOKEN.replace("!token to one", "!!token") });
  await arrow(page, "holder to idle: !!token").click();
  await click(page, "Handshake");
  await textHas(page, /holder -> idle : !token to one/);
  await page.getByRole("button", { name: "Handshake", pressed: true }).click();
  await textHas(page, /holder -> idle : !!token\n/);
  await arrow(page, "idle to holder: ?token").click();
  await button(page, "Handshake").waitFor({ state: "detached" });
  assert.equal(await button(page, "Guard").count(), 0);
});

test("a guarded step lights the neighbours that it read, and a blocked move names the one that blocks it", async (t) => {
  const page = await simulate(t, DINING);
  for (const index of [0, 1]) {
    await node(page, index).click();
    await click(page, "tau → hungry");
    await seeNode(page, index, "hungry");
  }
  await click(page, "tau when no eating → eating");
  await seeMarked(page, "looked", ["0", "2"]);
  assert.match(await exported(page, "Network as SVG"), /data-looked="2".*τ when no eating/s);

  await node(page, 0).click();
  await seeText(page, "Blocked by v2.");
  assert.ok(await button(page, "tau when no eating → eating").isDisabled());
  await node(page, 1).getByText("blocks").filter({ visible: true }).waitFor();
  await seeMarked(page, "looked", ["1"]);
});

test("the user picks the partner of a handshake, and the other neighbour is left alone", async (t) => {
  const page = await simulate(t, TOKEN, { ...LINE, start: ["idle", "holder", "idle"] });
  await node(page, 1).click();
  await button(page, "!token to v1 → idle").waitFor();
  await click(page, "!token to v3 → idle");
  await seeNode(page, 2, "holder");
  await seeNode(page, 0, "idle");
  await seeText(page, "v2 hands !token to v3 alone");
  assert.deepEqual([await marked(page, "partner"), await marked(page, "ignored")], [["2"], []]);
  await click(page, "Random run");
  await seeStep(page, 5, 26);
});

test("a message is lost by hand, and is seen to be lost", async (t) => {
  const page = await simulate(t, LOSSY);
  await node(page, 1).click();
  await page.getByRole("checkbox", { name: "v1 misses it" }).check();
  await click(page, "!!m → said");
  await seeNode(page, 2, "heard");
  await seeNode(page, 0, "a");
  await seeText(page, "v3 receives it. v1 misses it.");
  await seeMarked(page, "lost", ["0"]);
  assert.match(await exported(page, "Strip as SVG"), /data-lost="0"/);
});
