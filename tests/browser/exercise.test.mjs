/** Setting exercises, solving them, and handing them in. */
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { phasecast } from "../command.mjs";
import { ELECTION, FAIR_DINNER, SAFE_LOCK } from "../lessons/samples.mjs";
import { useTool } from "./draw-steps.mjs";
import { editor, fragment, PHONE, setText, useSite } from "./harness.mjs";
import * as steps from "./steps.mjs";

const { button, choose, click, downloadBy, HELLO, seeNode, seeStep, seeText, seeVerdict, SILENT } = steps;
const { open, site } = useSite();

const linkTo = (...pages) => fragment({ text: "", lesson: { phasecast: "lesson", version: 1, title: "T", pages } });
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const seeMark = (page, headline) => page.locator("#verdict strong", { hasText: headline }).waitFor();

async function move(page, node, name, state) {
  await page.locator(`[data-node="${node}"]`).getByText("can move").waitFor({ state: "attached" });
  await page.locator(`[data-node="${node}"]`).click();
  await click(page, name);
  await seeNode(page, node, state);
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`)),
    [],
  );
}

test("a student solves the exercises and hands in a link, which the command marks alike", async (t) => {
  const page = await open(t, { path: "#lesson=locks", viewport: { width: 1366, height: 768 } });
  await click(page, "Next");
  await click(page, "Yes, coverable");
  await seeText(page, "Wrong: you guessed Yes.");
  await seeVerdict(page, "uncoverable");

  await click(page, "Next");
  await seeMark(page, "Your turn");
  assert.equal(await page.getByRole("button", { name: "Random run", includeHidden: true }).count(), 0);
  await move(page, 0, "!!lock → crit", "crit");
  await seeMark(page, "Not yet");
  await move(page, 2, "!!lock → crit", "crit");
  await move(page, 0, "!!unlock → done", "done");
  await move(page, 1, "!!lock → crit", "crit");
  await seeMark(page, "Right");

  await choose(page, "Page", "5. Repair the lock");
  await seeMark(page, "Your turn");
  await setText(page, SAFE_LOCK.replace("out : ?lock", "blocked : ?lock"));
  await seeMark(page, "Not yet");
  await seeStep(page, 0, 4);
  await page.getByRole("slider", { name: "Step", exact: true }).press("End");
  assert.equal(await page.locator('[data-node][data-state="crit"]').count(), 2);
  await setText(page, SAFE_LOCK.replace("blocked -> idle : ?unlock", ""));
  await seeText(page, "The line blocked -> idle : ?unlock must stay as it is.");
  await setText(page, SAFE_LOCK.replace("out : ?lock", "blocked : ?lock"));
  await page.getByRole("listitem").filter({ hasText: "crit -- crit" }).getByRole("img", { name: "wrong" }).waitFor();
  await seeStep(page, 0, 4);
  await setText(page, SAFE_LOCK);
  await seeMark(page, "Right");
  await seeStep(page, 0, 0);
  assert.equal(await page.getByText("no longer replays").count(), 0);
  await click(page, "Show the verdicts");
  await seeVerdict(page, "uncoverable");

  // The next day, the same address still has the answers.
  await page.goto("about:blank");
  await page.goto(`${site().url}#lesson=locks`);
  await choose(page, "Page", "6. Write an election");
  await seeMark(page, "Your turn");
  await setText(page, ELECTION);
  await seeMark(page, "Right");
  await click(page, "Hand in");
  await field(page, "Your name").fill("Ada");
  await button(page, "Copy").and(page.locator(":not([aria-disabled])")).waitFor();
  const link = await field(page, "Link").inputValue();
  const file = await downloadBy(page, "Save as a file");
  await assertAccessible(page);
  const { stdout } = phasecast(`grade lessons/locks.lesson.json - ${link}`, file.bytes);
  assert.equal(stdout.match(/^Ada +wrong +right +missing +right +right +3 of 5 /gm)?.length, 2, stdout);
  assert.deepEqual(await steps.savedTexts(page), []);
});

test("a student draws the network of a run, and is told if it is not of the class", async (t) => {
  const text = HELLO.replace("target done", "target 3 * done & sent");
  const page = await open(t, { path: linkTo({ text, on: "stars", exercise: "run", id: "a" }) });
  await seeMark(page, "Your turn");
  await useTool(page, "Edit the network");
  await button(page, "Done editing the network").waitFor();
  await page.locator('[data-node="4"]').click();
  await page.keyboard.press("Delete");
  await page.locator('[data-node="4"]').waitFor({ state: "detached" });
  await click(page, "Done editing the network");
  await move(page, 0, "!!hello → sent", "sent");
  await seeMark(page, "Right");
  await choose(page, "Topology", "clique");
  await seeStep(page, 0, 0);
  await move(page, 0, "!!hello → sent", "sent");
  await seeText(page, "The network does not count as stars.");
});

const NET = "vars x y\nrules\nx >= 1 -> x' = x - 1, y' = y + 1;\ninit x = 2, y = 0\ntarget y >= 2\n";
const MACHINE = "init a\ntarget c\na -> b : inc x\nb -> c : dec x\n";

for (const [about, text] of Object.entries({ HELLO, SILENT, NET, MACHINE })) {
  test(`nothing gives away the answer about ${about}`, async (t) => {
    const view = { shade: true, tree: true, chart: true, step: 1 };
    const shown = { text: HELLO, on: "line:2", step: 1 };
    const page = await open(t, { path: linkTo(shown, { text, on: "graphs", exercise: "guess", id: "a", ...view }) });
    await seeVerdict(page, "coverable");
    await click(page, "Next");
    await editor(page).waitFor();
    const assertSilent = async (where) => {
      await seeMark(page, "Your guess?");
      await seeStep(page, 0, 0);
      const said = (await page.locator("#app").ariaSnapshot()).replace(/(Yes|No), (un)?coverable/g, "");
      assert.doesNotMatch(
        said,
        /coverable|never|is covered|no run|witness|why not|from here|phases? (is|are) enough to/i,
        where,
      );
      assert.equal(await page.locator("[data-verdict], [data-answer]").count(), 0, where);
    };
    await assertSilent("at first");
    await page.locator("[data-class=cliques]").click();
    await assertSilent("on another class");
    await click(page, "Simulate");
    await button(page, "Random run").waitFor();
    await assertSilent("in the simulator");
    await page.reload();
    await assertSilent("after a reload");
    await click(page, "Share");
    assert.doesNotMatch(String((await downloadBy(page, "Save as a file")).bytes), /"(witness|shade)"/);
  });
}

test("a teacher sets a repair, and is warned of one that anything passes", async (t) => {
  const page = await open(t, { text: HELLO, on: "lines" });
  await seeVerdict(page, "coverable");
  await click(page, "Lessons");
  await click(page, "New lesson from this screen");
  await seeVerdict(page, "coverable");
  await page.getByRole("combobox", { name: "Exercise" }).selectOption("repair");
  await seeText(page, "Deleting transitions would pass");
  await click(page, "Add a requirement");
  await field(page, "Goal 2").fill("sent");
  await field(page, "Topology 2").fill("lnes");
  await seeText(page, "is not a topology");
  await field(page, "Topology 2").fill("lines");
  await page.getByRole("img", { name: "right" }).waitFor();
  await assertAccessible(page);
  await click(page, "Finish editing");
  await seeText(page, "Never done on any line");
  await setText(page, HELLO.replace("?hello", "?bye"));
  await seeMark(page, "Right");
});

test("on a phone the mark stays in sight while one types", async (t) => {
  const page = await open(t, { ...PHONE, colorScheme: "dark", path: "#lesson=locks" });
  await choose(page, "Page", "5. Repair the lock");
  await seeMark(page, "Your turn");
  await assertAccessible(page);
  await editor(page).scrollIntoViewIfNeeded();
  await setText(page, SAFE_LOCK);
  await seeMark(page, "Right");
  const [scrolled, top, width] = await page.evaluate(() => [
    scrollY > 0,
    document.querySelector("#verdict").getBoundingClientRect().top,
    document.documentElement.scrollWidth,
  ]);
  assert.deepEqual([scrolled, top, width], [true, 0, 390]);
});

test("on a phone every kind of exercise opens with its protocol in sight", async (t) => {
  const page = await open(t, { ...PHONE, path: "#lesson=locks" });
  for (const title of ["2. One room", "3. Break the lock", "5. Repair the lock"]) {
    await choose(page, "Page", title);
    await seeMark(page, /Your (guess|turn)/);
    await page.waitForFunction(() => {
      const boxes = [...document.querySelectorAll("#protocol [data-state-name]")].map((it) =>
        it.getBoundingClientRect(),
      );
      const isOnTop = ({ x, y, width, height }) =>
        document.elementFromPoint(x + width / 2, y + height / 2)?.closest("#protocol");
      return boxes.length === 4 && boxes.every(isOnTop);
    });
  }
});

test("a teacher sets a repair by the text's properties, and fixes a line", async (t) => {
  const text = "init start\nnever sent -- sent\npossible sent on line:1\nstart -> sent : !!hi\n";
  const page = await open(t, { text: `${text}start -> quiet : ?hi\n` });
  await click(page, "Lessons");
  await click(page, "New lesson from this screen");
  await page.getByRole("list", { name: "Pages" }).waitFor();
  await page.getByRole("button", { name: "Hide the text" }).waitFor();
  await choose(page, "Exercise", "repair");
  await seeText(page, "Doing nothing would pass");
  await setText(page, text);
  await page.getByRole("listitem").filter({ hasText: "Never sent" }).getByRole("img", { name: "wrong" }).waitFor();
  await page.getByText("Lines that must stay").click();
  await page.getByRole("checkbox", { name: "start -> sent : !!hi" }).check();
  await assertAccessible(page);
  await click(page, "Finish editing");

  await seeMark(page, "Your turn");
  await setText(page, "init start\nstart -> sent : !!ho\nstart -> quiet : ?ho\n");
  await seeText(page, "must stay as it is");
  await setText(page, `${text}# no better`);
  await seeMark(page, "Not yet");
  assert.equal(await page.getByRole("button", { name: /repair/i, includeHidden: true }).count(), 0);
  await setText(page, `${text}start -> quiet : ?hi\n`);
  await seeMark(page, "Right");
});

test("a fault in the teacher's requirement marks nobody wrong", async (t) => {
  const requirements = [{ target: "snet", on: "graphs", verdict: "coverable" }];
  const page = await open(t, { path: linkTo({ text: HELLO, exercise: "repair", id: "a", requirements }) });
  await seeMark(page, "Your turn");
  await setText(page, `${HELLO}done -> start : tau`);
  await seeMark(page, "No mark");
  await seeText(page, "a fault in the exercise");
});

test("a student closes a fair loop by hand, and cures the starvation", async (t) => {
  const page = await open(t, { path: "#lesson=guards" });
  await choose(page, "Page", "5. Starve one yourself");
  await seeMark(page, "Your turn");
  const walk = async (node, first, ...others) => {
    await move(page, node, new RegExp(`→ ${first}`), first);
    for (const state of others) {
      await click(page, new RegExp(`→ ${state}`));
      await seeNode(page, node, state);
    }
  };
  await walk(1, "hungry");
  await walk(0, "hungry", "eating", "thinking");
  await seeText(page, "The loop is not fair");
  await walk(2, "hungry", "eating");
  await walk(0, "hungry");
  await walk(2, "thinking");
  await walk(0, "eating", "thinking");
  await seeMark(page, "Right");

  await click(page, "Next");
  await seeMark(page, "Your turn");
  await setText(page, FAIR_DINNER);
  await seeMark(page, "Right");
});

test("a repair over lossy links says so, and they must stay lossy", async (t) => {
  const text = "init start\nlinks lossy\nnever sent -- sent\npossible sent on line:1\nstart -> sent : !!hi\n";
  const page = await open(t, { path: linkTo({ text, exercise: "repair", id: "a" }) });
  await seeText(page, "Never sent -- sent on any graph with lossy links");
  await setText(page, `${text.replace("links lossy", "")}start -> quiet : ?hi`);
  await seeText(page, "The links must stay lossy");
  await setText(page, text.replace("!!hi", "tau when no sent"));
  await seeMark(page, "Right");
});
