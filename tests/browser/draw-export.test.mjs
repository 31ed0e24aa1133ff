/** Exported pictures, opened as files of their own. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../../scripts/lib/needs.mjs";
import { eventually, openDrawn } from "./draw-steps.mjs";
import { useSite } from "./harness.mjs";
import { button, click, downloadBy, HELLO, seeStep, seeText } from "./steps.mjs";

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
  for (const what of ["Automaton", "Network", "Chart", "Strip"]) {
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

const saved = async (page, name) => (await downloadBy(page, name)).bytes.toString();
const previewed = async (page) =>
  decodeURIComponent((await page.getByRole("img", { name: /^Preview of/ }).getAttribute("src")).replace(/^.*?,/, ""));

test("Export holds the run still, and its preview is the file", async (t) => {
  const page = await openDrawn(open, t, {
    text: `${HELLO}done -> far : tau`,
    on: "line:2",
    reducedMotion: "no-preference",
  });
  await seeStep(page, 1, 1);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await click(page, "Play");
  await button(page, "Pause").waitFor();
  await click(page, "Export");
  await click(page, "Preview the network");
  await page.clock.runFor(5000);
  await seeText(page, "After step 0");
  assert.doesNotMatch(await previewed(page), /!!hello/);
  await page.getByRole("slider", { name: /^After step/ }).press("End");
  await eventually(async () => assert.match(await previewed(page), /!!hello/));
  assert.equal(await saved(page, "Network as SVG"), await previewed(page));
});

test("black and white has no colour in any file, and a strip has every configuration", async (t) => {
  const page = await openDrawn(open, t, { example: "figure-1", step: 1 });
  await seeStep(page, 0, 3);
  await click(page, "Export");
  const coloured = /(#|\{HTML\}\{)(?!(\w\w)\2\2)[\da-f]{6}\b/i;
  const files = ["Automaton as SVG", "Automaton as TikZ", "Automaton as DOT", "Chart as TikZ", "Strip as SVG"];
  for (const file of files) assert.match(await saved(page, file), coloured, file);
  await click(page, "Black and white");
  for (const file of files) assert.doesNotMatch(await saved(page, file), coloured, file);
  assert.equal((await saved(page, "Strip as SVG")).match(/data-step=/g).length, 4);
});

/** Roles, a goal with a link, a message that is ignored, and names that TeX would read as commands. */
const ROLES = String.raw`init σ_1, 1 * "$x{"
target "50% & #1" -- σ_1
"$x{" -> "50% & #1" : !!"[\relax]"
σ_1 -> lost : ?other
network u -- v
node u starts in "$x{"
`;

test("the network's DOT has the states and the broadcast", needs("dot"), async (t) => {
  const page = await openDrawn(open, t, { text: ROLES, on: "network", step: 1 });
  await seeStep(page, 1, 1);
  await click(page, "Export");
  const { objects, edges } = JSON.parse(
    execFileSync("dot", ["-Tjson"], { input: await saved(page, "Network as DOT") }),
  );
  const texts = ({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []);
  assert.deepEqual(objects.map(texts), [
    ["u", "50% & #1", String.raw`!![\relax]`],
    ["v", "σ_1"],
  ]);
  assert.deepEqual([edges[0].arrowhead, edges[0].penwidth], ["tee", "3"]);
});

test("every TikZ file compiles, with the roles, the states and the broadcast", needs("pdflatex"), async (t) => {
  const page = await openDrawn(open, t, { text: ROLES, on: "network", step: 1 });
  await seeStep(page, 1, 1);
  await click(page, "Export");
  const folder = mkdtempSync(join(tmpdir(), "phasecast-tex-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [start, end, said] = [String.raw`\$x$\{$`, String.raw`50\% \& \#1`, String.raw`!!{[}{}$\backslash$relax`];
  const wanted = {
    Automaton: [start, "initial text={1 "],
    Network: [end, said, "goal link]"],
    Chart: [start, end, said],
    Strip: [start, end, said],
  };
  for (const [what, parts] of Object.entries(wanted)) {
    const tex = await saved(page, `${what} as TikZ`);
    for (const part of parts) assert.ok(tex.includes(part), `${what} lacks ${part}:\n${tex}`);
    writeFileSync(join(folder, "figure.tex"), tex);
    execFileSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "figure.tex"], {
      cwd: folder,
      encoding: "utf8",
    });
    const log = readFileSync(join(folder, "figure.log"), "utf8");
    assert.match(log, /Output written on figure\.pdf \(1 page/);
    assert.doesNotMatch(log, /Missing character/);
  }
});
