/** The strip while a lesson is edited: its pages, and the words and the exercise of the one on the screen. */

import { ArrowLeft, ArrowRight, Plus, Trash, Undo2, X } from "lucide-preact";
import type { VNode } from "preact";
import type { Claimed, ExerciseKind, Requirement } from "../../../../pkg/phasecast.js";
import { answer } from "../../state/answers.ts";
import { rename, title } from "../../state/document.ts";
import * as building from "../../state/lesson/building.ts";
import type { Course } from "../../state/lesson/course.ts";
import { MOST_REQUIREMENTS, MOST_TITLE, type Page, type Pane } from "../../state/lesson/format.ts";
import { pageOf } from "../../state/lesson/live.ts";
import { mark, marking } from "../../state/lesson/marking.ts";
import { turnTo } from "../../state/lesson/turning.ts";
import { KINDS } from "../../state/lesson/words.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import css from "./lesson.module.css";
import { Sign } from "./Task.tsx";

const { changePage, movePage } = building;
const PANES = { answer: "The answer", protocol: "The protocol", network: "The network" };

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

function Requirements({ requirements = [] }: Page): VNode {
  const change = (at: number, to: Partial<Requirement>): void =>
    changePage({ requirements: requirements.map((old, index) => (index === at ? { ...old, ...to } : old)) });
  return (
    <ul class={css.requirements} aria-label="Requirements">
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
            <option value="uncoverable">must be uncoverable</option>
            <option value="coverable">must be coverable</option>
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
          disabled={requirements.length >= MOST_REQUIREMENTS}
          onClick={() => changePage({ requirements: [...requirements, building.requirementOnScreen(false)] })}
        />
      </li>
    </ul>
  );
}

/** What would spoil the page's exercise, if anything. */
function flaw({ exercise, requirements }: Page): string | undefined {
  const verdict = answer.value?.verdict;
  if (marking.error.value) return sentence(marking.error.value);
  if (exercise === "run" && verdict === "uncoverable") return "There is no such run, so nobody could find one.";
  if (exercise === "guess" && verdict === "unknown") return "The verdict is unknown, so no guess could be marked.";
  if (exercise !== "repair") return undefined;
  if (mark.value?.grade === "right") return "This text meets every requirement already. Leave something to repair.";
  if (requirements?.every((required) => required.verdict === "uncoverable")) {
    return "A protocol that does nothing would pass. Also require a goal that must stay coverable.";
  }
  return undefined;
}

export function Builder({ now }: { now: Course }): VNode {
  const page = pageOf(now);
  const warning = flaw(page);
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
      </div>
      {page.exercise === "repair" && <Requirements {...page} />}
      <p class={css.flaw} role="status">
        {warning && <Prose text={warning} />}
      </p>
    </aside>
  );
}
