/** Every dialog and menu, on a desktop and on a phone: nothing in it is clipped, overlaps or lies out of reach. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DESKTOP, fragment, PHONE, ROOT, useSite, verdict } from "./harness.mjs";
import { BROKEN, button, click } from "./steps.mjs";

const { open } = useSite();

/** Runs in the page. The faults of the layout of `frame`, in words. */
function faultsOf(frame) {
  const faults = new Set();
  const name = (element) => `${element.localName} “${(element.ariaLabel ?? element.textContent).trim().slice(0, 30)}”`;
  const shown = (element) =>
    element.checkVisibility({ visibilityProperty: true }) && !element.closest("svg, select > *");
  const outer = frame.getBoundingClientRect();
  if (outer.left < -1 || outer.top < -1 || outer.right > innerWidth + 1 || outer.bottom > innerHeight + 1) {
    faults.add("it does not fit on the screen");
  }
  if (frame.scrollWidth > frame.clientWidth + 1) faults.add("it scrolls sideways");

  // Each line of text and each field, with the element that holds it.
  const pieces = [];
  for (const element of [...frame.querySelectorAll("*")].filter(shown)) {
    const style = getComputedStyle(element);
    const unseenLabel = style.maxWidth === "0px";
    if (unseenLabel || style.textOverflow === "ellipsis") continue;
    const isField = element.matches("input, select, textarea, img");
    const hidden = (overflow, more) => /hidden|clip/.test(overflow) && more > 1;
    const cut =
      hidden(style.overflowX, element.scrollWidth - element.clientWidth) ||
      hidden(style.overflowY, element.scrollHeight - element.clientHeight);
    if (cut && !isField) faults.add(`${name(element)} is clipped`);
    if (isField) pieces.push({ element, box: element.getBoundingClientRect() });
    for (const node of isField ? [] : element.childNodes) {
      if (!node.data?.trim()) continue;
      const range = new Range();
      range.selectNode(node);
      for (const box of range.getClientRects()) pieces.push({ element, box });
    }
  }
  for (const [index, { element, box }] of pieces.entries()) {
    const scrolls = element.closest("pre");
    if (!scrolls && (box.left < outer.left - 1 || box.right > outer.right + 1))
      faults.add(`${name(element)} sticks out`);
    for (const other of pieces.slice(0, index)) {
      const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
      const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
      // The boxes of two lines of close text share a little.
      if (across > 2 && down > Math.min(box.height, other.box.height) / 3) {
        faults.add(`${name(element)} overlaps ${name(other.element)}`);
      }
    }
  }

  for (const control of [...frame.querySelectorAll("button, a, input, select, textarea, summary")].filter(shown)) {
    control.scrollIntoView({ block: "center" });
    const { left, top, width, height } = control.getClientRects()[0];
    const reached = control.contains(document.elementFromPoint(left + width / 2, top + height / 2));
    if (!reached || Math.min(width, height) < 12) faults.add(`${name(control)} is out of reach`);
  }
  return [...faults];
}

const dialog = (page) => page.getByRole("dialog");
const role = (kind, name) => (page) => dialog(page).getByRole(kind, { name }).first();

/** For each sheet: the example or lesson to start from, the button that opens it, and what shows once it is complete. */
const SHEETS = {
  examples: ["#example=mutex", "Examples", (page) => dialog(page).locator("li:last-child svg").last()],
  lessons: ["#example=mutex", "Lessons", role("button", "Tour")],
  files: ["#example=mutex", "Files", role("button", "New protocol")],
  export: ["#example=mutex", "Export", role("img", /^Preview/)],
  share: ["#example=mutex", "Share", role("textbox", "Link")],
  target: ["#example=mutex", "two neighbours", role("textbox", "Or type it")],
  method: ["#example=mutex", "How it was decided", role("table")],
  help: ["#example=mutex", "Help", role("heading", "Keys")],
  repair: [fragment({ text: BROKEN }), "Suggest a repair", role("button", "Apply this repair")],
  lesson: ["#lesson=locks", "Share", role("textbox", "Link")],
  handin: ["#lesson=locks", "Hand in", role("textbox", "Your name")],
};

test("this file knows every sheet", () => {
  const [, names] = /type SheetName =([^;]*);/.exec(readFileSync(join(ROOT, "www/src/state/view.ts"), "utf8"));
  assert.deepEqual(Object.keys(SHEETS).sort(), names.match(/\w+/g).sort());
});

for (const [size, options] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  test(`every dialog is whole on a ${size}`, async (t) => {
    const pages = {};
    for (const [sheet, [path, opener, complete]] of Object.entries(SHEETS)) {
      pages[path] ??= await open(t, { ...options, path });
      const page = pages[path];
      await click(page, opener);
      await complete(page).waitFor();
      await page.evaluate(() => document.fonts.ready);
      assert.deepEqual(await dialog(page).evaluate(faultsOf), [], sheet);
      await click(page, "Close");
    }
  });

  test(`every menu is whole on a ${size}, and Escape closes it`, async (t) => {
    const page = await open(t, { ...options, example: "mutex" });
    await verdict(page);
    await page.locator("[data-node]").first().waitFor();
    const menus = await page.locator("[data-menu]").all();
    assert(menus.length >= 3);
    for (const menu of menus) {
      const opener = menu.locator("> button");
      await opener.click();
      assert.deepEqual(await menu.locator("> div").evaluate(faultsOf), [], await opener.getAttribute("aria-label"));
      await page.keyboard.press("ArrowDown");
      await menu.locator("> div :focus").waitFor();
      await page.keyboard.press("Escape");
      await opener.and(page.locator("[aria-expanded=false]:focus")).waitFor();
    }
  });
}

test("the check finds text that is clipped, text that overlaps, and a button out of reach", async (t) => {
  const page = await open(t);
  await click(page, "Help");
  await button(page, "Close").waitFor();
  await dialog(page).evaluate((frame) => {
    const [first, second] = frame.querySelectorAll("p");
    Object.assign(first.style, { height: "1.5em", overflow: "hidden" });
    second.style.marginTop = "-2.2em";
    frame.querySelector("button").style.translate = "0 -200vh";
  });
  const faults = (await dialog(page).evaluate(faultsOf)).join("\n");
  for (const fault of [/is clipped/, /overlaps/, /out of reach/]) assert.match(faults, fault);
});
