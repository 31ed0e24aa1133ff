/** How the answer was decided: the method, what it rests on, its key sets, and the protocol's place in the theory. */

import type { VNode } from "preact";
import type { Answer, Phases, TransitionView } from "../../../../pkg/phasecast.js";
import { answer } from "../../state/answers.ts";
import { model, upToDate } from "../../state/document.ts";
import { Action, Prose, VerdictMark } from "../../ui/status.tsx";
import { count, sentence } from "../../ui/words.ts";
import { Decidability } from "./Decidability.tsx";
import css from "./sheets.module.css";

const kindOf = (action: string): TransitionView["kind"] | undefined =>
  model.value?.protocol.transitions.find((transition) => transition.action === action)?.kind;

function Explanation({ found: { verdict, summary, explanation, checked, unchecked } }: { found: Answer }): VNode {
  const { title, how, basis, sets } = explanation;
  return (
    <>
      <p class={css.lead}>
        <VerdictMark verdict={verdict} unchecked={unchecked} /> {summary}
      </p>
      <h3>The method: {title}</h3>
      <p>{how}</p>
      <p class="basis">{basis}</p>
      {checked && verdict === "uncoverable" && (
        <p>A separate checker has confirmed a proof of this. “Why not?” shows it, in the network's place.</p>
      )}
      {unchecked && (
        <p class="failed">
          This answer was not checked. <Prose text={unchecked} />
        </p>
      )}
      {sets.map(({ name, about, items, total }) => (
        <details key={name} open={items.length <= 24}>
          <summary>
            {name} <small>{total.toLocaleString("en")}</small>
          </summary>
          <p class="muted">{about}</p>
          <ul class="chips">
            {items.map((item) => (
              <li key={item}>{item}</li>
            ))}
            {total > items.length && <li class="muted">and {count(total - items.length, "other")}</li>}
          </ul>
        </details>
      ))}
    </>
  );
}

function Bound({ phases: { syntactic, behavioural, conflict, caveat } }: { phases: Phases }): VNode {
  return (
    <>
      <h3>This protocol's phases</h3>
      <p>
        A phase is a stretch in which a node only broadcasts, or only receives.{" "}
        {behavioural === null
          ? "Here a node can keep switching between the two, so no bound holds."
          : `Here ${count(behavioural, "phase")} ${behavioural === 1 ? "is" : "are"} enough for everything a node can do.`}{" "}
        {syntactic !== null && `By the paper's definition it is ${syntactic}-phase-bounded.`}
        {syntactic === null &&
          behavioural !== null &&
          "The paper's definition, which gives each state one phase, is stricter:"}
      </p>
      {caveat && (
        <p>
          <Prose text={sentence(caveat)} />
        </p>
      )}
      {conflict && (
        <div class="basis">
          <p>
            <Prose text={conflict.message} />
          </p>
          {conflict.paths.map((path) => (
            <p key={path.join()} class={css.path} data-path>
              {path.map((part, index) =>
                index % 2 ? <Action key={index} action={part} kind={kindOf(part)} /> : <code key={index}>{part}</code>,
              )}
            </p>
          ))}
        </div>
      )}
    </>
  );
}

export function Method(): VNode {
  const phases = upToDate.value ? model.value?.phases : undefined;
  return (
    <>
      {answer.value ? <Explanation found={answer.value} /> : <p class={css.lead}>There is no answer yet.</p>}
      <h3>What can be decided</h3>
      <Decidability bound={phases?.behavioural} />
      {phases && <Bound phases={phases} />}
    </>
  );
}
