/** Automata look as a person would draw them, and keep still while one types. All is measured on the drawn SVG. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { arrow, automaton, eventually, openDrawn, overlaps, places, state, useTool } from "./draw-steps.mjs";
import { DESKTOP, editor, PHONE, setText, useSite } from "./harness.mjs";
import { button, exampleText } from "./steps.mjs";

const { open } = useSite();
const gallery = JSON.parse(exampleText("gallery.json")).filter(({ file }) => file.endsWith(".bcast"));
/** These have so much text that they fit whole only in small type. Their labels must still be drawn. */
const LONG_GUARDS = ["dragon.bcast", "echo.bcast", "german.bcast"];
const PROJECTOR = { viewport: { width: 1280, height: 720 }, path: "?present" };

/** The arrows that cross each other or a state, those whose heads touch, and the size of the labels on the screen. */
const measure = (page) =>
  automaton(page).evaluate((root) => {
    const labels = [...root.querySelectorAll(".draw-label")];
    const arrows = [...root.querySelectorAll(".draw-reach")].map((path, index) => ({
      name: labels[index].querySelector("title").textContent,
      points: Array.from({ length: 25 }, (_, i) => path.getPointAtLength((path.getTotalLength() * i) / 24)),
    }));
    const side = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
    const pieces = ({ points }) => points.slice(1).map((point, i) => [points[i], point]);
    const cross = (one, other) =>
      pieces(one).some(([a, b]) =>
        pieces(other).some(([c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0),
      );
    const pairs = (meet) =>
      arrows.flatMap((one, i) => arrows.slice(0, i).flatMap((it) => (meet(one, it) ? `${one.name} / ${it.name}` : [])));
    const bodies = [...root.querySelectorAll(".draw-body")];
    const through = arrows.filter(({ points }) =>
      points.slice(1).some((point) => bodies.some((body) => body.isPointInFill(point))),
    );
    const text = labels[0].querySelector("text");
    const frame = root.getBoundingClientRect();
    const isCut = ({ left, right, top, bottom }) =>
      left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
    return {
      states: bodies.length,
      cut: bodies.filter((body) => isCut(body.getBoundingClientRect())).length,
      crossings: [...pairs(cross), ...through.map(({ name }) => name)],
      piled: pairs(({ points: a }, { points: b }) => Math.hypot(a[24].x - b[24].x, a[24].y - b[24].y) < 8),
      size: Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
    };
  });

for (const [name, device] of Object.entries({ desktop: DESKTOP, projector: PROJECTOR, phone: PHONE })) {
  test(`on a ${name}, the gallery opens whole, and up to eight states with clear labels and no crossing`, async (t) => {
    const page = await openDrawn(open, t, { ...device, text: "init before\nbefore -> before : tau" });
    let small = 0;
    for (const { file } of gallery) {
      await t.test(file, async () => {
        const old = await automaton(page).elementHandle();
        await page.evaluate((hash) => location.assign(hash), `#example=${file.replace(".bcast", "")}`);
        await page.waitForFunction((old) => !old.isConnected && document.querySelector(".draw-label"), old);
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        // The pane changes its size as the answer arrives, and the drawing follows a frame later.
        const { states, crossings, piled, size } = await eventually(async () => {
          const measured = await measure(page);
          assert.equal(measured.cut, 0);
          return measured;
        });
        assert.deepEqual(await overlaps(page), []);
        if (states > 8) return;
        small++;
        assert.deepEqual({ crossings, piled }, { crossings: [], piled: [] });
        const least = LONG_GUARDS.includes(file) ? 5.9 : device === PHONE ? 7 : 9.99;
        assert.ok(size > least, `labels of ${size} px`);
      });
    }
    assert.ok(small >= 8);
  });
}

test("a crossing that cannot be avoided is drawn, and found", async (t) => {
  const lines = ["a", "b", "c"].flatMap((from) => ["x", "y", "z"].map((to) => `${from} -> ${to} : tau`));
  const page = await openDrawn(open, t, { text: `init a\n${lines.join("\n")}` });
  assert.ok((await measure(page)).crossings.length >= 1);
});

test("states keep their places while one types, until Tidy", async (t) => {
  const text = exampleText("figure-1.bcast");
  const page = await openDrawn(open, t, { text });
  const before = await places(page);
  await automaton(page).hover();
  assert.equal(await button(page, "Tidy the automaton").count(), 0);
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("q5 -> q2 : tau\nq4 -> later : !!a_long_message");
  await arrow(page, "q4 to later: !!a_long_message").waitFor();
  const { later, ...after } = await places(page);
  assert.deepEqual(after, before);
  assert.deepEqual(await overlaps(page), []);

  await setText(page, `${text}q5 -> q2 : tau\nq4 -> later : !!a_long_message`.replaceAll("q3", "third"));
  await state(page, "third").waitFor();
  const renamed = await places(page);
  assert.deepEqual([renamed.third, renamed.later], [before.q3, later]);

  await useTool(page, "Tidy the automaton");
  await eventually(async () => assert.notDeepEqual(await places(page), renamed));
  assert.deepEqual((await measure(page)).crossings, []);
});
