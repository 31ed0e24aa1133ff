/** The text's constants, and the switch between its families and their expansion. */

import { Ungroup } from "lucide-preact";
import type { VNode } from "preact";
import { model, stale } from "../../state/document.ts";
import { applyEdit } from "../../state/editing.ts";
import { complain } from "../../state/notices.ts";
import { Stepper } from "../../ui/controls.tsx";
import { count } from "../../ui/words.ts";
import { Toggle } from "../shared/view.tsx";
import css from "./protocol.module.css";

export function ParameterBar(): VNode | null {
  if (!model.value) return null;
  const { constants, written, protocol } = model.value;
  return (
    <div class={css.parameters}>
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
      {written && <Toggle label="Expand" icon={Ungroup} hint="Draw every member of each family" name="expanded" />}
    </div>
  );
}
