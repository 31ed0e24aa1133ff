/** The link format, without a browser. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { fragment } from "./harness.mjs";
import { decodeLink, encodeLink, fuzz } from "./link-fuzzer.mjs";
import { HELLO } from "./steps.mjs";

const link = await encodeLink({ text: HELLO, on: "lines" });

test("a link survives being wrapped, quoted and followed by a full stop", async () => {
  const mailed = `${link.slice(0, 30)}%0A%3E%20${link.slice(30, 60)}\n${link.slice(60)}).`;
  assert.equal((await decodeLink(mailed)).text, HELLO);
});

test("every cut of a link is refused", async () => {
  for (let length = 0; length < link.length; length++) {
    await assert.rejects(decodeLink(link.slice(0, length)), /cut off or damaged/, `${length} characters`);
  }
});

test("a link of a later version says so, and later fields are passed over", async () => {
  await assert.rejects(decodeLink(link.replace("v1", "v2")), /newer Phasecast/);
  assert.equal((await decodeLink(fragment({ text: HELLO, novelty: [1] }).slice(1))).text, HELLO);
});

test("inflation is bounded, and no link is made that could not be opened", async () => {
  const huge = { text: "#".repeat(17 << 20), on: "graphs" };
  await assert.rejects(decodeLink(fragment(huge).slice(1)), /more than 16 MiB/);
  await assert.rejects(encodeLink(huge), /too large for a link/);
});

test("mutated links are opened soundly or refused", async () => {
  const { opened, refused } = await fuzz(1, (tried) => tried < 600);
  assert(opened > 50 && refused > 50, `${opened} opened, ${refused} refused`);
});
