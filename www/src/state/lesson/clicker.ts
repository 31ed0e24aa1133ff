/** A presenter's remote: through the run of a page, and on to the next page. */

import { solving } from "../answers.ts";
import { reading } from "../document.ts";
import { goToStep, length, playing, position, seek, step } from "../network/player.ts";
import { replaying } from "../network/run.ts";
import { presenting } from "../view.ts";
import { course } from "./course.ts";
import { pageOf } from "./live.ts";
import { reveal, turnTo } from "./turning.ts";

/** Nobody clicks through more steps than this. Such a run is played by one click, and left by the next. */
const MOST_CLICKS = 30;

export function click(by: 1 | -1): void {
  const now = course.value;
  if (!now) return;
  const page = pageOf(now);
  // Steps before the one at which a page opens are left to the player, so that Back does not have to undo them all.
  const first = Math.min(page.step ?? 0, length.value);
  const coming = reading.busy.value || replaying.busy.value || (solving.busy.value && !solving.slow.value);
  if (by > 0 && !now.editing && length.value - first > MOST_CLICKS && step.value < length.value) {
    if (playing.value) turnTo(now.index + 1);
    else goToStep(step.value, true);
  } else if (now.editing || (by > 0 ? step.value < length.value : step.value > first)) seek(step.value + by);
  else if (by > 0 && now.concealed && page.exercise === "guess" && presenting.value) reveal();
  else if (by > 0 && coming && !now.concealed) goToStep(position.value + 1, playing.value);
  else turnTo(now.index + by);
}
