/** The present step in words, which is also what a screen reader hears of the animation. */
import type { ComponentChildren, VNode } from "preact";
import type { Frame } from "../../../pkg/phasecast.js";
import { answer } from "../state/answers.ts";
import { length, playing, step } from "../state/player.ts";
import { on } from "../state/question.ts";
import { foreign, mode, network, shown, trace } from "../state/run.ts";
import { isClass } from "../state/topologies.ts";
import { concealed } from "../state/view.ts";
import { OwnAction, Prose } from "../ui/status.tsx";
import { count, list, sentence } from "../ui/words.ts";

function describe(frame: Frame, names: string[]): ComponentChildren {
  const { sender, received, ignored } = frame;
  const who = (nodes: number[], verb: string): string =>
    nodes.length ? ` ${list(nodes.map((node) => names[node] ?? ""))} ${verb}${nodes.length === 1 ? "s" : ""} it.` : "";
  const internal = frame.message === undefined;
  return (
    <>
      <b>{names[sender.node]}</b> {internal ? "takes" : "broadcasts"} <OwnAction {...frame} /> and moves to{" "}
      <code>{sender.to}</code>.
      {who(
        received.map(({ node }) => node),
        "receive",
      )}
      {who(ignored, "ignore")}
    </>
  );
}

function opening(nodes: number, init: string): ComponentChildren {
  const role = shown.value?.role;
  if (role === "bare" && mode.value === "watch") {
    const which = isClass(on.value) ? "This is one network of the class." : "";
    const none = answer.value?.verdict === "uncoverable" ? "No run reaches the target." : "There is no run to show.";
    return `${concealed.value ? "" : none} ${which} Simulate it to try for yourself.`;
  }
  const kind =
    role === "tree" ? "The witness on a tree: " : role === "witness" && foreign.value ? "A recorded run: " : "";
  return (
    <>
      {kind}
      {count(nodes, "node")}, {nodes > 1 && "all "}starting in <code>{init}</code>.
    </>
  );
}

export function Narration(): VNode {
  const [run, names] = [trace.value, network.value?.names];
  const frame = run?.frames[step.value - 1];
  return (
    <div class="narration" aria-live={playing.value ? "off" : "polite"}>
      <p>
        {run && names && (frame ? describe(frame, names) : opening(names.length, run.init))}{" "}
        {run?.coveredAt === step.value && <strong class="coverable">The target is covered.</strong>}
      </p>
      {run?.error && (
        <p class="failed" role="alert">
          This run no longer replays after {count(length.value, "step")}. <Prose text={sentence(run.error.message)} />
        </p>
      )}
    </div>
  );
}
