/** Measures the built page in Chromium: how fast it answers a key, and how smoothly it plays a large witness. */
import { editor, launch, verdict } from "../tests/browser/harness.mjs";
import { printTable, read } from "./measure.mjs";

const MOST_STATES = 30;
const KEYS = "abcdefghijklmno";
const PLAY_MS = 6000;

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ example: string, states: number, medianMs: number, worstMs: number }} KeyPress */
/** @typedef {{ nodes: number, framesPerSecond: number }} Playback */

/**
 * Runs in the page. Times the next key press until a frame has been painted with a new verdict, and with `label` in
 * the automaton.
 * @param {string} label
 */
function timeNextKey(label) {
  const elapsed = new Promise((resolve) => {
    addEventListener(
      "keydown",
      ({ timeStamp }) => {
        let withdrawn = false;
        const observer = new MutationObserver(() => {
          const answered = document.querySelector("[data-verdict]") !== null;
          withdrawn ||= !answered;
          if (!withdrawn || !answered || !document.querySelector("#protocol .canvas")?.textContent?.includes(label))
            return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(document.body, { subtree: true, attributes: true, childList: true, characterData: true });
      },
      { once: true, capture: true },
    );
  });
  Object.assign(window, { elapsed });
}

/**
 * Each key lengthens the message of an added transition, so that the protocol, its drawing and its answer are all new.
 * A net or a machine is solved and drawn again on any change, so there the keys go into a comment.
 * @param {Page} page
 * @param {string} file
 * @returns {Promise<KeyPress | undefined>}
 */
async function measureKeys(page, file) {
  await verdict(page);
  const states = await page.locator("[data-state-name]").count();
  if (states === 0 || states > MOST_STATES) return undefined;
  const init = file.endsWith(".bcast") && /^init (\w+)/m.exec(read(`examples/${file}`))?.[1];
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(init ? `\n${init} -> probe : !!z` : "\n# z");
  const times = [];
  for (const [index, key] of [...KEYS].entries()) {
    await verdict(page);
    await page.waitForTimeout(150);
    await page.evaluate(timeNextKey, init ? `!!z${KEYS.slice(0, index + 1)}` : "");
    await page.keyboard.press(key);
    times.push(Number(await page.evaluate("window.elapsed")));
  }
  times.sort((a, b) => a - b);
  return { example: file, states, medianMs: times[times.length >> 1] ?? Number.NaN, worstMs: Math.max(...times) };
}

/**
 * @param {Page} page
 * @returns {Promise<Playback>}
 */
async function measurePlayback(page) {
  await page.getByRole("button", { name: "Pause" }).waitFor();
  await page.locator("[data-answer]").nth(3).waitFor();
  const frames = await page.evaluate(async (duration) => {
    const start = await new Promise(requestAnimationFrame);
    let count = 0;
    while ((await new Promise(requestAnimationFrame)) - start <= duration) count += 1;
    return count;
  }, PLAY_MS);
  if ((await page.getByRole("button", { name: "Pause" }).count()) === 0) throw new Error("The run ended too early.");
  // The close-up shows some nodes a second time.
  const numbers = await page.locator("[data-node]").evaluateAll((all) => all.map((node) => node.dataset.node));
  return { nodes: new Set(numbers).size, framesPerSecond: (1000 * frames) / PLAY_MS };
}

/** Needs www/dist, from `npm run build`. */
export async function measurePage() {
  /** @type {{ file: string }[]} */
  const gallery = JSON.parse(read("examples/gallery.json"));
  const site = await launch();
  /** @param {string} file */
  const open = (file) => site.open({ example: file.replace(/\.\w+$/, ""), reducedMotion: "no-preference" });
  try {
    const keyPress = [];
    for (const { file } of gallery) {
      const page = await open(file);
      const figures = await measureKeys(page, file);
      if (figures) keyPress.push(figures);
      await page.context().close();
    }
    printTable(
      ["Key press to new drawing and verdict", "States", "Median", `Worst of ${KEYS.length}`],
      keyPress.map(({ example, states, medianMs, worstMs }) => [
        example,
        states,
        ...[medianMs, worstMs].map((ms) => `${Math.round(ms)} ms`),
      ]),
    );
    const { nodes, framesPerSecond } = await measurePlayback(await open("deep-tree.bcast"));
    console.log(`A witness of ${nodes} nodes plays at ${framesPerSecond.toFixed(1)} frames a second.\n`);
  } finally {
    await site.close();
  }
}
