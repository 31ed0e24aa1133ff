/** The page when the solver is slow, hangs or crashes. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { getText, setText, useSite, verdict } from "./harness.mjs";
import { BROKEN, button, click, HELLO, SILENT, seeText, seeVerdict } from "./steps.mjs";

const { open, site } = useSite();

/**
 * Runs in the worker before its own code. `cover` then traps on a text that mentions "crash" (and ever after, as a
 * damaged instance might), and never returns for a text and class such as "hang_lines". With "full", memory cannot grow.
 * `repair` never returns.
 */
function sabotage() {
  // A module whose one export, f, executes `unreachable`.
  const bytes = Uint8Array.from(atob("AGFzbQEAAAABBAFgAAADAgEABwUBAWYAAAoFAQMAAAs="), (c) => c.charCodeAt(0));
  const { Instance, Module } = WebAssembly;
  const trap = new Instance(new Module(bytes)).exports.f;
  let [args, damaged] = [[], false];
  addEventListener("message", ({ data }) => {
    args = data.args;
  });
  WebAssembly.Instance = class {
    constructor(module, imports) {
      const { exports } = new Instance(module, imports);
      const cover = (...given) => {
        damaged ||= args[0].includes("crash");
        if (args[0].includes("full")) exports.memory.grow = trap;
        if (damaged) trap();
        while (args[0].includes(`hang_${args[1].on}`));
        return exports.cover(...given);
      };
      const repair = () => {
        for (;;);
      };
      this.exports = { ...exports, cover, repair };
    }
  };
}

function openSabotaged(t, text) {
  t.mock.method(site(), "rewrite", (file, body) => (/\/worker-/.test(file) ? `(${sabotage})();${body}` : body));
  return open(t, { text });
}

test("a trap restarts the worker and loses no text", async (t) => {
  const page = await openSabotaged(t, HELLO);
  await seeVerdict(page, "coverable");
  const text = `${HELLO}sent -> crash : tau`;
  await setText(page, text);
  await seeText(page, /The solver crashed \(unreachable\)/);
  assert.equal(await getText(page), text);
  await setText(page, SILENT);
  assert.equal(await verdict(page), "uncoverable");
});

test("a device that grants no more memory is named as the cause", async (t) => {
  await seeText(
    await openSabotaged(t, `${HELLO}sent -> crash_full : tau`),
    /ran out of memory: this device gave it only/,
  );
});

test("while the solver hangs, the old answer is gone, the page works, and Stop ends the worker", async (t) => {
  const page = await openSabotaged(t, HELLO);
  await seeVerdict(page, "coverable");
  await setText(page, `${HELLO}sent -> hang_graphs : tau`);
  assert.equal(await page.locator("[data-verdict]").count(), 0);
  await page.locator('[data-state-name="hang_graphs"]').waitFor();
  await button(page, "Stop").waitFor();
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await click(page, "Stop");
  await seeText(page, "The search was stopped");
  await ended;
  await setText(page, SILENT);
  assert.equal(await verdict(page), "uncoverable");
});

test("the search for a repair can be stopped, and leaves the text alone", async (t) => {
  const page = await openSabotaged(t, BROKEN);
  await click(page, "Suggest a repair");
  await page.getByRole("dialog").getByRole("button", { name: "Stop" }).click();
  await seeText(page, "Looking for a repair was stopped");
  await click(page, "Close");
  assert.equal(await getText(page), BROKEN);
});

test("one class that hangs does not hold up the others", async (t) => {
  const page = await openSabotaged(t, `${HELLO}sent -> hang_lines : tau`);
  for (const id of ["stars", "cliques", "graphs"]) {
    await page.locator(`[data-class=${id}][data-answer=coverable]`).waitFor();
  }
  await page.locator("[data-class=lines]", { hasText: "Deciding" }).waitFor();
});

test("a search that runs out of time shows progress, then says unknown and offers more", async (t) => {
  // At c the counter is always odd, and no method here knows of parity.
  const endless = `init a; target z; a -> b : inc x; b -> a : inc x
    a -> c : dec x; c -> d : dec x; d -> c : dec x; c -> z : zero x`;
  const page = await open(t, { text: endless, on: "lines" });
  await seeText(page, /so far/);
  assert.equal(await verdict(page), "unknown");
  await click(page, "Search for 40 s");
  await click(page, "Stop");
  await seeText(page, "The search was stopped");
});
