/** Says which steps of a run repeat for ever, and why that is fair or not. */

import type { ComponentChildren, VNode } from "preact";
import type { Trace } from "../../../../pkg/phasecast.js";
import type { Loop } from "../../draw/run.ts";
import { loopOf } from "../../draw/run.ts";
import { seek } from "../../state/network/player.ts";
import { shown } from "../../state/network/run.ts";
import { repeatLoop } from "../../state/network/simulator.ts";
import { list } from "../../ui/words.ts";
import css from "./network.module.css";

const MOST_MOMENTS = 3;

function fairness({ fair, resting }: Loop, names: string[]): ComponentChildren {
  const waiting = resting.filter(({ blockedAt }) => fair || blockedAt === undefined);
  const who = list(waiting.map(({ node }) => names[node] ?? ""));
  const one = waiting.length === 1;
  if (!fair) return `That is not fair: ${who} could move all the time, and never ${one ? "does" : "do"}.`;
  if (waiting.length === 0) return "That is fair: every node moves in the loop.";
  const moments = [...new Set(waiting.flatMap(({ blockedAt }) => blockedAt ?? []))].sort((a, b) => a - b);
  return (
    <>
      That is fair: {who} {one ? "never moves in the loop, but is" : "never move in the loop, but each is"} blocked{" "}
      {moments.slice(0, MOST_MOMENTS).map((steps, index) => (
        <span key={steps}>
          {index > 0 && " or "}
          <button type="button" onClick={() => seek(steps)}>
            {steps === 0 ? "at the start" : `after step ${steps}`}
          </button>
        </span>
      ))}
      {moments.length > MOST_MOMENTS && " or later"}.
    </>
  );
}

export function LoopNote({ run, names }: { run: Trace; names: string[] }): VNode | null {
  const loop = loopOf(run);
  if (!loop) return null;
  const [first, last] = [loop.from + 1, run.frames.length];
  const steps = first === last ? `Step ${last}` : `Steps ${first} ${first + 1 === last ? "and" : "to"} ${last}`;
  const goal = loop.fair && loop.met && shown.value?.target[loop.met.goal];
  const who = loop.met?.paths.flat().map((node) => names[node] ?? "") ?? [];
  return (
    <p class={css.loopNote} data-fair={loop.fair}>
      <b>{run.loop ? `${steps} repeat${first === last ? "s" : ""} for ever.` : `${steps} could repeat for ever.`}</b>{" "}
      {fairness(loop, names)}{" "}
      {goal && (
        <strong>
          The goal <code>{goal}</code> is met{who.length > 0 && ` by ${list(who)}`}.
        </strong>
      )}{" "}
      {run.closes && (
        <button type="button" onClick={repeatLoop}>
          Play the loop
        </button>
      )}
    </p>
  );
}
