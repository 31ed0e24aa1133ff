/** What the page is for, what the open example shows, and the one thing to try next. */

import { ArrowRight, Sparkles, X } from "lucide-preact";
import type { VNode } from "preact";
import { example } from "../../state/document.ts";
import { departed, described, nextExample, nextTrial, trialResult, tryNext, welcome } from "../../state/example.ts";
import { nameOf } from "../../state/keep/gallery.ts";
import { openExample } from "../../state/keep/open.ts";
import { complain } from "../../state/notices.ts";
import { hideCaption, onShow, showCaption } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import css from "./caption.module.css";

function Lede(): VNode {
  return (
    <p class={css.lede}>
      <b>Can a broadcast protocol go wrong on some network?</b> Find out, by the methods of Guillou, Sangnier and
      Sznajder (CONCUR 2024).{" "}
      {example.value !== "figure-1.bcast" && (
        <button type="button" class="offer" onClick={() => openExample("figure-1")}>
          Open their Figure 1
        </button>
      )}
    </p>
  );
}

function Invitation(): VNode | null {
  const [trial, next] = [nextTrial.value, nextExample.value];
  if (trial)
    return (
      <Button
        label={trial.label}
        icon={Sparkles}
        look={`inviting ${css.invitation}`}
        onClick={() => tryNext().catch(complain)}
      />
    );
  if (!next) return null;
  return (
    <Button
      label={`Next: ${next.title}`}
      icon={ArrowRight}
      look={css.invitation}
      onClick={() => openExample(nameOf(next))}
    />
  );
}

export function Caption(): VNode | null {
  const entry = described.value;
  if (!(entry || welcome.value) || !showCaption.value || onShow.value) return null;
  const result = trialResult.value;
  return (
    <aside class={css.caption} aria-label={entry ? "About this example" : "About this page"}>
      <div>
        {welcome.value && <Lede />}
        {entry && (
          <p aria-live="polite">
            {!result && departed.value && <b>Before the changes: </b>}
            <Prose text={result ?? entry.caption} />
          </p>
        )}
      </div>
      <Invitation />
      <Button label="Hide the caption" icon={X} look={`quiet icon ${css.close}`} onClick={hideCaption} />
    </aside>
  );
}
