/** Faults of the host or the browser that show once the page runs. Those that keep it from running are `www/start`'s. */

import { BROWSERS, tooOld } from "../host/browser.ts";
import { complain, notify } from "../state/notices.ts";

const MISSING_PART =
  "Part of the page could not be loaded: the connection is down, or the site has a new version. Reload the page.";

export function watchForTrouble(): void {
  if (tooOld()) complain(`This browser is too old for parts of the page. ${BROWSERS}`);
  if (!getComputedStyle(document.documentElement).getPropertyValue("--font-sans")) {
    complain("The page's styles did not load. Reload it; if that does not help, its host must send .css as text/css.");
  }
  // A browser never asks again for a module that has failed, so only a reload helps.
  addEventListener("vite:preloadError", ({ payload }) => {
    // Whoever asked for the part shows the error in its own place, and should not show the browser's words.
    payload.message = MISSING_PART;
    const action = { label: "Reload", run: () => location.reload() };
    setTimeout(() => notify({ text: MISSING_PART, problem: true, action }));
  });
}
