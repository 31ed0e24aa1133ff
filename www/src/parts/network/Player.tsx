import { Gauge, Hand, Pause, Play, Repeat, SkipBack, StepBack, StepForward } from "lucide-preact";
import type { VNode } from "preact";
import { loopOf } from "../../draw/run.ts";
import { model } from "../../state/document.ts";
import * as player from "../../state/network/player.ts";
import { mode, trace } from "../../state/network/run.ts";
import { branch } from "../../state/network/simulator.ts";
import { Button } from "../../ui/controls.tsx";
import { MenuItem } from "../../ui/Menu.tsx";
import css from "./player.module.css";

const { length, seek, step } = player;

/** The slider, on which a bracket marks the steps that repeat. */
function Slider(): VNode {
  const [at, end] = [step.value, length.value];
  const from = loopOf(trace.value)?.from;
  return (
    <span class={css.slider}>
      {from !== undefined && (
        <span class={css.loop} data-loop-from={from} style={{ "--from": from / end }}>
          <Repeat aria-hidden="true" />
        </span>
      )}
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={`Step ${at} of ${end}${from !== undefined && at > from ? ", in the loop" : ""}`}
        max={end}
        value={at}
        disabled={end === 0}
        onInput={(event) => seek(event.currentTarget.valueAsNumber)}
      />
    </span>
  );
}

export function Player(): VNode {
  const [at, end] = [step.value, length.value];
  const running = player.playing.value && end > 0;
  const translated = model.value !== undefined && model.value.format !== "bcast";
  return (
    <fieldset class={css.player} aria-label="Player">
      <Button
        label="Previous step"
        icon={StepBack}
        look="quiet icon"
        disabled={at === 0}
        onClick={() => seek(at - 1)}
      />
      <Button
        label={running ? "Pause" : "Play"}
        icon={running ? Pause : Play}
        look={`primary icon ${css.play}`}
        disabled={end === 0}
        onClick={player.toggle}
      />
      <Button
        label="Next step"
        icon={StepForward}
        look="quiet icon"
        disabled={!player.hasNextStep.value}
        onClick={player.stepForward}
      />
      <Slider />
      <span class={css.counter}>
        {at} / {end}
        {translated && <small>network steps</small>}
      </span>
    </fieldset>
  );
}

/** The player's rarer commands, for the pane's menu. */
export function PlayerItems(): VNode {
  return (
    <>
      <MenuItem label="Back to the start" icon={SkipBack} disabled={step.value === 0} onClick={() => seek(0)} />
      {mode.value === "watch" && (
        <MenuItem
          label="Take over from here"
          icon={Hand}
          hint="Keep the steps so far, and choose the next ones yourself"
          disabled={length.value === 0}
          onClick={() => branch(step.value)}
        />
      )}
      <label class={css.speed}>
        <Gauge aria-hidden="true" />
        <span aria-hidden="true">Speed</span>
        <select
          aria-label="Speed"
          value={player.speed.value}
          onChange={(event) => player.setSpeed(Number(event.currentTarget.value))}
        >
          {player.SPEEDS.map((factor) => (
            <option key={factor} value={factor}>
              {factor}×
            </option>
          ))}
        </select>
      </label>
    </>
  );
}
