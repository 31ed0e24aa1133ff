/** Keys that work anywhere on the page, unless a field or a drawing has taken them. */

import { editor } from "../state/editing.ts";
import { isTyping, pickFile, saveFile } from "../state/keep/files.ts";
import { click } from "../state/lesson/clicker.ts";
import { course } from "../state/lesson/course.ts";
import { length, seek, step, stepForward, toggle } from "../state/network/player.ts";
import { enlarge, enlarged, present, presenting, sheet } from "../state/view.ts";
import { shortcutOf } from "../ui/keys.ts";

const back = (): void => seek(step.value - 1);

const advance = (by: 1 | -1): void => (course.value ? click(by) : by > 0 ? stepForward() : back());

const FILE_KEYS: Record<string, () => void> = { s: saveFile, o: pickFile };
const PLAYER_KEYS: Record<string, () => void> = { ArrowRight: stepForward, ArrowLeft: back };
/** A presenter's remote sends the page keys. Outside a presentation or a lesson they are left to scroll the page. */
const REMOTE_KEYS: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
const PRESENTING_KEYS: Record<string, () => void> = {
  ArrowRight: () => advance(1),
  ArrowLeft: () => advance(-1),
  Home: () => seek(0),
  End: () => seek(length.value),
};

function leave(): void {
  if (enlarged.value) enlarge(undefined);
  else present(false);
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  const { key, target } = event;
  const command = event.ctrlKey || event.metaKey;
  const letter = shortcutOf(event);
  if (command && !event.shiftKey && FILE_KEYS[letter]) return FILE_KEYS[letter];
  // The text and the drawings share one history. Any other field has its own.
  const inEditor = target instanceof Node && editor.value?.dom.contains(target);
  if (sheet.value || (isTyping(target) && !(command && inEditor))) return undefined;
  if (command && letter === "z") return event.shiftKey ? editor.value?.redo : editor.value?.undo;
  if (command) return letter === "y" ? editor.value?.redo : undefined;
  if (key === "Escape") return enlarged.value || presenting.value ? leave : undefined;
  if (key === " ") return target === document.body ? toggle : undefined;
  if (event.shiftKey || (target instanceof Element && target.matches("input, select"))) return undefined;
  return (presenting.value ? PRESENTING_KEYS[key] : undefined) ?? PLAYER_KEYS[key];
}

/** It comes first, or a list or a chart that was last clicked on would take the remote's keys for itself. */
function obeyRemote(event: KeyboardEvent): void {
  const by = REMOTE_KEYS[event.key];
  const busy = sheet.value || event.ctrlKey || event.metaKey || (isTyping(event.target) && !presenting.value);
  if (!by || busy || !(presenting.value || course.value)) return;
  event.preventDefault();
  event.stopPropagation();
  advance(by);
}

export function listenForShortcuts(): void {
  addEventListener("keydown", obeyRemote, true);
  addEventListener("keydown", (event) => {
    const action = event.defaultPrevented || event.altKey ? undefined : actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
