/** Keeps the site for offline use, and offers a new version when one has been fetched. */
import { notify } from "../state/notices.ts";

const CHECK_MS = 60 * 60 * 1000;

/** Once `next` takes over, the files of this version are gone. So each tab reloads then, whichever of them asked. */
function offer(next: ServiceWorker): void {
  next.addEventListener("statechange", () => next.state === "activated" && location.reload());
  const run = (): void => next.postMessage({ type: "SKIP_WAITING" });
  notify({ text: "A new version of Phasecast is ready.", action: { label: "Update", run } });
}

async function register(workers: ServiceWorkerContainer): Promise<void> {
  const registration = await workers.register("./sw.js");
  const offerWaiting = (): void => {
    // A first version does not wait, and neither does one whose predecessor serves no page.
    const { waiting, active } = registration;
    if (waiting && active && active === workers.controller) offer(waiting);
  };
  const watchInstalling = (): void => {
    const next = registration.installing;
    next?.addEventListener("statechange", () => next.state === "installed" && offerWaiting());
  };
  registration.addEventListener("updatefound", watchInstalling);
  watchInstalling();
  offerWaiting();
  // A check fails while offline; the next one will do.
  setInterval(() => registration.update().catch(() => undefined), CHECK_MS);
}

export async function keepOffline(): Promise<void> {
  try {
    await register(navigator.serviceWorker);
  } catch {
    // Plain http, a sandbox or a private window: the page works, but only online.
  }
}
