/** A presenter's remote: through the run of a page, and on to the next page. */
import { solving } from "../state/answers.ts";
import { reading } from "../state/document.ts";
import { course } from "../state/lesson.ts";
import { length, position, seek, step } from "../state/player.ts";
import { replaying } from "../state/run.ts";
import { presenting } from "../state/view.ts";
import { pageOf, reveal, turnTo } from "./course.ts";

export function click(by: 1 | -1): void {
  const now = course.value;
  if (!now) return;
  const page = pageOf(now);
  // Steps before the one at which a page opens are left to the player, so that Back does not have to undo them all.
  const first = Math.min(page.step ?? 0, length.value);
  const coming = reading.busy.value || replaying.busy.value || (solving.busy.value && !solving.slow.value);
  if (now.editing || (by > 0 ? step.value < length.value : step.value > first)) seek(step.value + by);
  else if (by > 0 && now.concealed && page.exercise === "guess" && presenting.value) reveal();
  else if (by > 0 && coming && !now.concealed) position.value += 1;
  else turnTo(now.index + by);
}
