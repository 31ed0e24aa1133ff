/** The verdict in a sentence. Invariant: `data-verdict` is there only while the answer is that of the present text. */

import { CircleQuestionMark, Lightbulb, Pin, RotateCcw, Square, TriangleAlert } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import type { Answer, Verdict } from "../../../../pkg/phasecast.js";
import { answer, longer, retry, row, searchLonger, solving, stop } from "../../state/answers.ts";
import { errors, model, reading, text } from "../../state/document.ts";
import { goTo } from "../../state/editing.ts";
import { complain } from "../../state/notices.ts";
import { keepAsProperty, keepable, properties } from "../../state/properties.ts";
import { askAbout, lineOf, refusal, subject, targets, unread } from "../../state/question.ts";
import { openSheet } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { describeProgress, Prose, Spinner, VERDICTS } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import { standing } from "../lesson/standing.tsx";
import { Advice } from "./Advice.tsx";
import css from "./answer.module.css";
import type { Saying } from "./saying.ts";

function ofAnswer(found: Answer): Saying {
  const { verdict, limit } = found;
  const { word, term, icon: Icon } = VERDICTS[verdict];
  const action = limit && limit !== "size" && longer.value !== undefined && (
    <Button label={`Search for ${longer.value} s`} onClick={searchLonger} />
  );
  return {
    tone: verdict,
    icon: <Icon />,
    headline: word,
    term: term && found.unchecked !== undefined ? `${term}, but not checked` : term,
    detail: found.brief,
    action,
  };
}

const trouble = (headline: string, detail: ComponentChildren, action?: VNode): Saying => ({
  tone: "trouble",
  icon: <TriangleAlert />,
  headline,
  detail,
  action,
});
const waiting = (headline: string, detail: ComponentChildren, action?: VNode): Saying => ({
  tone: "waiting",
  icon: <CircleQuestionMark />,
  headline,
  detail,
  action,
});

/** Progress changes many times a second, which is too often to be read aloud. */
function Progress(): VNode {
  const progress = solving.progress.value;
  return <span aria-hidden="true">{progress ? sentence(describeProgress(progress)) : "The search has started."}</span>;
}

function say(): Saying {
  if (answer.value) return ofAnswer(answer.value);
  const again = (run: () => void): VNode => <Button label="Try again" icon={RotateCcw} onClick={run} />;
  const [first] = errors.value;
  if (text.value?.trim() === "") return waiting("No protocol yet", "Write one in the text, or open an example.");
  if (reading.error.value) return trouble("No answer", sentence(reading.error.value), again(reading.retry));
  if (first) {
    const show = <Button label="Show me" onClick={() => goTo(first.span)} />;
    return trouble("The text has an error", sentence(`line ${first.line}: ${first.message}`), show);
  }
  if (!model.value || reading.slow.value || (unread.value && !subject.value))
    return { ...waiting(reading.latest.value ? "Reading…" : "Loading the solver…", ""), icon: <Spinner /> };
  if (standing.value) return standing.value;
  if (refusal.value) {
    const own = model.value.protocol.targets.length > 0;
    const back = (
      <Button label={own ? "Ask the question in the text" : "Drop the question"} onClick={() => askAbout(undefined)} />
    );
    return trouble("The question no longer fits the text", sentence(refusal.value), back);
  }
  if (!subject.value && properties.value.length > 0)
    return waiting("No question yet", "Choose a property below, or a state above.");
  if (!subject.value) return waiting("No target yet", "Choose a state above, or name one in a target line.");
  if (solving.error.value) return trouble("No answer", sentence(solving.error.value), again(retry));
  if (solving.stopped.value) return waiting("Stopped", "The search was stopped before it had an answer.", again(retry));
  const last = solving.latest.value;
  // For the few milliseconds between a key and its verdict, the last one fades rather than making the pane flicker.
  if (last && !solving.slow.value) return { ...ofAnswer(last), tone: "outdated", action: false };
  return { ...waiting("Deciding…", <Progress />), icon: <Spinner /> };
}

function Details({ found: { omitted, excluded, advice, warnings = [], unchecked } }: { found: Answer }): VNode | null {
  if (!omitted && !unchecked && warnings.length + excluded.length + advice.length === 0) return null;
  return (
    <div class={css.details}>
      {warnings.map((warning) => (
        <p key={warning} class={css.warning}>
          <TriangleAlert aria-label="Warning" /> <Prose text={sentence(warning)} />
        </p>
      ))}
      {unchecked && (
        <p>
          <Prose text={sentence(unchecked)} />
        </p>
      )}
      {omitted && <p>{sentence(omitted)}</p>}
      {excluded.length > 0 && (
        <p>
          <b>Ruled out:</b> {sentence(excluded.join("; "))}
        </p>
      )}
      {advice.length > 0 && (
        <p>
          <b>Try:</b> <Advice advice={advice} />
        </p>
      )}
    </div>
  );
}

/** Writes the present answer into the text, as something that must stay so. */
function Keep({ verdict }: { verdict: Verdict | undefined }): VNode {
  const expect = verdict === "coverable" ? "possible" : "never";
  return (
    <Button
      label="Keep as a property"
      icon={Pin}
      look={`quiet ${css.keep}`}
      hint={`Add “${expect} ${lineOf(targets.value)}” to the text, and check it after each change`}
      disabled={!verdict}
      onClick={() => keepAsProperty(expect).catch(complain)}
    />
  );
}

export function VerdictLine(): VNode {
  const { tone, icon, headline, term, detail, action } = say();
  const found = answer.value;
  const searching = solving.slow.value || row.some(({ task }) => task.slow.value);
  return (
    <div class={css.verdict} data-tone={tone} id="verdict">
      <span class={css.emblem} aria-hidden="true">
        {icon}
      </span>
      <p role="status" aria-live="polite" aria-busy={tone === "outdated"} data-verdict={found?.verdict}>
        <strong>
          {headline}
          {term && <small> {term}</small>}
        </strong>{" "}
        <span>{typeof detail === "string" ? <Prose text={detail} /> : detail}</span>
      </p>
      {(found || tone === "outdated") && (
        <div class={css.how}>
          {keepable.value && <Keep verdict={found?.verdict} />}
          <Button label="How it was decided" icon={Lightbulb} look="quiet" onClick={() => openSheet("method")} />
        </div>
      )}
      <div class="actions">
        {searching && <Button label="Stop" icon={Square} onClick={stop} />}
        {action}
      </div>
      {found && <Details found={found} />}
    </div>
  );
}
