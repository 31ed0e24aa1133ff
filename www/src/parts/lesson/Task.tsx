/** What an exercise asks, below the teacher's words. */

import { Check, CircleDashed, CircleQuestionMark, Lock, Play, RotateCcw, X } from "lucide-preact";
import type { VNode } from "preact";
import type { Grade, Requirement } from "../../../../pkg/phasecast.js";
import { confirmed } from "../../host/frame.ts";
import type { Course } from "../../state/lesson/course.ts";
import { attemptAt, pageOf } from "../../state/lesson/live.ts";
import { mark, showBreak, startOver } from "../../state/lesson/marking.ts";
import { requirements } from "../../state/lesson/question.ts";
import { goal, links, networksIn } from "../../state/lesson/words.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { count } from "../../ui/words.ts";
import css from "./lesson.module.css";

const SIGNS = { right: Check, wrong: X, undecided: CircleQuestionMark, missing: CircleDashed };

export function Sign({ grade = "missing" }: { grade: Grade | undefined }): VNode {
  const Icon = SIGNS[grade];
  return (
    <Icon class={css.sign} data-grade={grade} role="img" aria-label={grade === "missing" ? "not marked" : grade} />
  );
}

const Unchecked = ({ why }: { why: string | undefined }): VNode | null =>
  why ? <small title={why}> (unchecked)</small> : null;

function FixedLines({ lines }: { lines: string[] }): VNode {
  return (
    <li>
      <details class={css.fixed}>
        <summary>
          <Lock aria-hidden="true" /> {count(lines.length, "line")} must stay
        </summary>
        <pre>{lines.join("\n")}</pre>
      </details>
    </li>
  );
}

export function Required({ requirement, part }: { requirement: Requirement; part: number }): VNode {
  const { target, on, verdict } = requirement;
  const { grade, witness, unchecked } = mark.value?.parts?.[part] ?? {};
  const networks = verdict === "coverable" ? networksIn(on).replace(/^any /, "some ") : networksIn(on);
  return (
    <li>
      <Sign grade={grade} />
      <span>
        <Prose text={`${verdict === "coverable" ? "Possible:" : "Never"} \`${target}\` on ${networks}${links.value}`} />
        <Unchecked why={unchecked} />
      </span>
      {witness && (
        <Button
          label={`Play the run that shows ${target}`}
          icon={Play}
          look="quiet icon"
          onClick={() => showBreak(part)}
        />
      )}
    </li>
  );
}

function Guessed({ guess }: Course): VNode | null {
  const grade = mark.value?.grade;
  if (!guess) return null;
  const verdict = { right: "Right:", wrong: "Wrong:", undecided: "Undecided:", missing: "" }[grade ?? "missing"];
  return (
    <p class={css.task} role="status">
      <Sign grade={grade} />
      <span>
        <b>{verdict}</b> you guessed {guess === "coverable" ? "Yes" : "No"}.
        <Unchecked why={mark.value?.unchecked} />
      </span>
    </p>
  );
}

export function Task({ now }: { now: Course }): VNode | null {
  const page = pageOf(now);
  if (!page.exercise) return null;
  if (page.exercise === "guess") return <Guessed {...now} />;
  const networks = networksIn(page.on).replace(/^any (\w+)$/, "a $1 of your choice");
  return (
    <div class={css.task}>
      <ul aria-label="Your task">
        {requirements.value.map((requirement, part) => (
          <Required key={part} {...{ requirement, part }} />
        ))}
        {!!page.fixed?.length && page.exercise === "repair" && <FixedLines lines={page.fixed} />}
        {page.exercise === "run" && (
          <li>
            <Sign grade={mark.value?.grade === "right" ? "right" : undefined} />
            <span>
              <Prose text={`Make a run that shows ${goal.value} on ${networks}${links.value}`} />
            </span>
          </li>
        )}
      </ul>
      <Button
        label="Start over"
        icon={RotateCcw}
        look="quiet icon"
        disabled={!attemptAt(now.lesson, page)}
        onClick={() => confirmed("Throw your attempt at this exercise away?", startOver)}
      />
    </div>
  );
}
