/** What people really press, paste and drop, and what the page says back. */
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  answer,
  arrow,
  automaton,
  eventually,
  openDrawn,
  places,
  state,
  textHas,
  textLacks,
  useTool,
} from "./draw-steps.mjs";
import { editor, getText, ROOT, setText, useSite } from "./harness.mjs";
import { button, click, HELLO, seeText } from "./steps.mjs";

const { open } = useSite();
const names = async (page) => Object.keys(await places(page)).sort();

test("what is typed right after State is the new state's name, and one undo takes the state back", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  await getText(page);
  await useTool(page, "Add state");
  await page.keyboard.type("wait\n");
  await textHas(page, /state wait at/);
  assert.match(await getText(page), /^init start\ntarget done\n/);
  await page.keyboard.press("ControlOrMeta+z");
  await eventually(async () => assert.equal(await getText(page), HELLO));
});

test("a new state keeps its name when one clicks away, and the name that was offered on Escape", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  await useTool(page, "Add state");
  await page.keyboard.type("first");
  await useTool(page, "Add state");
  await page.keyboard.type("second");
  await page.keyboard.press("Escape");
  await eventually(async () => assert.match((await names(page)).join(), /^done,first,q\d,sent,start$/));
});

test("two states that are added before the drawing catches up get different names", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  await automaton(page).hover();
  await button(page, "Add state").evaluate((add) => [add.click(), add.click()]);
  await eventually(async () => assert.deepEqual(await names(page), ["done", "q1", "q2", "sent", "start"]));
});

test("an emptied text can be drawn on, and its first state is the initial one", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  await setText(page, "# mine\n");
  await seeText(page, "to draw the first state");
  await useTool(page, "Add state");
  await page.keyboard.type("idle\n");
  await textHas(page, /^# mine\n+init idle/);
  await eventually(async () => assert.deepEqual(await names(page), ["idle"]));
});

test("Hide dead hides failures only: no broadcast, and nothing that is added later", async (t) => {
  const page = await openDrawn(open, t, { text: `${HELLO}sent -> lost : ?hello\nstart -> asleep : tau\n` });
  await useTool(page, "Hide dead");
  await eventually(async () => assert.deepEqual(await names(page), ["asleep", "done", "sent", "start"]));
  await useTool(page, "Add state");
  await answer(page, "late");
  await useTool(page, "Add transition");
  await state(page, "done").click();
  await state(page, "late").click();
  await answer(page, "?hello");
  await arrow(page, "done to late: ?hello").waitFor();
  assert.equal(await state(page, "lost").count(), 0);

  await page.evaluate(() => location.assign("#example=quorum"));
  await arrow(page, "voter to voted: !!vote").waitFor();
  await automaton(page).hover();
  await button(page, "Add state").waitFor();
  assert.equal(await button(page, "Hide dead").count(), 0);
  await page.evaluate(() => location.assign("#example=delegation"));
  await state(page, "compromised").waitFor();
});

test("shortcuts work on a Russian or Greek keyboard, and follow the letters of a Latin one", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  const session = await page.context().newCDPSession(page);
  const [CONTROL, SHIFT] = [2, 8];
  const press = (key, code, modifiers = 0) =>
    session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, code, modifiers });
  await state(page, "sent").click();
  await press("е", "KeyT");
  await textHas(page, /target done, sent/);
  await press("я", "KeyZ", CONTROL);
  await textLacks(page, /target done, sent/);
  await editor(page).focus();
  await press("Ζ", "KeyZ", CONTROL | SHIFT);
  await textHas(page, /target done, sent/);
  // On a German keyboard, Z and Y have changed places.
  await automaton(page).focus();
  await press("z", "KeyY", CONTROL);
  await textLacks(page, /target done, sent/);
  const [download] = await Promise.all([page.waitForEvent("download"), press("ы", "KeyS", CONTROL)]);
  assert.match(download.suggestedFilename(), /\.bcast$/);
});

for (const way of ["paste", "drop"]) {
  test(`a ${way} from a word processor opens its text, not the picture that comes with it`, async (t) => {
    const page = await openDrawn(open, t, { example: "figure-1" });
    await page.evaluate(
      ([way, text]) => {
        const data = new DataTransfer();
        data.setData("text/plain", text);
        data.items.add(new File([new Uint8Array([137, 80, 78, 71, 0, 0])], "image.png", { type: "image/png" }));
        const options = { clipboardData: data, dataTransfer: data, bubbles: true, cancelable: true };
        document.body.dispatchEvent(way === "paste" ? new ClipboardEvent(way, options) : new DragEvent(way, options));
      },
      [way, HELLO],
    );
    await eventually(async () => assert.equal(await getText(page), HELLO));
  });
}

test("a dropped folder is called a folder", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [`${ROOT}examples`], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
  }
  await seeText(page, "examples is a folder. Open one of the files in it.");
});

test("no message shows its backticks", async (t) => {
  const page = await openDrawn(open, t, { text: HELLO });
  const isSet = async (message) => {
    await message.locator("code").first().waitFor();
    assert.doesNotMatch(await message.textContent(), /`/);
  };
  await arrow(page, "start to sent: !!hello").dblclick();
  await answer(page, "!m");
  await isSet(page.locator(".draw-prompt").getByRole("alert"));
  await page.keyboard.press("Escape");
  await state(page, "start").click();
  await click(page, "Delete");
  await isSet(page.locator(".draw-bar").getByRole("alert"));
  await setText(page, `${HELLO}start -> done : !m`);
  await page.locator(".cm-lintRange-error").hover();
  await isSet(page.locator(".cm-diagnostic"));
});
