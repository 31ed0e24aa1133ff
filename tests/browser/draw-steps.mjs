/** What the drawings' tests do again and again. */
import assert from "node:assert/strict";
import { getText } from "./harness.mjs";

export const automaton = (page) => page.getByRole("listbox", { name: "Automaton" });
export const network = (page) => page.getByRole("listbox", { name: "Network" });
export const state = (page, name) => page.locator(`[data-state-name="${name}"]`);
export const node = (page, index) => network(page).locator(`[data-node="${index}"]`);
export const arrow = (page, label) => automaton(page).getByRole("option", { name: label, exact: true });

/** Opens a page and waits until its text and its automaton are there, in their final font. */
export async function openDrawn(open, t, options) {
  const page = await open(t, options);
  await automaton(page).getByRole("option").first().waitFor();
  await page.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
  return page;
}

/** Presses a button of a drawing's toolbar, which shows only while that drawing is in use. */
export async function useTool(page, name) {
  const tool = page.getByRole("button", { name, exact: true, includeHidden: true });
  await page
    .locator(".draw", { has: tool })
    .getByRole("listbox")
    .hover({ position: { x: 2, y: 2 } });
  await tool.click();
}

/** Types into the field that a drawing has opened, and presses Enter. */
export async function answer(page, text) {
  await page.locator(".draw-prompt input:focus").waitFor();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

/** Moves one or more fingers at once, each given as its start and its end. */
export async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const at = (t) => fingers.map(([a, b], id) => ({ id, x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (const t of [0.25, 0.5, 0.75, 1]) {
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(t) });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await session.detach();
}

/** Repeats a check until it passes, and fails as it does if it never will. */
export async function eventually(check) {
  for (const end = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 25))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

export const textHas = (page, pattern) => eventually(async () => assert.match(await getText(page), pattern));
export const textLacks = (page, pattern) => eventually(async () => assert.doesNotMatch(await getText(page), pattern));

/** The states' places in the drawing's own coordinates, by name. */
export const places = (page) =>
  page.$$eval("[data-state-name] .draw-body", (bodies) =>
    Object.fromEntries(
      bodies.map((body) => {
        const { x, y, width, height } = body.getBBox();
        return [body.closest("[data-state-name]").dataset.stateName, [x + width / 2, y + height / 2]];
      }),
    ),
  );

/** Measures the text that the browser drew: every two labels or states that overlap, and every name that spills. */
export const overlaps = (page) =>
  automaton(page).evaluate((root) => {
    const parts = [...root.querySelectorAll("[role=option]")].map((option) => ({
      name: option.querySelector("title").textContent,
      boxes: [...option.querySelectorAll(option.matches(".draw-label") ? "text" : ".draw-body")].map((e) =>
        e.getBBox(),
      ),
      inner: option.matches(".draw-label") ? undefined : option.querySelector("text").getBBox(),
    }));
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    return parts.flatMap(({ name, boxes, inner }, index) => [
      ...(inner && inner.width > boxes[0].width ? [`${name} spills`] : []),
      ...parts
        .slice(0, index)
        .filter((other) => boxes.some((a) => other.boxes.some((b) => meet(a, b))))
        .map((other) => `${name} / ${other.name}`),
    ]);
  });
