/** The tour speaks from a strip above the panes, which stay live. */
import { batch } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { loadExample } from "../keep/gallery.ts";
import { openDocument } from "../keep/navigation.ts";
import { complain } from "../state/notices.ts";
import { enlarged, protocolView, showChart, tourStop } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";
import { Prose } from "../ui/status.tsx";
import { STOPS, type Stop } from "./stops.ts";

async function stage(stop: Stop): Promise<void> {
  const snapshot = await loadExample(stop.example);
  if (STOPS[tourStop.value ?? -1] !== stop) return;
  batch(() => {
    openDocument({ ...snapshot, ...stop.scene });
    enlarged.value = undefined;
    showChart.value = stop.view === "chart";
    if (stop.view === "unfolding") protocolView.value = "unfolding";
  });
  document.getElementById(stop.pane)?.scrollIntoView({ block: "end" });
}

export function Tour(): VNode | null {
  const at = tourStop.value ?? 0;
  const stop = STOPS[at];
  const strip = useRef<HTMLElement>(null);
  useEffect(() => strip.current?.focus(), []);
  useEffect(() => {
    if (stop) stage(stop).catch(complain);
  }, [stop]);
  if (!stop) return null;
  const last = at === STOPS.length - 1;
  return (
    <aside class="tour" aria-label="Tour" data-pane={stop.pane} tabIndex={-1} ref={strip}>
      <div aria-live="polite">
        <h2>
          <small>
            {at + 1} / {STOPS.length}
          </small>{" "}
          {stop.title}
        </h2>
        <p>
          <Prose text={stop.text} />
        </p>
      </div>
      <div class="actions">
        <Button label="Back" disabled={at === 0} onClick={set(tourStop, at - 1)} />
        <Button label={last ? "Finish" : "Next"} look="primary" onClick={set(tourStop, last ? undefined : at + 1)} />
        <Button label="End the tour" icon={X} look="quiet icon" onClick={set(tourStop, undefined)} />
      </div>
    </aside>
  );
}
