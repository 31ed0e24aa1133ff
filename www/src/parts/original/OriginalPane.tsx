/** A net or a machine as itself, played in step with the network. */

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { OriginalView, RoundView } from "../../../../pkg/phasecast.js";
import { type Moment, tokensIn } from "../../draw/original/moment.ts";
import { Original } from "../../draw/original/Original.tsx";
import { isMachine } from "../../draw/original/sketch.ts";
import { opened, stale } from "../../state/document.ts";
import { following, moment, ownSteps, rounds, view } from "../../state/network/original.ts";
import { length, playback, playing, seek, step } from "../../state/network/player.ts";
import { list, sentence } from "../../ui/words.ts";
import css from "./original.module.css";

/** Of a long run, only the rounds near the present one get a button. */
const MOST_BUTTONS = 60;
const MOST_NAMED = 6;

/** The steps taken once a round is over, with all that follows from it. */
const lastStepOf = (index: number): number => (rounds.value[index + 1]?.begin ?? length.value + 1) - 1;

function nameOf(drawn: OriginalView, { kind, index }: RoundView): string {
  const rule = drawn.rules[index];
  if (kind !== "rule") return kind === "target" && isMachine(drawn) ? "halt" : kind;
  return rule ? (isMachine(drawn) ? rule.effect : `r${rule.number}`) : "rule";
}

function Rounds({ drawn, now }: { drawn: OriginalView; now: Moment }): VNode | null {
  const strip = useRef<HTMLOListElement>(null);
  const present = now.round ? rounds.value.indexOf(now.round) : -1;
  useEffect(() => {
    const [row, button] = [strip.current, strip.current?.querySelector<HTMLElement>("[aria-current]")];
    if (row && button) row.scrollLeft = button.offsetLeft - (row.clientWidth - button.offsetWidth) / 2;
  }, [present]);
  if (rounds.value.length === 0) return null;
  const first = Math.max(0, Math.min(present - MOST_BUTTONS / 2, rounds.value.length - MOST_BUTTONS));
  return (
    <ol ref={strip} aria-label={`The ${isMachine(drawn) ? "machine" : "net"}'s own run`}>
      {rounds.value.slice(first, first + MOST_BUTTONS).map((round, offset) => (
        <li key={first + offset}>
          <button
            type="button"
            aria-current={first + offset === present ? "step" : undefined}
            title={round.kind === "rule" ? drawn.rules[round.index]?.effect : undefined}
            onClick={() => seek(lastStepOf(first + offset))}
          >
            {nameOf(drawn, round)}
          </button>
        </li>
      ))}
    </ol>
  );
}

function counts(drawn: OriginalView, now: Moment): string {
  const all = drawn.places.map(({ name }, place) => ({ name, tokens: tokensIn(now, place) }));
  const named = all
    .filter(({ tokens }) => tokens > 0 || isMachine(drawn))
    .map(({ name, tokens }) => `${name} = ${tokens}`);
  if (named.length === 0) return "no place has a token";
  return named.length > MOST_NAMED ? `${named.length} places have tokens` : list(named);
}

function tell(drawn: OriginalView, now: Moment): ComponentChildren {
  const { round, broken } = now;
  const machine = isMachine(drawn);
  if (broken) return `The ${machine ? "head" : "centre"} has heard a word that fits no rule, and plays no further.`;
  if (!round) {
    if (rounds.value.length === 0) return undefined;
    return machine
      ? "First the nodes form a line. Its head will run the machine, and each cell can hold one unit."
      : "Each leaf of the network will be one token, and the centre will fire the rules.";
  }
  const over = step.value === lastStepOf(rounds.value.indexOf(round)) && round.end !== undefined;
  const state = over && round.kind !== "target" && ` Now ${counts(drawn, now)}.`;
  const rule = drawn.rules[round.index];
  if (round.kind === "start") return ["Leaves become the first tokens.", state];
  if (round.kind === "target") {
    return machine ? (
      "The head says that it halts, and only empty cells pass that on."
    ) : (
      <>
        The centre collects the target, <b>{drawn.targets[round.index]}</b>.
      </>
    );
  }
  return machine ? (
    <>
      Step {ownSteps.value.indexOf(round) + 1} of the machine's {ownSteps.value.length} is <b>{rule?.effect}</b>.{state}
    </>
  ) : (
    <>
      <b>Rule {rule?.number}</b> {rule?.effect}.{state}
    </>
  );
}

export function OriginalPane(): VNode {
  const [drawn, now] = [view.value, moment.value];
  if (!drawn || !now) return <p class="empty">{following.error.value && sentence(following.error.value)}</p>;
  const duration = 0.8 * (playback.value?.duration ?? 0);
  return (
    <div class={css.original}>
      <Original view={drawn} moment={now} stale={stale.value} resetKey={opened.value} duration={duration} />
      {rounds.value.length > 0 && (
        <div class={css.rounds}>
          <Rounds {...{ drawn, now }} />
          <p aria-live={playing.value ? "off" : "polite"}>{tell(drawn, now)}</p>
        </div>
      )}
    </div>
  );
}
