/** The present step in words, which is also what a screen reader hears of the animation. */

import type { ComponentChildren, VNode } from "preact";
import type { Frame, Trace } from "../../../../pkg/phasecast.js";
import { describeStart, metAt } from "../../draw/run.ts";
import { answer } from "../../state/answers.ts";
import { model } from "../../state/document.ts";
import { concealed } from "../../state/lesson/course.ts";
import { length, playing, step } from "../../state/network/player.ts";
import { foreign, mode, network, shown, trace } from "../../state/network/run.ts";
import { on } from "../../state/question.ts";
import { isClass } from "../../state/topologies.ts";
import { OwnAction, Prose } from "../../ui/status.tsx";
import { count, list, sentence } from "../../ui/words.ts";
import css from "./network.module.css";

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

function opening(run: Trace, names: string[]): ComponentChildren {
  const role = shown.value?.role;
  if (role === "bare" && mode.value === "watch") {
    const which = isClass(on.value) ? "This is one network of the class." : "";
    const none = answer.value?.verdict === "uncoverable" ? "No run reaches the target." : "There is no run to show.";
    return `${concealed.value ? "" : none} ${which} Simulate it to try for yourself.`;
  }
  const kind =
    role === "tree" ? "The witness on a tree: " : role === "witness" && foreign.value ? "A recorded run: " : "";
  const [nodes, init] = [names.length, run.init];
  if (run.start) return `${kind}${count(nodes, "node")}, starting with ${describeStart(run, names)}.`;
  return (
    <>
      {kind}
      {count(nodes, "node")}, {nodes > 1 && "all "}starting in <code>{init}</code>.
    </>
  );
}

/** A state is covered once and for all. Any other goal may be met at one step and no longer at the next. */
function Success({ run, names }: { run: Trace; names: string[] }): VNode | null {
  const met = metAt(run, step.value);
  if (!met) return null;
  const goal = shown.value?.target[met.goal];
  const who = met.paths.flat().map((node) => names[node] ?? "");
  if (goal === undefined || model.value?.protocol.states.some(({ name }) => name === goal)) {
    return run.coveredAt === step.value ? <strong class="coverable">The target is covered.</strong> : null;
  }
  return (
    <strong class="coverable">
      The goal <code>{goal}</code> is met{who.length > 0 && ` by ${list(who)}`}.
    </strong>
  );
}

export function Narration(): VNode {
  const [run, names] = [trace.value, network.value?.names];
  const frame = run?.frames[step.value - 1];
  return (
    <div class={css.narration} aria-live={playing.value ? "off" : "polite"}>
      <p>
        {run && names && (frame ? describe(frame, names) : opening(run, names))}{" "}
        {run && names && <Success run={run} names={names} />}
      </p>
      {run?.error && (
        <p class="failed" role="alert">
          This run no longer replays after {count(length.value, "step")}. <Prose text={sentence(run.error.message)} />
        </p>
      )}
    </div>
  );
}
