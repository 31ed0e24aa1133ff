/** Exported pictures, opened as files of their own. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { openDrawn } from "./draw-steps.mjs";
import { useSite } from "./harness.mjs";
import { click, downloadBy, seeStep } from "./steps.mjs";

const { open } = useSite();
const TEXT = String.raw`init "<b>&"
target σ_1
"<b>&" -> "$x\"" : !!"</text>"
"<b>&" -> σ_1 : ?"</text>"
`;

async function exporter(t) {
  const page = await openDrawn(open, t, { text: TEXT, on: "line:2", step: 1, colorScheme: "dark" });
  await seeStep(page, 1, 1);
  await click(page, "Export");
  const viewer = await page.context().newPage();
  const save = async (name) => (await downloadBy(page, name)).bytes;
  const view = async (name) => viewer.goto(`data:image/svg+xml;base64,${(await save(name)).toString("base64")}`);
  return { viewer, save, view };
}

test("each SVG is well-formed, in light colours, with names as text", async (t) => {
  const { viewer, view } = await exporter(t);
  for (const what of ["Automaton", "Network", "Chart"]) {
    await view(`${what} as SVG`);
    assert.equal(await viewer.locator("parsererror, b, script, [style]").count(), 0);
    const text = (await viewer.locator("text").allTextContents()).join("\n");
    for (const name of ["σ_1", '$x"', "</text>"]) assert.ok(text.includes(name), `${what} lacks ${name}: ${text}`);
    assert.equal(await viewer.locator("rect").first().getAttribute("fill"), "#ffffff");
    assert.equal(await viewer.locator('[fill^="var"], [stroke^="var"]').count(), 0);
    const clipped = await viewer.$$eval("text", (texts) => {
      const page = document.documentElement.getBoundingClientRect();
      return texts
        .map((text) => text.getBoundingClientRect())
        .filter(
          (box) => box.left < page.left || box.right > page.right || box.top < page.top || box.bottom > page.bottom,
        ).length;
    });
    assert.equal(clipped, 0);
  }
});

test("each PNG is its SVG at three times the size, and not blank", async (t) => {
  const { viewer, save, view } = await exporter(t);
  for (const what of ["Automaton", "Network", "Chart"]) {
    await view(`${what} as SVG`);
    const width = Number(await viewer.locator("svg").getAttribute("width"));
    const png = await save(`${what} as PNG`);
    assert.ok(Math.abs(png.readUInt32BE(16) - 3 * width) <= 3);
    const inked = await viewer.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        return (
          context.getImageData(0, 0, image.width, image.height).data.filter((value) => value < 128).length /
          (4 * image.width * image.height)
        );
      },
      [...png],
    );
    assert.ok(inked > 0.002 && inked < 0.3, `${what}: ${inked}`);
  }
});

test("the self-playing SVG goes through the run, and starts again", async (t) => {
  const { viewer, view } = await exporter(t);
  await view("Run as Self-playing SVG");
  const statesAt = (share) =>
    viewer.evaluate(async (share) => {
      document.documentElement.pauseAnimations();
      document.documentElement.setCurrentTime(share * document.querySelector("animate").getSimpleDuration());
      await new Promise(requestAnimationFrame);
      const shown = [...document.querySelectorAll("[data-node]")].filter(
        (node) => getComputedStyle(node).visibility === "visible",
      );
      return shown.map(({ dataset }) => dataset.state).sort();
    }, share);
  assert.deepEqual(await statesAt(0.1), ["<b>&", "<b>&"]);
  assert.deepEqual(await statesAt(0.3), ['$x"', "<b>&"]);
  assert.deepEqual(await statesAt(0.9), ['$x"', "σ_1"]);
  assert.deepEqual(await statesAt(1.1), ["<b>&", "<b>&"]);
});
