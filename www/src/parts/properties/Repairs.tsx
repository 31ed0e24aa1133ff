/** The search for a repair, and each one that it finds as a difference in the text and in the drawing. */

import { Wrench } from "lucide-preact";
import type { VNode } from "preact";
import type { Repair, Repairs as RepairReport } from "../../../../pkg/phasecast.js";
import { Automaton } from "../../draw/index.ts";
import { model, opened } from "../../state/document.ts";
import { complain } from "../../state/notices.ts";
import { applyRepair, chooseRepair, previewed, repairable, repaired, repairing } from "../../state/repair.ts";
import { Button } from "../../ui/controls.tsx";
import { describeProgress, Prose } from "../../ui/status.tsx";
import { sentence } from "../../ui/words.ts";
import { Outcome } from "../shared/Outcome.tsx";
import css from "./repairs.module.css";

function Edits({ repair }: { repair: Repair }): VNode {
  return (
    <>
      <Prose text={repair.edits.map(sentence).join(" ")} />
      {repair.caveat && (
        <small>
          <Prose text={sentence(repair.caveat)} />
        </small>
      )}
    </>
  );
}

function Lines({ lines }: Pick<Repair, "lines">): VNode {
  return (
    <section class={css.lines} aria-label="The change to the text">
      {lines.map(({ line, removed, added }) => (
        <div key={line}>
          <small>Line {line}</small>
          {removed.map((text) => (
            <del key={text}>{text}</del>
          ))}
          {added.map((text) => (
            <ins key={text}>{text}</ins>
          ))}
        </div>
      ))}
    </section>
  );
}

function Drawn(): VNode {
  const [after, before] = [repaired.value.value, model.value?.written?.protocol ?? model.value?.protocol];
  return (
    <div class={`canvas ${css.drawn}`}>
      {after && before && <Automaton protocol={after} before={before} resetKey={opened.value} />}
    </div>
  );
}

function Found({ summary, repairs, advice }: RepairReport): VNode {
  const shown = previewed.value;
  return (
    <>
      <p role="status">
        <Prose text={sentence(summary)} />
      </p>
      {advice.map((it) => (
        <p key={it} class="basis">
          <Prose text={sentence(it)} />
        </p>
      ))}
      {shown && (
        <>
          <div class={css.repairs}>
            <div>
              <ul class={css.choices} aria-label="Repairs">
                {repairs.map((repair) => (
                  <li key={repair.text}>
                    <button type="button" aria-pressed={repair === shown} onClick={() => chooseRepair(repair)}>
                      <Edits repair={repair} />
                    </button>
                  </li>
                ))}
              </ul>
              <Lines lines={shown.lines} />
            </div>
            <Drawn />
          </div>
          <div class="actions">
            <span class="gap" />
            <Button
              label="Apply this repair"
              icon={Wrench}
              look="primary"
              onClick={() => applyRepair(shown).catch(complain)}
            />
          </div>
        </>
      )}
    </>
  );
}

export function Repairs(): VNode {
  const [found, progress] = [repairing.value.value, repairing.progress.value];
  if (!repairable.value) return <p>In an exercise, the repair is yours to find.</p>;
  if (found) return <Found {...found} />;
  return (
    <>
      <p>Phasecast tries small changes to the transitions, and keeps those after which all properties hold.</p>
      <Outcome task={repairing} doing="Looking for a repair" />
      {progress && <p class="muted">{sentence(describeProgress(progress))}</p>}
    </>
  );
}
