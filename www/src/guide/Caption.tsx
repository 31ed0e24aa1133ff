/** What the page is for, what the open example shows, and something to try with it. */
import { computed } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { gallery, loadExample, nameOf } from "../keep/gallery.ts";
import { documents } from "../keep/works.ts";
import { example, opened, text } from "../state/document.ts";
import { onShow } from "../state/room.ts";
import { task } from "../state/task.ts";
import { showCaption } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";

const newcomer = documents.list().length === 0;
const described = computed(() => gallery.find(({ file }) => file === example.value));
const original = task(() => described.value && nameOf(described.value), loadExample);
const changed = computed(() => original.value.value !== undefined && original.value.value.text !== text.value);

export function Caption(): VNode | null {
  const entry = described.value;
  const welcome = newcomer && opened.value <= 1;
  if (!(entry || welcome) || !showCaption.value || onShow.value) return null;
  return (
    <aside class="caption" aria-label={entry ? "About this example" : "About this page"}>
      <div>
        {welcome && (
          <p class="lede">
            <b>Can a broadcast protocol go wrong on some network?</b> Find out, by the methods of{" "}
            <cite>Phase-Bounded Broadcast Networks over Topologies of Communication</cite> (Guillou, Sangnier, Sznajder,
            2024).
          </p>
        )}
        {entry && (
          <p>
            {changed.value && <b>Before your changes: </b>}
            {entry.caption} <b>Try:</b> {entry.try}
          </p>
        )}
      </div>
      <Button label="Hide the caption" icon={X} look="quiet icon" onClick={set(showCaption, false)} />
    </aside>
  );
}
