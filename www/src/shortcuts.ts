/** Keys that work anywhere on the page, unless a field or a drawing has taken them. */
import { editor } from "./editor/index.ts";
import { isTyping, pickFile, saveFile } from "./keep/files.ts";
import { length, seek, step, toggle } from "./state/player.ts";
import { enlarged, present, presenting, sheet } from "./state/view.ts";
import { shortcutOf } from "./ui/keys.ts";

const forward = (): void => seek(step.value + 1);
const back = (): void => seek(step.value - 1);

const FILE_KEYS: Record<string, () => void> = { s: saveFile, o: pickFile };
const PLAYER_KEYS: Record<string, () => void> = { ArrowRight: forward, ArrowLeft: back };
/** A presenter's remote sends the page keys. Outside a presentation they are left to scroll the page. */
const PRESENTING_KEYS: Record<string, () => void> = {
  PageDown: forward,
  PageUp: back,
  Home: () => seek(0),
  End: () => seek(length.value),
};

function leave(): void {
  if (enlarged.value) enlarged.value = undefined;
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
  return PLAYER_KEYS[key] ?? (presenting.value ? PRESENTING_KEYS[key] : undefined);
}

export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const action = event.defaultPrevented || event.altKey ? undefined : actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
