/** How verdicts, actions and work in progress look, wherever they appear. */
import { Ban, CircleQuestionMark, LoaderCircle, type LucideIcon, Target } from "lucide-preact";
import type { VNode } from "preact";
import type { Progress, TransitionView, Verdict } from "../../../pkg/phasecast.js";

/** The answer to the question, and the paper's term for it. Neither is good or bad in itself. */
export const VERDICTS: Record<Verdict, { word: string; term?: string; icon: LucideIcon }> = {
  coverable: { word: "Yes", term: "coverable", icon: Target },
  uncoverable: { word: "No", term: "uncoverable", icon: Ban },
  unknown: { word: "Unknown", icon: CircleQuestionMark },
};

/** `unchecked` is the field of an answer: why no checker has confirmed it. */
export function VerdictMark({ verdict, unchecked }: { verdict: Verdict; unchecked?: string | undefined }): VNode {
  const { word, icon: Icon } = VERDICTS[verdict];
  return (
    <strong class={`mark ${verdict}`}>
      <Icon aria-hidden="true" />
      {word}
      {unchecked !== undefined && <small title={unchecked}>unchecked</small>}
    </strong>
  );
}

export const Spinner = (): VNode => <LoaderCircle class="spinner" aria-hidden="true" />;

const ACTION_LOOKS = {
  internal: "keyword",
  broadcast: "sent",
  handshake: "sent",
  receive: "received",
  default: "received",
};

export const Action = ({ action, kind }: { action: string; kind: TransitionView["kind"] | undefined }): VNode => (
  <code class={kind && ACTION_LOOKS[kind]}>{action}</code>
);

/** A message with its parts between backticks set as code. */
export const Prose = ({ text }: { text: string }): VNode => (
  <>{text.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>
);

export const describeProgress = ({ stage, count, seconds }: Progress): string =>
  `${stage}: ${count.toLocaleString("en")} so far, ${seconds.toFixed(1)} s`;
