/** Keeps the site for offline use, and offers a new version when one has been fetched. */
import { registerSW } from "virtual:pwa-register";
import { notify } from "../state/notices.ts";

const CHECK_MS = 60 * 60 * 1000;

export function keepOffline(): void {
  const update = registerSW({
    immediate: true,
    onNeedRefresh: () =>
      notify({ text: "A new version of Phasecast is ready.", action: { label: "Update", run: () => update() } }),
    onRegisteredSW: (_url, registration) => {
      // A check fails while offline; the next one will do.
      setInterval(() => registration?.update().catch(() => undefined), CHECK_MS);
    },
  });
}
