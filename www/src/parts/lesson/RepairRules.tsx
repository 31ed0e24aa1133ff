/** In the lesson's editor: what a repair must achieve, and the lines that it must keep. */

import { Lock, Plus, X } from "lucide-preact";
import type { VNode } from "preact";
import type { Claimed, Requirement } from "../../../../pkg/phasecast.js";
import { changePage, requirementOnScreen, setFixed } from "../../state/lesson/building.ts";
import { MOST_REQUIREMENTS, type Page } from "../../state/lesson/format.ts";
import { mark } from "../../state/lesson/marking.ts";
import { requirements as inForce } from "../../state/lesson/question.ts";
import { Button } from "../../ui/controls.tsx";
import css from "./lesson.module.css";
import { Required, Sign } from "./Task.tsx";

/** A fixed line that has left the text stays in the list, so that it can be released. */
function FixedLines({ text, fixed = [] }: Page): VNode {
  const written = text.split("\n").map((line) => line.trim());
  const lines = new Set([...written.filter((line) => !/^(#|\/\/|$)/.test(line)), ...fixed]);
  return (
    <li>
      <details class={css.fixed}>
        <summary>
          <Lock aria-hidden="true" /> Lines that must stay{fixed.length > 0 && `: ${fixed.length}`}
        </summary>
        <div>
          {[...lines].map((line) => (
            <label key={line}>
              <input
                type="checkbox"
                checked={fixed.includes(line)}
                onChange={({ currentTarget }) => setFixed(line, currentTarget.checked)}
              />
              <code>{line}</code>
            </label>
          ))}
        </div>
      </details>
    </li>
  );
}

/** The properties of the text are shown as the student sees them. They are changed in the text. */
export function RepairRules(page: Page): VNode {
  const { requirements = [] } = page;
  const change = (at: number, to: Partial<Requirement>): void =>
    changePage({ requirements: requirements.map((old, index) => (index === at ? { ...old, ...to } : old)) });
  return (
    <ul class={css.requirements} aria-label="Requirements">
      {requirements.length === 0 &&
        inForce.value.map((requirement, part) => <Required key={part} {...{ requirement, part }} />)}
      {requirements.map(({ target, on, verdict }, at) => (
        <li key={at}>
          <Sign grade={mark.value?.parts?.[at]?.grade} />
          <input
            class="mono"
            aria-label={`Goal ${at + 1}`}
            value={target}
            onInput={({ currentTarget }) => change(at, { target: currentTarget.value })}
          />
          on
          <input
            class="mono"
            aria-label={`Topology ${at + 1}`}
            value={on}
            onInput={({ currentTarget }) => change(at, { on: currentTarget.value })}
          />
          <select
            aria-label={`Verdict ${at + 1}`}
            value={verdict}
            onChange={({ currentTarget }) => change(at, { verdict: currentTarget.value as Claimed })}
          >
            <option value="uncoverable">must never happen</option>
            <option value="coverable">must be possible</option>
          </select>
          <Button
            label={`Remove requirement ${at + 1}`}
            icon={X}
            look="quiet icon"
            onClick={() => changePage({ requirements: requirements.toSpliced(at, 1) })}
          />
        </li>
      ))}
      <li>
        <Button
          label="Add a requirement"
          icon={Plus}
          look="quiet"
          hint="It begins as the question on the screen"
          disabled={inForce.value.length >= MOST_REQUIREMENTS}
          onClick={() => changePage({ requirements: [...inForce.value, requirementOnScreen(false)] })}
        />
      </li>
      <FixedLines {...page} />
    </ul>
  );
}
