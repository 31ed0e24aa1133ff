/** Firefox, driven over WebDriver BiDi. */
import puppeteer from "puppeteer-core";
import { locate } from "../../scripts/lib/programs.mjs";

export async function startFirefox({ width, height }) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: locate("firefox"),
    timeout: 120_000,
    // Puppeteer's profile lets one file read another, which no user's does.
    extraPrefsFirefox: { "security.fileuri.strict_origin_policy": true, "ui.prefersReducedMotion": 1 },
    defaultViewport: { width, height },
  });
  const page = await browser.newPage();
  return {
    go: (address) => page.goto(address, { timeout: 120_000 }),
    run: (script) => page.evaluate(script),
    clickAt: (x, y, count) => page.mouse.click(x, y, { count }),
    type: (text) => page.keyboard.type(text),
    async control(key) {
      await page.keyboard.down(process.platform === "darwin" ? "Meta" : "Control");
      await page.keyboard.press(key);
      await page.keyboard.up(process.platform === "darwin" ? "Meta" : "Control");
    },
    close: () => browser.close(),
  };
}
