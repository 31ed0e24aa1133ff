/** The step that the goal would need, drawn with what becomes of it. */

import { ArrowRight, Ban } from "lucide-preact";
import type { VNode } from "preact";
import type { Cause } from "../../../../pkg/phasecast.js";
import { Pattern } from "../../draw/network/Pattern.tsx";
import { Action } from "../../ui/status.tsx";
import css from "./why.module.css";

export function Label({ action }: { action: string }): VNode {
  const sent = action.startsWith("!!") ? "broadcast" : "handshake";
  return (
    <Action action={action} kind={action.startsWith("?") ? "receive" : action.startsWith("!") ? sent : "internal"} />
  );
}

export function FailedStep({ cause: { before, sender, action, after, sentence } }: { cause: Cause }): VNode {
  return (
    <figure class={css.cause} aria-label={sentence.replaceAll("`", "")}>
      <Pattern {...before} sender={sender} />
      <span class={css.arrow}>
        <Label action={action} />
        <ArrowRight aria-hidden="true" />
      </span>
      {after ? (
        <Pattern {...after} />
      ) : (
        <span class={css.stop}>
          <Ban aria-hidden="true" />
          never happens
        </span>
      )}
    </figure>
  );
}
