/** The control for k, and the least k at which the target becomes coverable. */
import { FilePlus, Minus, Plus } from "lucide-preact";
import type { VNode } from "preact";
import { openDocument } from "../keep/navigation.ts";
import { k, leastK, MOST_PHASES, unfolding } from "../state/constructions.ts";
import { title, upToDate } from "../state/document.ts";
import { on } from "../state/question.ts";
import { concealed } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";
import { Outcome } from "../ui/status.tsx";

export function UnfoldingBar(): VNode {
  const made = unfolding.value.value;
  const open = (): void =>
    made && openDocument({ text: made.text, title: `${title.value}, ${made.phases}-unfolding`, on: on.value });
  return (
    <div class="unfolding">
      <fieldset class="stepper" aria-label="Phases of the unfolding">
        <Button label="Fewer phases" icon={Minus} look="icon" disabled={k.value <= 1} onClick={set(k, k.value - 1)} />
        <output>
          <i>k</i> = {k.value}
        </output>
        <Button
          label="More phases"
          icon={Plus}
          look="icon"
          disabled={k.value >= MOST_PHASES}
          onClick={set(k, k.value + 1)}
        />
      </fieldset>
      <div class="gap">
        <Outcome task={unfolding} doing="Unfolding" />
        {upToDate.value && (
          <Outcome task={leastK} doing="Finding the least k">
            {({ summary, phases }) =>
              typeof phases === "number" ? `${summary} This is ${k.value < phases ? "too few" : "enough"}.` : summary
            }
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
