import type { VNode } from "preact";
import type { Move } from "../../../../pkg/phasecast.js";
import { Action } from "../../ui/status.tsx";
import css from "./network.module.css";

/** What a node does of its own accord, in the colour that it has in the drawings. */
export const OwnAction = ({ action, message, handshake }: Pick<Move, "action" | "message" | "handshake">): VNode =>
  handshake ? (
    <code class={css.handshake}>{action}</code>
  ) : (
    <Action action={action} kind={message === undefined ? "internal" : "broadcast"} />
  );

export const Guard = ({ guard }: { guard: string }): VNode => <code class={css.guard}>when {guard}</code>;
