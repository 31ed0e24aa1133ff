/** The question as a sentence, its builder, and what the rest of the page makes of goals and roles. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragment, getText, PHONE, setText, useSite, verdict } from "./harness.mjs";
import { button, choose, click, downloadBy, exampleText, LOCK, seeText, seeVerdict, shareLink } from "./steps.mjs";

const { open } = useSite();

const ABC = "init i\ntarget a\ni -> a : !!m\ni -> b : ?m\nb -> c : tau\n";

const ask = (t, text, target, on = "graphs", options = {}) =>
  open(t, { path: fragment({ text, target, on }), ...options });
const build = (page) => page.locator("#question [aria-haspopup]").click();
const typed = (page) => page.getByRole("textbox", { name: "Or type it" });
const pick = (page, name, label) => choose(page, name, { label });
const seeAsked = (page, sentence) =>
  page.locator("dialog [role=status]").getByText(sentence, { exact: true }).waitFor();

/** Waits until the question reads so, with each choice as it shows. */
const seeQuestion = (page, sentence) =>
  page.waitForFunction((expected) => {
    const read = (node) =>
      node.selectedOptions?.[0]?.text ??
      (node.tagName === "INPUT" ? node.value : (node.data ?? [...node.childNodes].map(read).join("")));
    const line = document.querySelector("#question");
    return line && read(line).startsWith(expected);
  }, sentence);

test("every kind of goal is a sentence", async (t) => {
  const page = await open(t, { text: ABC, on: "line:3" });
  await seeQuestion(page, "Can a node reach a on a line of 3 nodes with reliable links?");
  await build(page);
  for (const [goal, sentence] of [
    ["a|b, c", "a node reach a, b or c"],
    ["a & a", "two nodes be in a at once"],
    ["12 * a|b", "12 nodes be in a or b at once"],
    ["a & b|c", "one node be in a while another is in b or c"],
    ["a & 2 * b & c", "one node be in a while two others are in b and another is in c"],
    ["a -- a", "two neighbours both be in a"],
    ["a|b -- a|b -- a|b", "three nodes in a row all be in a or b"],
    ["a -- b|c", "a node be in a next to one in b or c"],
    ["a -- b|c -- a", "three nodes in a row be in a, (b or c) and a"],
    ["2 * a -- b", "two separate pairs of neighbours be in a and b at once"],
    ["c & a -- b", "one node be in c while two other neighbours are in a and b"],
    ["all a|b", "every node be in a or b at once"],
    ["a & all a|c", "a node be in a while every node is in a or c"],
    ["stuck", "the network get stuck"],
    ["stuck c", "the network get stuck with a node in c"],
    ["stuck a -- c & all a|c", "the network get stuck with two neighbours in a and c, and every node in a or c"],
    ["forever a", "a node stay in a for ever"],
    ["forever a -- a & c", "two neighbours both stay in a for ever, while another node stays in c"],
    ["forever all a|b", "every node stay in a or b for ever"],
    ["endless", "the network run for ever"],
    ["2 * a, b", "two nodes be in a at once, or can a node be in b"],
  ]) {
    await typed(page).fill(goal);
    await seeAsked(page, `Can ${sentence}?`);
  }
});

test("a net is asked in its own terms, until a state of its protocol is chosen", async (t) => {
  const page = await open(t, { example: "readers-writers" });
  await seeQuestion(page, "Can the net reach reading >= 1 and writing >= 1, played on any star?");
  await build(page);
  await page.getByRole("button", { name: /^Two nodes/ }).click();
  await seeQuestion(page, "Can two nodes be in ");
});

test("a question is built by touch, and travels in the link", async (t) => {
  const page = await open(t, { text: ABC, on: "cliques", ...PHONE });
  await page.locator("#question [aria-haspopup]").tap();
  await page.getByRole("button", { name: /^Two neighbours/ }).tap();
  await seeAsked(page, "Can two neighbours both be in a?");
  await seeVerdict(page, "uncoverable");
  await pick(page, "Row 1, node 2", "b");
  await pick(page, "Row 1, node 2, alternative 1", "c");
  await seeVerdict(page, "coverable");
  await button(page, "Another node").tap();
  await pick(page, "Row 2, node 1", "c");
  await page.getByRole("spinbutton", { name: "How many of row 2" }).fill("2");
  await button(page, "Or another goal").tap();
  const second = page.getByRole("group", { name: "Goal 2" });
  await second.getByRole("combobox", { name: "When" }).selectOption("stuck");
  await second.getByRole("button", { name: "Remove: Row 1, node 1" }).tap();
  const what = "one node be in a next to one in b or c while two other nodes are in c, or can the network get stuck";
  await seeAsked(page, `Can ${what}?`);
  assert.equal(await typed(page).inputValue(), "a -- b|c & 2 * c, stuck");
  assert(await page.getByRole("dialog").evaluate((sheet) => sheet.scrollWidth <= sheet.clientWidth));
  await click(page, "Done");

  const other = await open(t, { path: new URL(await shareLink(page)).hash });
  await seeQuestion(other, `Can ${what}, on any clique`);
  assert.equal(await verdict(other), "coverable");
  assert.equal(await getText(other), ABC);
});

test("a slip in a typed question is explained, and the question before it stands", async (t) => {
  const page = await open(t, { text: LOCK, on: "cliques" });
  await build(page);
  await typed(page).fill("critical and blocked");
  await page.getByRole("alert").getByText("&").first().waitFor();
  await seeAsked(page, "Can two neighbours both be in critical?");
  assert.equal(await typed(page).inputValue(), "critical and blocked");
  await typed(page).fill("critical, critical");
  await seeText(page, "a comma means “or”");
  await typed(page).fill("critical & blocked");
  await click(page, "Write it into the text");
  await button(page, "Write it into the text").waitFor({ state: "detached" });
  await click(page, "Done");
  assert.equal(await getText(page), LOCK.replace("critical -- critical", "critical & blocked"));
});

test("a state is a state, however it is named", async (t) => {
  const text = 'init i\ntarget i\ni -> a : !!m\ni -> b : ?m\n"a & b" -> stuck : tau\n"a, b" -> "<i>" : tau\n';
  for (const state of ["a & b", "stuck", "a, b", "<i>"]) {
    const page = await ask(t, text, state);
    assert.equal(await verdict(page), "uncoverable");
    await seeQuestion(page, `Can a node reach ${state} on`);
  }
  const page = await ask(t, text, "a");
  await build(page);
  await click(page, "Or another goal");
  await page.getByRole("group", { name: "Goal 2" }).getByRole("combobox").first().selectOption({ label: "b" });
  await seeAsked(page, "Can a node reach a or b?");
  await typed(page).fill("b & a");
  await seeAsked(page, "Can one node be in b while another is in a?");
  await pick(page, "Row 1, node 1", "a");
  await pick(page, "Row 2, node 1", "b");
  await seeAsked(page, "Can one node be in a while another is in b?");
  assert.equal(await verdict(page), "coverable");
});

test("a chosen question follows a renamed state, and gets no answer when its state goes", async (t) => {
  const page = await ask(t, ABC, "a -- c");
  await page.locator('[data-state-name="c"]').dblclick();
  await page.keyboard.type("end\n");
  await seeQuestion(page, "Can two neighbours be in a and end, on any graph");
  await setText(page, ABC);
  await seeText(page, /no longer fits the text.*end is not a state/);
  assert.equal(await page.locator("[data-verdict]").count(), 0);
  await click(page, "Ask the question in the text");
  await seeQuestion(page, "Can a node reach a on any graph");
  assert.equal(await verdict(page), "coverable");
});

test("rings and small graphs can be chosen, and join the row where they tell something new", async (t) => {
  const page = await open(t, { text: LOCK });
  const classes = () => page.locator("[data-class]").evaluateAll((all) => all.map((it) => it.dataset.class));
  await choose(page, "Topology", "rings");
  await seeText(page, /A ring of \d+ nodes/);
  await pick(page, "Topology", "any connected graph of at most");
  await page.getByRole("spinbutton", { name: "nodes" }).fill("2");
  await seeVerdict(page, "uncoverable");
  await page.getByRole("spinbutton", { name: "nodes" }).fill("3");
  await seeVerdict(page, "coverable");
  assert.deepEqual(await classes(), ["lines", "stars", "cliques", "graphs"]);

  await setText(page, exampleText("flooding.bcast"));
  await page.locator('[data-class="graphs:5"][data-answer=uncoverable]').waitFor();
  assert.deepEqual(await classes(), ["lines", "rings", "stars", "cliques", "graphs:5", "graphs"]);
});

test("a class shows a network that has room for the roles", async (t) => {
  for (const [init, nodes] of [
    ["2 * i, 1 * c", 3],
    ["i, 6 * c", 7],
  ]) {
    const page = await ask(t, ABC.replace("init i", `init ${init}`), "a -- a", "cliques");
    assert.equal(await verdict(page), "uncoverable");
    await click(page, "Watch");
    await page.locator(`[data-node="${nodes - 1}"]`).waitFor();
    assert.equal(await page.locator("[data-node]").count(), nodes);
  }
});

test("the unfolding, the least k and the exports follow a question that is not the text's", async (t) => {
  const page = await ask(t, ABC, "a -- c", "line:2");
  await click(page, "Unfolding");
  await seeText(page, "takes 1 phase");
  await click(page, "Export");
  const model = String((await downloadBy(page, "Network as Promela")).bytes);
  await click(page, "Close");
  assert.match(model, /a -- c/);
  await click(page, "Open the unfolding as a document");
  await seeQuestion(page, "Can two neighbours be in a_b1 and c_r1, on a line of 2 nodes");
});

test("a witness that has no tree says why, and stays on show", async (t) => {
  const text = "init i, 1 * s\ns -> d : !!m\ni -> h : ?m\nh -> d : !!n\ni -> g : ?n\ng -> z : ?n\n";
  const page = await ask(t, text, "z", "ring:4");
  await click(page, "As a tree");
  await seeText(page, /This run has no tree.*counted role/);
  assert.equal(await page.locator("[data-node]").count(), 4);
});

test("one click makes the links lossy, the lock breaks, and the link carries that", async (t) => {
  const page = await open(t, { text: LOCK, on: "cliques" });
  await seeVerdict(page, "uncoverable");
  await click(page, "reliable links");
  await seeVerdict(page, "coverable");
  assert.match(await getText(page), /^links lossy$/m);
  const other = await open(t, { path: new URL(await shareLink(page)).hash });
  await seeVerdict(other, "coverable");
  await click(other, "lossy links");
  await seeVerdict(other, "uncoverable");
  assert.equal(await getText(other), LOCK);
});

test("starvation and termination are asked in the builder", async (t) => {
  const page = await open(t, { text: ABC, on: "line:2" });
  await build(page);
  await page.getByRole("button", { name: /^For ever/ }).click();
  await seeAsked(page, "Can a node stay in a for ever?");
  await seeVerdict(page, "coverable");
  await choose(page, "When", "endless");
  await seeAsked(page, "Can the network run for ever?");
  await seeVerdict(page, "uncoverable");
});

test("an answer that says nothing about the protocol has a warning beside it", async (t) => {
  const page = await ask(t, ABC, "3 * a", "line:2");
  assert.equal(await verdict(page), "uncoverable");
  await page.locator("#verdict").getByLabel("Warning").waitFor();
});

test("the table marks the cell for the kind of goal and of roles", async (t) => {
  const page = await open(t, { text: ABC });
  for (const [init, target, on, row, cell] of [
    ["i", "a", "rings", /^Lines/, /^polynomial/],
    ["i", "a -- b", "lines", /^Lines/, /^decidable‡/],
    ["i, b", "a", "graphs", /^Trees/, /^decidable‡/],
    ["i, 1 * b", "a", "trees", /fixed number/, /unknown/],
    ["i, 1 * b", "2 * a", "paths:2", /^Stars/, /^decidable/],
    ["i", "a, stuck", "cliques", /all or stuck/, /unknown/],
    ["i", "forever a", "stars", /forever or endless/, /unknown/],
    ["i, 1 * b", "all a", "graphs:3", /^One network/, /^decidable/],
  ]) {
    const text = ABC.replace("init i", `init ${init}`).replace("target a", `target ${target}`);
    await page.evaluate((hash) => location.assign(hash), fragment({ text, on, title: on }));
    await page.waitForFunction((title) => document.title.startsWith(`${title} `), on);
    await verdict(page);
    await click(page, "How it was decided");
    const marked = page.locator("td[aria-current]").filter({ hasText: cell });
    await page.getByRole("row").filter({ hasText: row }).filter({ has: marked }).waitFor();
    assert.equal(await page.locator("td[aria-current]").count(), 1);
    await click(page, "Close");
  }
});
