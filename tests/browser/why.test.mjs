/** Why not? The proof of an uncoverable answer, and its file. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { setText, useSite } from "./harness.mjs";
import { button, choose, click, downloadBy, HELLO, openFile, runLength, SILENT, seeText } from "./steps.mjs";

const { open } = useSite();
const ONE_WAY = `init idle\ntarget done\nidle -> sent : !!ping\nidle -> heard : ?ping
heard -> acked : !!ack\nidle -> done : ?ack\n`;
const VOTES = `init idle\ntarget three\nidle -> voted : !!vote\nidle -> one : ?vote
one -> two : ?vote\ntwo -> three : ?vote\n`;

const why = (page) => page.getByRole("region", { name: "Why not?" });

test("says in one sentence what stands in the way, until the target can be covered", async (t) => {
  const page = await open(t, { text: SILENT, on: "graphs" });
  await seeText(page, "Reaching done needs ?hello in start, but no node can ever say hello.");
  await seeText(page, "never fires");
  await click(page, "Watch");
  await why(page).waitFor({ state: "detached" });
  await click(page, "Why not?");
  await seeText(page, "This proof was checked");
  await setText(page, HELLO);
  assert.equal(await runLength(page), 1);
  assert.equal((await why(page).count()) + (await button(page, "Why not?").count()), 0);
});

test("shows who can be neighbours", async (t) => {
  const page = await open(t, { text: ONE_WAY, on: "cliques" });
  await seeText(page, "no neighbour of a node in idle can ever say ack");
  await why(page)
    .getByTitle(/^idle is never beside .*heard/)
    .waitFor();
  await why(page).getByTitle("idle may be beside idle").waitFor();
});

test("a cause is told and drawn, and a pressed cell explains itself", async (t) => {
  const text = "init open\ntarget member -- member\nopen -> member : !!join\nopen -> out : ?join\n";
  const page = await open(t, { text, on: "graphs" });
  const cause = "To enter member a node says join, and that sends each neighbour in open to out.";
  await why(page).getByRole("figure", { name: cause }).waitFor();
  assert.equal(await why(page).locator("[data-deciding]").count(), 3);
  await why(page).getByTitle("open is never beside member").click();
  assert.equal(
    await why(page).locator("table + p").textContent(),
    `A node in open is never beside one in member. ${cause}`,
  );
});

test("the argument about loops is told in its order", async (t) => {
  const text = `init waiting, 1 * informed\ntarget forever waiting
informed -> informed : !!news\nwaiting -> informed : ?news\n`;
  const page = await open(t, { text, on: "graphs" });
  const steps = why(page).locator("ol li");
  assert.match(await steps.first().textContent(), /informed.*waiting.*by fairness/);
  assert.match(await steps.last().textContent(), /no connected network/);
});

test("a chosen pattern shows the steps into it, and they lead to other patterns", async (t) => {
  const page = await open(t, { text: VOTES, on: "lines" });
  const chosen = why(page).locator("[aria-pressed=true]");
  assert.equal(await chosen.getByRole("img").locator("title").textContent(), "three");
  assert.match(await why(page).locator("[aria-live] li").textContent(), /^!!vote from.*two or three next to idle/);
  await click(page, "Pattern 2");
  assert.equal(await chosen.getByRole("img").locator("title").textContent(), "two or three next to idle");
  await why(page).locator("button[aria-pressed]").last().click();
  await seeText(page, "No step leads into");
});

test("a proof is saved, and judged against the question when it is opened", async (t) => {
  const page = await open(t, { text: ONE_WAY, on: "cliques" });
  const { name, bytes } = await downloadBy(page, "Save the proof");
  assert.match(name, /\.proof\.json$/);
  await choose(page, "Topology", "lines");
  await runLength(page);
  await openFile(page, name, bytes);
  await seeText(page, "does not prove that done is uncoverable on lines");
  await click(page, "Try it on cliques");
  await seeText(page, `Checked: ${name}`);
  await openFile(page, "cut.json", Buffer.from(String(bytes).replace('"states"', '"lost"')));
  await seeText(page, /cut\.json: .*arguments\[0\].*missing field .?states/);
});

test("the shading names the states whose verdict was not checked", async (t) => {
  // Each level needs two nodes of the level below, so the last one needs a tree that is too large to replay.
  const level = (i) => `idle -> one${i} : ?m${i}; one${i} -> two${i} : ?m${i}; two${i} -> done : !!m${i + 1}`;
  const levels = Array.from({ length: 14 }, (_, i) => level(i));
  const text = ["init idle; target done; idle -> done : !!m0", ...levels].join("\n");
  const page = await open(t, { text, on: "trees" });
  await click(page, "Shade");
  await seeText(page, "The shading of two13 was not checked.");
});
