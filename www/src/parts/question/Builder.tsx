/** Builds the target by choosing, or takes it as typed. Each change is asked at once. */

import { useSignal } from "@preact/signals";
import { Pin, Plus } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { GoalView, TargetOptions } from "../../../../pkg/phasecast.js";
import { call } from "../../engine/index.ts";
import { answer, solving } from "../../state/answers.ts";
import { model, source, upToDate } from "../../state/document.ts";
import { applyEdit } from "../../state/editing.ts";
import { oneNodeIn } from "../../state/goals.ts";
import { keepAsProperty, keepable } from "../../state/properties.ts";
import { chooseTarget, chosenTarget, goals, lineOf, named, refusal, targets } from "../../state/question.ts";
import { closeSheet } from "../../state/view.ts";
import { Button, set } from "../../ui/controls.tsx";
import { Prose, Spinner, VerdictMark } from "../../ui/status.tsx";
import { messageOf, sentence } from "../../ui/words.ts";
import { phrase } from "../answer/phrase.tsx";
import css from "./builder.module.css";
import { GoalEditor, spliced } from "./GoalEditor.tsx";
import { TEMPLATES, type Template } from "./templates.ts";

function Start({ template: { label, use, picture }, onClick }: { template: Template; onClick: () => void }): VNode {
  const [links, marked, others] = picture;
  return (
    <button type="button" onClick={onClick}>
      <svg viewBox="0 0 56 24" aria-hidden="true">
        <path d={links} stroke-width="1.5" />
        <path d={others} stroke-width="6" />
        <path d={marked} stroke-width="9" class={css.marked} />
      </svg>
      <b>{label}</b> <small>{use}</small>
    </button>
  );
}

function Asked(): VNode {
  const [{ who, what }, found] = [phrase(goals.value), answer.value];
  return (
    <div class={css.asked} role="status">
      <p>
        Can {who} {what}?
      </p>
      <p>
        {found && <VerdictMark verdict={found.verdict} unchecked={found.unchecked} />} {found?.brief}
        {solving.slow.value && <Spinner />}
      </p>
    </div>
  );
}

export function Builder(): VNode {
  // The reader drops a repeated goal, which is how every further goal begins. So the rows follow a draft.
  const draft = useSignal<GoalView[]>();
  const typed = useSignal<string>();
  const note = useSignal<{ text: string; failed: boolean }>();
  const turn = useRef(0);
  const [text, protocol] = [source.value, model.value?.protocol];
  if (text === undefined || !protocol) return <p>A question can be built once the text has no error.</p>;

  const fail = (error: unknown): void => set(note, { text: messageOf(error), failed: true })();
  async function ask(options: TargetOptions): Promise<void> {
    const mine = ++turn.current;
    draft.value = options.goals;
    typed.value = options.target?.[0];
    try {
      const view = await call("target", [text ?? "", options]);
      if (mine !== turn.current) return;
      chooseTarget(view);
      const [warning] = options.target ? view.warnings : [];
      note.value = warning === undefined ? undefined : { text: warning, failed: false };
    } catch (error) {
      if (mine === turn.current) fail(error);
    }
  }
  const build = (next: GoalView[]): Promise<void> => ask({ goals: next });

  const rows = draft.value ?? goals.value;
  const fresh = named.value[0] ?? protocol.states.at(-1)?.name ?? "";
  const differs = chosenTarget.value !== undefined;
  return (
    <>
      <Asked />
      <fieldset class={css.starts} aria-label="Start from">
        {TEMPLATES.map((template) => (
          <Start key={template.label} template={template} onClick={() => build([template.goal(fresh)])} />
        ))}
      </fieldset>
      {rows.map((goal, at) => (
        <fieldset key={at} class={css.goal} aria-label={`Goal ${at + 1}`}>
          <legend>{at === 0 ? "The goal" : "Or else"}</legend>
          <GoalEditor
            value={goal}
            fresh={fresh}
            last={rows.length === 1}
            onChange={(next) => build(spliced(rows, at, next))}
          />
        </fieldset>
      ))}
      <div class="actions">
        <Button
          label={rows.length ? "Or another goal" : "A goal"}
          icon={Plus}
          look="quiet"
          onClick={() => build([...rows, oneNodeIn(fresh)])}
        />
      </div>
      <label class={css.typed}>
        Or type it
        <input
          class="mono"
          value={typed.value ?? (refusal.value ? chosenTarget.value : lineOf(targets.value))}
          placeholder={lineOf(protocol.targets)}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          aria-invalid={typed.value !== undefined && note.value?.failed}
          onInput={({ currentTarget: { value } }) => {
            ask({ target: value.trim() ? [value] : [] });
            typed.value = value;
          }}
          onKeyDown={({ key }) => key === "Enter" && !note.value?.failed && closeSheet()}
        />
      </label>
      <p class={note.value?.failed ? "failed" : "muted"} role="alert">
        {note.value && <Prose text={sentence(note.value.text)} />}
      </p>
      {keepable.value && (
        <div class="actions">
          Keep it as a property:
          <Button
            label="It must never happen"
            icon={Pin}
            onClick={() => keepAsProperty("never").then(closeSheet, fail)}
          />
          <Button
            label="It must be possible"
            icon={Pin}
            onClick={() => keepAsProperty("possible").then(closeSheet, fail)}
          />
        </div>
      )}
      <div class="actions">
        {differs && protocol.targets.length > 0 && (
          <Button label="Back to the question in the text" onClick={() => ask({})} />
        )}
        {differs && model.value?.format === "bcast" && (
          <Button
            label="Write it into the text"
            disabled={!upToDate.value || refusal.value !== undefined}
            onClick={() => applyEdit({ kind: "setTargets", names: targets.value }).catch(fail)}
          />
        )}
        <span class="gap" />
        <Button label="Done" look="primary" onClick={closeSheet} />
      </div>
    </>
  );
}
