/** Write a protocol, get a verdict, watch the witness. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { editor, getText, setText, useSite, verdict } from "./harness.mjs";
import { choose, click, exampleText, HELLO, runLength, SILENT, seeStep, seeText, seeVerdict } from "./steps.mjs";

const { open } = useSite();

test("an example opens drawn and answered, and plays its run to the end", async (t) => {
  const page = await open(t, { example: "figure-1", reducedMotion: "no-preference" });
  assert.equal(await verdict(page), "coverable");
  assert.equal(await getText(page), exampleText("figure-1.bcast"));
  assert.equal(await page.locator("[data-state-name]").count(), 6);
  await seeText(page, "The target is covered.");
  await page.locator('[data-node][data-state="q5"]').first().waitFor();
});

test("the player steps both ways, scrubs, and lights the automaton", async (t) => {
  const page = await open(t, { example: "figure-1" });
  const steps = await runLength(page);
  await seeStep(page, 0);
  assert.equal(await page.locator("[data-lit]").count(), 0);
  await click(page, "Next step");
  await seeText(page, /v\d broadcasts !!/);
  await page.locator("[data-lit]").first().waitFor({ state: "attached" });
  await page.getByRole("slider", { name: "Step", exact: true }).fill(String(steps));
  await seeText(page, "The target is covered.");
  await click(page, "Previous step");
  await seeStep(page, steps - 1);
  assert.equal(await page.locator('[data-node][data-state="q5"]').count(), 0);
  await click(page, "Back to the start");
  await click(page, "View of the network");
  await choose(page, "Speed", "8");
  await page.keyboard.press("Escape");
  await click(page, "Play");
  await seeStep(page, steps);
});

test("editing the text changes the answer, and an error withdraws it", async (t) => {
  const page = await open(t, { text: HELLO });
  await seeVerdict(page, "coverable");
  await setText(page, SILENT);
  assert.equal(await verdict(page), "uncoverable");
  await page.keyboard.type("sent -> done : !oops");
  await page.getByRole("list", { name: "Problems in the text" }).getByText("!!oops").waitFor();
  await page.locator(".cm-lintRange-error").waitFor();
  assert.equal(await page.locator("[data-verdict], [data-answer]").count(), 0);
  assert.equal(await page.locator("[data-state-name]").count(), 3, "the last good drawing stays");
});

test("the row shows each class's verdict, and choosing one shows its witness", async (t) => {
  const page = await open(t, { example: "figure-1-two-phase" });
  const expected = { lines: "coverable", stars: "coverable", cliques: "uncoverable", graphs: "coverable" };
  for (const [id, answer] of Object.entries(expected)) {
    assert.equal(await page.locator(`[data-class=${id}][data-answer]`).getAttribute("data-answer"), answer);
  }
  await page.locator("[data-class=cliques]").click();
  await seeText(page, "Who can be neighbours");
  await page.locator("[data-class=lines]").click();
  await seeText(page, "3 nodes, all starting in qin");
});

test("the topology and the target can be chosen, and a size past the limit is refused", async (t) => {
  const page = await open(t, { example: "figure-1-two-phase" });
  await choose(page, "Topology", "line");
  const nodes = page.getByRole("spinbutton", { name: "nodes" });
  await nodes.fill("2");
  assert.equal(await verdict(page), "uncoverable");
  await choose(page, "Target", "q1");
  assert.equal(await verdict(page), "coverable");
  await nodes.fill("1000000000");
  await seeText(page, "No answer");
  await nodes.fill("3");
  await seeText(page, "3 nodes, all starting");
});

test("the editor colours actions, completes names and shows the syntax", async (t) => {
  const page = await open(t, { text: HELLO });
  await verdict(page);
  assert.equal(await editor(page).locator(".sent").textContent(), "!!hello");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("sent -> done : ?he");
  await page.getByRole("listbox", { name: "Completions" }).getByText("message").click();
  assert.equal(await getText(page), `${HELLO}sent -> done : ?hello`);
  await click(page, "Syntax");
  await seeText(page, "Broadcast m to all neighbours.");
});

test("drawn and typed changes share one undo history", async (t) => {
  const page = await open(t, { text: `# kept\n${HELLO}` });
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("sent -> spare : tau");
  const typed = await getText(page);
  await page.locator('[data-state-name="spare"]').click();
  await page.keyboard.press("Delete");
  await page.locator('[data-state-name="spare"]').waitFor({ state: "detached" });
  assert.match(await getText(page), /^# kept\n/);
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await getText(page), typed);
  await click(page, "Undo");
  assert.equal(await getText(page), `# kept\n${HELLO}`);
  await click(page, "Redo");
  assert.equal(await getText(page), typed);
});

test("a line break typed far down a long text loses no other", async (t) => {
  const page = await open(t, { example: "message-passing" });
  await seeVerdict(page, "coverable");
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText("\nqin -> probe : tau");
  await page.locator('[data-state-name="probe"]').waitFor();
  assert.equal(await verdict(page), "coverable");
});

test("names stay text, and the policy forbids inline scripts", async (t) => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await open(t, { text: `init a\ntarget "${name}"\na -> "${name}" : !!"<b>"` });
  await verdict(page);
  assert.match(await page.locator("#question").textContent(), /<img src=x/);
  await click(page, "How it was decided");
  assert.match(await page.getByRole("dialog").textContent(), /<img src=x/);
  assert.equal(await page.locator("main img, dialog img").count(), 0);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  assert.match(policy, /default-src 'none'/);
  assert.doesNotMatch(policy, /'unsafe-(inline|eval)'|\*/);
});

test("the editor colours guards, handshakes and properties, and completes a guard", async (t) => {
  const text = `${HELLO}done -> sent : !hello to one when no start\nlinks lossy\nnever forever done on rings\n`;
  const page = await open(t, { text });
  await editor(page).locator(".keyword", { hasText: "never" }).waitFor();
  assert.deepEqual(await editor(page).locator(".sent").allTextContents(), ["!!hello", "!hello"]);
  const keywords = await editor(page).locator(".keyword").allTextContents();
  assert.deepEqual(keywords, ["init", "target", "to one", "when no", "links", "never", "forever", "on"]);
  await verdict(page);
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("sent -> start : tau when so");
  await page.getByRole("listbox", { name: "Completions" }).getByText("a neighbour is in").click();
  assert.equal(await getText(page), `${text}sent -> start : tau when some `);
});
