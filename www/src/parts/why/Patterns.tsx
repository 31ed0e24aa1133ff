/** The forbidden patterns, and for the chosen one each step that could lead into it. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { Entry, Forbidden } from "../../../../pkg/phasecast.js";
import { Pattern } from "../../draw/network/Pattern.tsx";
import { count, sentence } from "../../ui/words.ts";
import { Label } from "./Cause.tsx";
import css from "./why.module.css";

interface StepProps {
  entry: Entry;
  /** How many patterns there are to choose. */
  shown: number;
  choose: (pattern: number) => void;
}

function Step({ entry: { before, sender, action, within, why }, shown, choose }: StepProps): VNode {
  const linked = within.length > 0 && within.length <= 6 && within.every((pattern) => pattern < shown);
  return (
    <li>
      <span class={css.by}>
        <Label action={action} /> from
      </span>
      <Pattern {...before} sender={sender} />
      <span class={`muted ${css.fate}`}>
        {linked ? "Contains" : sentence(why)}
        {linked &&
          within.map((pattern, index) => (
            <>
              {index > 0 ? " or " : " "}
              <button
                type="button"
                class={css.number}
                aria-label={`Pattern ${pattern + 1}`}
                onClick={() => choose(pattern)}
              >
                {pattern + 1}
              </button>
            </>
          ))}
      </span>
    </li>
  );
}

export function Patterns({ patterns }: { patterns: Forbidden[] }): VNode {
  const chosen = useSignal(0);
  const { entries = [], total = 0 } = patterns[chosen.value] ?? {};
  const choose = (pattern: number): void => {
    chosen.value = pattern;
  };
  return (
    <div class={css.patterns}>
      <ul class={css.cards}>
        {patterns.map(({ picture, goal }, index) => (
          <li key={index}>
            <button type="button" aria-pressed={index === chosen.value} onClick={() => choose(index)}>
              <span class={css.number}>{index + 1}</span>
              <Pattern {...picture} marked={goal ? [...picture.nodes.keys()] : undefined} />
            </button>
          </li>
        ))}
      </ul>
      <div class={css.steps} aria-live="polite">
        <h4>
          {total === 0 ? "No step leads into" : total === 1 ? "The one step into" : `The ${total} steps into`}{" "}
          <span class={css.number}>{chosen.value + 1}</span>
        </h4>
        <ul>
          {entries.map((entry, index) => (
            <Step key={index} entry={entry} shown={patterns.length} choose={choose} />
          ))}
          {total > entries.length && <li class="muted">and {count(total - entries.length, "other")}</li>}
        </ul>
      </div>
    </div>
  );
}
