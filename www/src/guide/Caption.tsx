/** What the open example shows, and something to try with it. */
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { gallery } from "../keep/gallery.ts";
import { example } from "../state/document.ts";
import { embedded, presenting, showCaption } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";

export function Caption(): VNode | null {
  const entry = gallery.find(({ file }) => file === example.value);
  if (!entry || !showCaption.value || presenting.value || embedded) return null;
  return (
    <aside class="caption" aria-label="About this example">
      <p>
        {entry.caption} <b>Try:</b> {entry.try}
      </p>
      <Button label="Hide the caption" icon={X} look="quiet icon" onClick={set(showCaption, false)} />
    </aside>
  );
}
