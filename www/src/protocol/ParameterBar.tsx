/** The text's constants, and the switch between its families and their expansion. */
import { Ungroup } from "lucide-preact";
import type { VNode } from "preact";
import { applyEdit } from "../editor/index.ts";
import { model, stale } from "../state/document.ts";
import { complain } from "../state/notices.ts";
import { expanded } from "../state/view.ts";
import { Stepper, Toggle } from "../ui/controls.tsx";
import { count } from "../ui/words.ts";

export function ParameterBar(): VNode | null {
  if (!model.value) return null;
  const { constants, written, protocol } = model.value;
  return (
    <div class="parameters">
      {constants.map(({ name, value }) => (
        <Stepper
          key={name}
          label={`The constant ${name}`}
          name={name}
          value={value}
          less={[`Lower ${name}`, stale.value]}
          more={[`Raise ${name}`, stale.value]}
          onChange={(next) => applyEdit({ kind: "setConstant", name, value: next }).catch(complain)}
        />
      ))}
      <span class="gap muted">
        {count(protocol.stateCount, "state")}, {count(protocol.transitionCount, "transition")}
      </span>
      {written && <Toggle label="Expand" icon={Ungroup} hint="Draw every member of each family" state={expanded} />}
    </div>
  );
}
