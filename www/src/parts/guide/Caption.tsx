/** What the page is for, what the open example shows, and something to try with it. */

import { X } from "lucide-preact";
import type { VNode } from "preact";
import { opened } from "../../state/document.ts";
import { departed, described } from "../../state/example.ts";
import { documents } from "../../state/keep/works.ts";
import { hideCaption, onShow, showCaption } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import css from "./caption.module.css";

const newcomer = documents.list().length === 0;
export function Caption(): VNode | null {
  const entry = described.value;
  const welcome = newcomer && opened.value <= 1;
  if (!(entry || welcome) || !showCaption.value || onShow.value) return null;
  return (
    <aside class={css.caption} aria-label={entry ? "About this example" : "About this page"}>
      <div>
        {welcome && (
          <p class={css.lede}>
            <b>Can a broadcast protocol go wrong on some network?</b> Find out, by the methods of{" "}
            <cite>Phase-Bounded Broadcast Networks over Topologies of Communication</cite> (Guillou, Sangnier, Sznajder,
            2024).
          </p>
        )}
        {entry && (
          <p>
            {departed.value && <b>Before your changes: </b>}
            {entry.caption} <b>Try:</b> {entry.try}
          </p>
        )}
      </div>
      <Button label="Hide the caption" icon={X} look="quiet icon" onClick={hideCaption} />
    </aside>
  );
}
