/** What can be done to the selection. The bar shows these as buttons, and the keyboard finds them by key. */
import type { Editor, Item } from "./items.ts";
import type { Session } from "./useSession.ts";

export interface Command {
  label: string;
  /** As in `KeyboardEvent.key`. */
  key: string;
  pressed?: boolean;
  run(): void;
}

export function commandsFor(item: Item, editor: Editor, session: Session): Command[] {
  const remove = { label: "Delete", key: "Delete", run: () => session.send([editor.remove(item)], { pin: true }) };
  if (item.kind === "vertex") {
    return [
      { label: "Rename", key: "Enter", run: () => session.rename(item) },
      { label: "Connect", key: "c", run: () => session.seek({ for: "finish", from: item }) },
      ...(editor.marks?.(item.name) ?? []).map(({ label, key, on, edit }) => ({
        ...{ label, key, pressed: on },
        run: () => session.send([edit]),
      })),
      ...(editor.role(item.name) ? [{ label: "Role", key: "r", run: () => session.askRole(item) }] : []),
      remove,
    ];
  }
  if (!editor.arrows) return [remove];
  return [
    { label: "Relabel", key: "Enter", run: () => session.rename(item) },
    ...editor.arrows.commands(item).map((command) => ({
      ...command,
      run: () => ("form" in command ? session.open(command.form, item.box) : session.send(command.edits)),
    })),
    { label: "Move start", key: "s", run: () => session.seek({ for: "aim", edge: item, end: "from" }) },
    { label: "Move end", key: "e", run: () => session.seek({ for: "aim", edge: item, end: "to" }) },
    remove,
  ];
}
