import type { JSX } from "preact";
import { type Command, commandsFor } from "./commands.ts";
import type { Controls } from "./controls.ts";
import type { Editor, Item } from "./items.ts";
import { Refusal } from "./Prompt.tsx";
import type { AwaitedVertex } from "./useEditing.ts";

/** The strip under a drawing while something is selected, sought or refused. `refocus` returns to the drawing. */
export function Bar({ controls, refocus }: { controls: Controls; refocus(): void }): JSX.Element | null {
  const { editor, editing } = controls;
  const { selected, seeking, question, error } = editing;
  const strip = (words: JSX.Element, commands: Command[]): JSX.Element => (
    <div class="draw-bar">
      {words}
      {commands.map(({ label, key, pressed, run }) => (
        <button
          key={label}
          type="button"
          class="draw-button"
          title={`${label} (${key.length === 1 ? key.toUpperCase() : key})`}
          aria-keyshortcuts={key}
          aria-pressed={pressed}
          onClick={() => {
            refocus();
            run();
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
  if (question || editing.dialog) return null;
  if (error) return strip(<Refusal error={error} />, [{ label: "Close", key: "Escape", run: editing.cancel }]);
  if (editor && seeking)
    return strip(<p>{request(seeking, editor)}</p>, [{ label: "Cancel", key: "Escape", run: editing.cancel }]);
  if (!selected || (!editor && selected.kind === "vertex")) return null;
  return strip(
    <p class={editor && "draw-subject"}>{nameOf(selected)}</p>,
    editor ? commandsFor(selected, editor, editing) : [],
  );
}

function nameOf(item: Item): string {
  if (item.kind === "vertex") return item.name;
  return item.label === undefined ? `${item.from} – ${item.to}` : `${item.from} → ${item.to} : ${item.label}`;
}

export function request(seeking: AwaitedVertex, { nouns }: Editor): string {
  if (seeking.for === "start") return `Choose the ${nouns.vertex} where the ${nouns.edge} starts.`;
  if (seeking.for === "finish")
    return `From ${seeking.from.name} to which ${nouns.vertex}? Choose one, or a free spot.`;
  return `Choose the ${nouns.vertex} where it should ${seeking.end === "from" ? "start" : "end"}.`;
}
