/** The control for k, and the least k at which the target becomes coverable. */

import { FilePlus } from "lucide-preact";
import type { VNode } from "preact";
import { leastK, unfolding } from "../../state/constructions.ts";
import { title, upToDate } from "../../state/document.ts";
import { openDocument } from "../../state/keep/open.ts";
import { MOST_PHASES } from "../../state/keep/snapshot.ts";
import { concealed } from "../../state/lesson/course.ts";
import { on } from "../../state/question.ts";
import { k, showUnfolding } from "../../state/view.ts";
import { Button, Stepper } from "../../ui/controls.tsx";
import { Outcome } from "../shared/Outcome.tsx";
import css from "./protocol.module.css";

export function UnfoldingBar(): VNode {
  const made = unfolding.value.value;
  const open = (): void =>
    made && openDocument({ text: made.text, title: `${title.value}, ${made.phases}-unfolding`, on: on.value });
  return (
    <div class={css.unfolding}>
      <Stepper
        label="Phases of the unfolding"
        name="k"
        value={k.value}
        less={["Fewer phases", k.value <= 1]}
        more={["More phases", k.value >= MOST_PHASES]}
        onChange={showUnfolding}
      />
      <div class="gap">
        <Outcome task={unfolding} doing="Unfolding" />
        {upToDate.value && (
          <Outcome task={leastK} doing="Finding the least k">
            {({ summary, phases, checked }) => [
              summary,
              typeof phases === "number" && ` This is ${k.value < phases ? "too few" : "enough"}.`,
              checked === false && " It was not checked.",
            ]}
          </Outcome>
        )}
      </div>
      <Button
        label="Open the unfolding as a document"
        icon={FilePlus}
        look="quiet icon"
        disabled={!made || concealed.value}
        onClick={open}
      />
    </div>
  );
}
