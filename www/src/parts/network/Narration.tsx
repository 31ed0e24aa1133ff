/** The present step in words, which is also what a screen reader hears of the animation. */

import type { ComponentChildren, VNode } from "preact";
import type { Frame, Trace } from "../../../../pkg/phasecast.js";
import { describeStart, loopOf, metAt } from "../../draw/run.ts";
import { answer } from "../../state/answers.ts";
import { model } from "../../state/document.ts";
import { concealed } from "../../state/lesson/course.ts";
import { ownSteps } from "../../state/network/original.ts";
import { length, playing, step } from "../../state/network/player.ts";
import { isRecorded, mode, network, shown, trace } from "../../state/network/run.ts";
import { on } from "../../state/question.ts";
import { isClass } from "../../state/topologies.ts";
import { Prose } from "../../ui/status.tsx";
import { count, list, sentence } from "../../ui/words.ts";
import { LoopNote } from "./LoopNote.tsx";
import css from "./network.module.css";
import { Guard, OwnAction } from "./OwnAction.tsx";

function describe(frame: Frame, names: string[]): ComponentChildren {
  const { sender, received, ignored, lost = [], guard, handshake } = frame;
  const who = (nodes: number[], one: string, many: string): string =>
    nodes.length ? ` ${list(nodes.map((node) => names[node] ?? ""))} ${nodes.length === 1 ? one : many} it.` : "";
  const partner = handshake ? received[0] : undefined;
  return (
    <>
      <b>{names[sender.node]}</b> {partner ? "hands" : frame.message === undefined ? "takes" : "broadcasts"}{" "}
      <OwnAction {...frame} />
      {partner && (
        <>
          {" "}
          to <b>{names[partner.node]}</b> alone,
        </>
      )}
      {guard && (
        <>
          {" "}
          <Guard guard={guard} />
        </>
      )}{" "}
      and moves to <code>{sender.to}</code>.
      {!partner &&
        who(
          received.map(({ node }) => node),
          "receives",
          "receive",
        )}
      {who(lost, "misses", "miss")}
      {who(ignored, "ignores", "ignore")}
    </>
  );
}

/** A net's or a machine's verdict counts its own steps, and the player counts those of the network. */
function scaleOfSteps(): string {
  const [own, format] = [ownSteps.value.length, model.value?.format];
  if (own === 0 || format === "bcast") return "";
  return ` They need ${count(length.value, "step")} to play ${count(own, "step")} of the ${format === "spec" ? "net" : "machine"}.`;
}

function opening(run: Trace, names: string[]): ComponentChildren {
  const role = shown.value?.role;
  if (role === "bare" && mode.value === "watch") {
    const which = isClass(on.value) ? "This is one network of the class." : "";
    const none = answer.value?.verdict === "uncoverable" ? "No run reaches the target." : "There is no run to show.";
    return `${concealed.value ? "" : none} ${which} Simulate it to try for yourself.`;
  }
  const kind =
    role === "tree" ? "The same run on a tree: " : role === "witness" && isRecorded.value ? "A recorded run: " : "";
  const [nodes, init] = [names.length, run.init];
  if (run.start) return `${kind}${count(nodes, "node")}, starting with ${describeStart(run, names)}.${scaleOfSteps()}`;
  return (
    <>
      {kind}
      {count(nodes, "node")}, {nodes > 1 && "all "}starting in <code>{init}</code>.{scaleOfSteps()}
    </>
  );
}

/** A state is covered once and for all. Any other goal may be met at one step and no longer at the next. */
function Success({ run, names }: { run: Trace; names: string[] }): VNode | null {
  const met = metAt(run, step.value);
  if (!met || loopOf(run)?.met) return null;
  const goal = shown.value?.target[met.goal];
  const who = met.paths.flat().map((node) => names[node] ?? "");
  if (goal === undefined || model.value?.protocol.states.some(({ name }) => name === goal)) {
    return run.coveredAt === step.value ? <strong>The target is covered.</strong> : null;
  }
  return (
    <strong>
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
      {run && names && !run.error && <LoopNote run={run} names={names} />}
      {run?.error && (
        <p class="muted" role="alert">
          This run no longer replays after {count(length.value, "step")}. <Prose text={sentence(run.error.message)} />
        </p>
      )}
    </div>
  );
}
