/** What the open example shows, and something to try with it. */
import { computed } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { gallery, loadExample, nameOf } from "../keep/gallery.ts";
import { example, text } from "../state/document.ts";
import { task } from "../state/task.ts";
import { embedded, presenting, showCaption } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";

const described = computed(() => gallery.find(({ file }) => file === example.value));
const original = task(() => described.value && nameOf(described.value), loadExample);
const changed = computed(() => original.value.value !== undefined && original.value.value.text !== text.value);

export function Caption(): VNode | null {
  const entry = described.value;
  if (!entry || !showCaption.value || presenting.value || embedded) return null;
  return (
    <aside class="caption" aria-label="About this example">
      <p>
        {changed.value && <b>Before your changes: </b>}
        {entry.caption} <b>Try:</b> {entry.try}
      </p>
      <Button label="Hide the caption" icon={X} look="quiet icon" onClick={set(showCaption, false)} />
    </aside>
  );
}
