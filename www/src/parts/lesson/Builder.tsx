/** The strip while a lesson is edited: its pages, and the words and the exercise of the one on the screen. */

import { ArrowLeft, ArrowRight, Plus, Trash, Undo2 } from "lucide-preact";
import type { VNode } from "preact";
import type { ExerciseKind } from "../../../../pkg/phasecast.js";
import { answer } from "../../state/answers.ts";
import { rename, title } from "../../state/document.ts";
import * as building from "../../state/lesson/building.ts";
import type { Course } from "../../state/lesson/course.ts";
import { type FigureName, MOST_TITLE, type Page, type Pane } from "../../state/lesson/format.ts";
import { pageOf } from "../../state/lesson/live.ts";
import { marking, reviewing } from "../../state/lesson/marking.ts";
import { turnTo } from "../../state/lesson/turning.ts";
import { KINDS } from "../../state/lesson/words.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import css from "./lesson.module.css";
import { RepairRules } from "./RepairRules.tsx";

const { changePage, movePage } = building;
const PANES = { answer: "The answer", protocol: "The protocol", network: "The network" };
const FIGURES: Record<FigureName, string> = {
  counters: "Counters on a line",
  print: "A star's prints",
  branch: "Cutting a branch",
  height: "Height two",
  five: "Five nodes of a line",
  results: "The table of results",
};

function Pages({ lesson: { pages }, index }: Course): VNode {
  const last = pages.length - 1;
  return (
    <div class={css.pages}>
      <ol aria-label="Pages">
        {pages.map((page, at) => (
          <li key={at}>
            <button
              type="button"
              aria-current={at === index}
              ref={(tab) => void (at === index && tab?.closest("ol")?.scrollTo(tab.offsetLeft - 80, 0))}
              onClick={() => at === index || turnTo(at)}
            >
              <small>{at + 1}</small> {page.title || "Untitled"}
            </button>
          </li>
        ))}
      </ol>
      <Button label="Add a page" icon={Plus} hint="Add a page that begins as this screen" onClick={building.addPage} />
      <span class="gap" />
      {building.deleted.value.length > 0 && (
        <Button label="Bring the page back" icon={Undo2} look="quiet icon" onClick={building.bringBack} />
      )}
      <Button
        label="Move the page earlier"
        icon={ArrowLeft}
        look="quiet icon"
        disabled={index === 0}
        onClick={() => movePage(-1)}
      />
      <Button
        label="Move the page later"
        icon={ArrowRight}
        look="quiet icon"
        disabled={index === last}
        onClick={() => movePage(1)}
      />
      <Button
        label="Delete the page"
        icon={Trash}
        look="quiet icon"
        disabled={last === 0}
        onClick={building.deletePage}
      />
      <Button label="Finish editing" look="primary" onClick={() => building.setEditing(false)} />
    </div>
  );
}

interface ChoiceProps<T> {
  label: string;
  none: string;
  value: T | undefined;
  options: Record<string, string>;
  onChange: (value: T | undefined) => void;
}

function Choice<T extends string>({ label, none, value, options, onChange }: ChoiceProps<T>): VNode {
  return (
    <label>
      <span>{label}</span>
      <select value={value ?? ""} onChange={({ currentTarget }) => onChange((currentTarget.value || undefined) as T)}>
        {Object.entries({ "": none, ...options }).map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

/** What would spoil the page's exercise, if anything. */
function flaws({ exercise }: Page): string {
  if (marking.error.value) return sentence(marking.error.value);
  const undecided = exercise === "guess" && answer.value?.verdict === "unknown";
  const { warnings = [] } = reviewing.value.value ?? {};
  return [...warnings, ...(undecided ? ["The answer is unknown, so no guess could be marked."] : [])].join(" ");
}

export function Builder({ now }: { now: Course }): VNode {
  const page = pageOf(now);
  const warning = flaws(page);
  return (
    <aside class={`${css.lesson} ${css.builder}`} aria-label="Lesson editor" data-pane={page.pane}>
      <Pages {...now} />
      <input
        aria-label="Title of this page"
        maxLength={MOST_TITLE}
        value={title.value}
        onInput={({ currentTarget }) => rename(currentTarget.value)}
      />
      <textarea
        aria-label="Your words for this page"
        placeholder="Your words. Whatever you set up below (document, question, view, step) is this page."
        value={page.notes}
        onInput={({ currentTarget }) => changePage({ notes: currentTarget.value })}
      />
      <div class={css.choices}>
        <Choice<ExerciseKind>
          label="Exercise"
          none="None"
          value={page.exercise}
          options={KINDS}
          onChange={building.setExercise}
        />
        <Choice<Pane>
          label="Point at"
          none="Nothing"
          value={page.pane}
          options={PANES}
          onChange={(pane) => changePage({ pane })}
        />
        {!page.exercise && (
          <Choice<FigureName>
            label="Figure"
            none="None"
            value={page.figure}
            options={FIGURES}
            onChange={(figure) => changePage({ figure })}
          />
        )}
      </div>
      {page.exercise === "repair" && <RepairRules {...page} />}
      <p class={css.flaw} role="status">
        {warning && <Prose text={warning} />}
      </p>
    </aside>
  );
}
