/** Runs that go on for ever: in the player, the chart, the simulator and the exports. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, node } from "./draw-steps.mjs";
import { fragment, useSite } from "./harness.mjs";
import { button, choose, click, downloadBy, seeNode, seeStep, seeText } from "./steps.mjs";

const { open } = useSite();

const text = `init thinking
target forever hungry
thinking -> hungry : tau
hungry -> eating : tau when no eating
eating -> thinking : tau
`;
const tau = (node, to) => ({ node, action: "tau", to, received: [] });
const meal = [tau(1, "hungry"), tau(1, "eating"), tau(1, "thinking")];
/** v1 gets hungry, and then v2 eats again and again. */
const witness = { nodes: 2, edges: [[0, 1]], steps: [tau(0, "hungry"), ...meal], loop: 1 };
const watch = (t, step) => open(t, { path: fragment({ text, on: "line:2", witness, step }) });

test("a lasso plays its stem once, and then its loop round and round", async (t) => {
  const page = await watch(t, 0);
  await page.locator('[data-loop-from="1"]').waitFor();
  await click(page, "View of the network");
  await choose(page, "Speed", "4");
  await page.getByRole("slider", { name: "Step" }).evaluate((slider) => {
    window.steps = [];
    new MutationObserver(() => window.steps.push(slider.value)).observe(slider, {
      attributeFilter: ["aria-valuetext"],
    });
  });
  await click(page, "Play");
  await page.waitForFunction(() => window.steps.length >= 8);
  assert.equal((await page.evaluate(() => window.steps)).slice(0, 8).join(""), "12342342");
});

test("it shows why the loop is fair, on the network and in the chart", async (t) => {
  const page = await watch(t, 4);
  await seeText(page, "Steps 2 to 4 repeat for ever. That is fair: v1 never moves in the loop, but is blocked");
  await seeText(page, "The goal forever hungry is met by v1.");
  await click(page, "Next step");
  await seeStep(page, 2, 4);
  await click(page, "after step 3");
  await seeNode(page, 1, "eating");
  await node(page, 0).getByText("cannot move").filter({ visible: true }).waitFor();
  await click(page, "Chart");
  await page.locator('.draw-chart [data-loop="1"]').waitFor();
  await page.locator('.draw-chart [data-blocked="0"]').waitFor();
});

test("the simulator notices a closed loop, says whether it is fair, and plays it", async (t) => {
  const run = { ...witness, loop: undefined, steps: meal.slice(0, 2) };
  const page = await open(t, { path: fragment({ text, on: "line:2", simulate: true, run, step: 2 }) });
  const take = async (index, move, to) => {
    await node(page, index).click();
    await click(page, move);
    await seeNode(page, index, to);
  };
  await take(1, "tau → thinking", "thinking");
  await seeText(page, "Steps 1 to 3 could repeat for ever. That is not fair: v1 could move all the time");
  await take(0, "tau → hungry", "hungry");
  await button(page, "Play the loop").waitFor({ state: "detached" });
  await take(1, "tau → hungry", "hungry");
  await take(1, "tau when no eating → eating", "eating");
  await take(1, "tau → thinking", "thinking");
  await seeText(page, "Steps 5 to 7 could repeat for ever. That is fair");
  await click(page, "Play the loop");
  await seeText(page, "Steps 5 to 7 repeat for ever.");
  await click(page, "Pause");
  await click(page, "Undo move");
  await button(page, "Play the loop").waitFor();
});

test("the exports mark the loop, and the one that plays by itself never goes back to the stem", async (t) => {
  const page = await watch(t, 0);
  await seeStep(page, 0, 4);
  await click(page, "Export");
  const file = async (name) => String((await downloadBy(page, name)).bytes);
  assert.match(await file("Chart as SVG"), /back to step 2.*cannot move/s);
  assert.match(await file("Strip as SVG"), /step 1: the loop begins.*step 4 = step 1/s);
  const film = await file("Run as Self-playing SVG");
  await page.goto("about:blank");
  await page.evaluate((svg) => {
    document.body.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    document.querySelector("svg").pauseAnimations();
  }, film);
  const shownAt = (step) =>
    page.evaluate(
      (seconds) => {
        document.querySelector("svg").setCurrentTime(seconds);
        const visible = (element) => getComputedStyle(element).visibility === "visible";
        const counters = [...document.querySelectorAll("text")].filter((it) => /^step/.test(it.textContent));
        const states = [...document.querySelectorAll("[data-state]")].filter(visible).map((it) => it.dataset.state);
        return [...counters.filter(visible).map((it) => it.textContent.split(" ")[1]), ...states].join(" ");
      },
      1.3 * (step + 0.8),
    );
  const loop = ["2 hungry hungry", "3 hungry eating", "4 hungry thinking"];
  for (const [step, shown] of ["0 thinking thinking", "1 hungry thinking", ...loop, ...loop, ...loop].entries()) {
    await eventually(async () => assert.equal(await shownAt(step), shown));
  }
});
