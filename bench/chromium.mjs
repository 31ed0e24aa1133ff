/** Times the wasm module in Chromium, each time in a new page, so that its first slow compilation counts. */
import { join } from "node:path";
import { launch, ROOT } from "../tests/browser/harness.mjs";

export async function openChromium() {
  const site = await launch();
  return {
    version: site.browser.version(),
    close: site.close,
    /**
     * @param {string} command a function of the module
     * @param {string} text
     * @param {{ on?: string, timeout?: number }} question
     * @returns {Promise<{ seconds: number, result: import("./measure.mjs").Result }>}
     */
    async ask(command, text, question) {
      const page = await site.browser.newPage();
      await page.route("**/blank.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
      await page.route("**/pkg/*", (route) => {
        const name = route.request().url().split("/").at(-1) ?? "";
        return route.fulfill({ path: join(ROOT, "pkg", name) });
      });
      await page.goto(`${site.url}blank.html`);
      const measured = await page.evaluate(
        async ({ module, command, text, question }) => {
          const wasm = await import(module);
          await wasm.default();
          const started = performance.now();
          const { verdict, checked, configurations, repairs } = wasm[command](text, question);
          return {
            seconds: (performance.now() - started) / 1000,
            result: { verdict, checked, configurations, repairs },
          };
        },
        { module: `${site.url}pkg/phasecast.js`, command, text, question },
      );
      await page.close();
      return measured;
    },
  };
}
