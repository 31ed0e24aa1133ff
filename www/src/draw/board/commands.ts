/** What can be done to the selection. The bar shows these as buttons, and the keyboard finds them by key. */
import type { Editor, Item } from "./items.ts";
import type { Editing } from "./useEditing.ts";

export interface Command {
  label: string;
  /** As in `KeyboardEvent.key`. */
  key: string;
  pressed?: boolean;
  run(): void;
}

export function commandsFor(item: Item, editor: Editor, editing: Editing): Command[] {
  const remove = { label: "Delete", key: "Delete", run: () => editing.send([editor.remove(item)], { pin: true }) };
  if (item.kind === "vertex") {
    return [
      { label: "Rename", key: "Enter", run: () => editing.rename(item) },
      { label: "Connect", key: "c", run: () => editing.seek({ for: "finish", from: item }) },
      ...(editor.marks?.(item.name) ?? []).map(({ label, key, on, edit }) => ({
        ...{ label, key, pressed: on },
        run: () => editing.send([edit]),
      })),
      ...(editor.role(item.name) ? [{ label: "Role", key: "r", run: () => editing.askRole(item) }] : []),
      remove,
    ];
  }
  if (!editor.arrows) return [remove];
  return [
    { label: "Relabel", key: "Enter", run: () => editing.rename(item) },
    ...editor.arrows.commands(item).map((command) => ({
      ...command,
      run: () => ("form" in command ? editing.open(command.form, item.box) : editing.send(command.edits)),
    })),
    { label: "Move start", key: "s", run: () => editing.seek({ for: "aim", edge: item, end: "from" }) },
    { label: "Move end", key: "e", run: () => editing.seek({ for: "aim", edge: item, end: "to" }) },
    remove,
  ];
}
