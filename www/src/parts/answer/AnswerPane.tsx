/** The question, its verdict, and the verdicts of the main classes side by side. */

import type { VNode } from "preact";
import { inRow, row, solving } from "../../state/answers.ts";
import { upToDate } from "../../state/document.ts";
import { chooseTopology } from "../../state/network/simulator.ts";
import { asked, on } from "../../state/question.ts";
import { Spinner, VerdictMark } from "../../ui/status.tsx";
import { Checklist } from "../properties/Checklist.tsx";
import css from "./answer.module.css";
import { QuestionLine } from "./QuestionLine.tsx";
import { VerdictLine } from "./VerdictLine.tsx";

/** A small picture of each class: its nodes, then its edges as a path. */
const GLYPHS: Record<string, [string, string]> = {
  lines: ["M3 14h0M14 14h0M25 14h0", "M3 14H25"],
  rings: ["M14 4h0M24 11.5h0M20 24h0M8 24h0M4 11.5h0", "M14 4 24 11.5 20 24H8L4 11.5Z"],
  stars: ["M14 15h0M14 4h0M24 12h0M20 24h0M8 24h0M4 12h0", "M14 4V15L24 12M4 12 14 15 20 24M14 15 8 24"],
  cliques: ["M5 5h0M23 5h0M23 23h0M5 23h0", "M5 5H23V23H5ZM5 5 23 23M23 5 5 23"],
  "graphs:5": ["M5 9h0M17 7h0M12 19h0M24 21h0", "M12 19 5 9 17 7 12 19 24 21"],
  graphs: ["M4 8h0M16 4h0M13 16h0M25 15h0M5 24h0M21 25h0", "M13 16 4 8 16 4 13 16 5 24M16 4 25 15 21 25 13 16"],
};

function ClassVerdict({ id, label, task }: (typeof row)[number]): VNode {
  const chosen = on.value === id;
  const { value, error, stopped, slow } = chosen ? solving : task;
  const open = upToDate.value && asked.value !== undefined;
  const verdict = open ? value.value?.verdict : undefined;
  const [nodes, edges] = GLYPHS[id] ?? [];
  const note = !open ? "–" : error.value ? "Failed" : stopped.value ? "Stopped" : "…";
  return (
    <button
      type="button"
      aria-pressed={chosen}
      data-class={id}
      data-answer={verdict}
      onClick={() => chooseTopology(id)}
    >
      <svg class={css.glyph} viewBox="0 0 28 28" aria-hidden="true">
        <path d={edges} stroke-width="1.2" />
        <path d={nodes} stroke-width="5.5" />
      </svg>
      <span>{label}</span>{" "}
      {verdict ? (
        <VerdictMark verdict={verdict} unchecked={value.value?.unchecked} />
      ) : (
        <span class="mark">{open && slow.value ? [<Spinner key="" />, "Deciding"] : note}</span>
      )}
      {verdict && value.value?.original?.translationOnly && <small> translation only</small>}
    </button>
  );
}

export function AnswerPane(): VNode {
  const classes = row.filter(inRow);
  return (
    <section class={`pane ${css.answer}`} id="answer" aria-label="Answer">
      <QuestionLine />
      <VerdictLine />
      <fieldset class={classes.length > 4 ? `${css.classes} ${css.many}` : css.classes} aria-label="Verdicts by class">
        {classes.map((member) => (
          <ClassVerdict key={member.id} {...member} />
        ))}
      </fieldset>
      <Checklist />
    </section>
  );
}
