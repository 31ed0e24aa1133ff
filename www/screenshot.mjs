/** Retakes the README's picture from the built page: `npm run build && node www/screenshot.mjs`. */
import { join } from "node:path";
import { editor, launch, ROOT } from "../tests/browser/harness.mjs";

const site = await launch();
try {
  const page = await site.open({ viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
  await editor(page).waitFor();
  await page.locator("[data-answer]").nth(3).waitFor();
  await page.locator('input[aria-label="Step"]:enabled').press("End");
  await page.getByRole("heading", { name: "Phasecast" }).click();
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: join(ROOT, "docs/playground.png") });
} finally {
  await site.close();
}
