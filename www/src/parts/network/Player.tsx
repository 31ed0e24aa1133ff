import { GitBranch, Pause, Play, SkipBack, StepBack, StepForward } from "lucide-preact";
import type { VNode } from "preact";
import { length, playing, SPEEDS, seek, setSpeed, speed, step, toggle } from "../../state/network/player.ts";
import { mode } from "../../state/network/run.ts";
import { branch } from "../../state/network/simulator.ts";
import { Button } from "../../ui/controls.tsx";
import css from "./network.module.css";

export function Player(): VNode {
  const [at, end] = [step.value, length.value];
  const running = playing.value && end > 0;
  return (
    <fieldset class={css.player} aria-label="Player">
      <Button
        label="Back to the start"
        icon={SkipBack}
        look="quiet icon wide-only"
        disabled={at === 0}
        onClick={() => seek(0)}
      />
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
        onClick={toggle}
      />
      <Button
        label="Next step"
        icon={StepForward}
        look="quiet icon"
        disabled={at === end}
        onClick={() => seek(at + 1)}
      />
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={`Step ${at} of ${end}`}
        max={end}
        value={at}
        disabled={end === 0}
        onInput={(event) => seek(event.currentTarget.valueAsNumber)}
      />
      <span class={css.counter}>
        {at} / {end}
      </span>
      <select aria-label="Speed" value={speed.value} onChange={(event) => setSpeed(Number(event.currentTarget.value))}>
        {SPEEDS.map((factor) => (
          <option key={factor} value={factor}>
            {factor}×
          </option>
        ))}
      </select>
      {mode.value === "watch" && (
        <Button
          label="Branch off"
          icon={GitBranch}
          look="quiet terse"
          hint="Go on by hand from this step"
          disabled={end === 0}
          onClick={() => branch(at)}
        />
      )}
    </fieldset>
  );
}
