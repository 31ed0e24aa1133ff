/** The verdict in a sentence. Invariant: `data-verdict` is there only while the answer is that of the present text. */

import { CircleQuestionMark, Lightbulb, RotateCcw, Square, TriangleAlert } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import type { Answer } from "../../../../pkg/phasecast.js";
import { answer, longer, retry, row, searchLonger, solving, stop } from "../../state/answers.ts";
import { errors, model, reading, text } from "../../state/document.ts";
import { goTo } from "../../state/editing.ts";
import { askAbout, refusal, subject, unread } from "../../state/question.ts";
import { openSheet } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import { describeProgress, Prose, Spinner, VERDICTS } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import { standing } from "../lesson/standing.tsx";
import { Advice } from "./Advice.tsx";
import css from "./answer.module.css";
import type { Saying } from "./saying.ts";

/** The solver's sentence begins with the goal, which is set as code here as it is everywhere else. */
function withGoalAsCode({ summary, target }: Answer): ComponentChildren {
  const goal = target.find((it) => summary.startsWith(`${it} is `));
  if (goal === undefined) return summary;
  return (
    <>
      <code>{goal}</code>
      <Prose text={summary.slice(goal.length)} />
    </>
  );
}

function ofAnswer(found: Answer): Saying {
  const { verdict, limit } = found;
  const { word, term, icon: Icon } = VERDICTS[verdict];
  const action = limit && limit !== "size" && longer.value !== undefined && (
    <Button label={`Search for ${longer.value} s`} onClick={searchLonger} />
  );
  return { tone: verdict, icon: <Icon />, headline: word, term, detail: withGoalAsCode(found), action };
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
  if (!subject.value) return waiting("No target yet", "Choose a state above, or name one in a target line.");
  if (solving.error.value) return trouble("No answer", sentence(solving.error.value), again(retry));
  if (solving.stopped.value) return waiting("Stopped", "The search was stopped before it had an answer.", again(retry));
  const last = solving.latest.value;
  // For the few milliseconds between a key and its verdict, the last one fades rather than making the pane flicker.
  if (last && !solving.slow.value) return { ...ofAnswer(last), tone: "outdated", action: false };
  return { ...waiting("Deciding…", <Progress />), icon: <Spinner /> };
}

function Details({ found: { omitted, excluded, advice } }: { found: Answer }): VNode | null {
  if (!omitted && excluded.length + advice.length === 0) return null;
  return (
    <div class={css.details}>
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
        <Button
          label="How it was decided"
          icon={Lightbulb}
          look={`quiet ${css.how}`}
          onClick={() => openSheet("method")}
        />
      )}
      <div class="actions">
        {searching && <Button label="Stop" icon={Square} onClick={stop} />}
        {action}
      </div>
      {found && <Details found={found} />}
    </div>
  );
}
