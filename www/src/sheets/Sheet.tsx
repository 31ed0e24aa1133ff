/** The dialog that holds everything a click away. */
import "../styles/sheets.css";
import { X } from "lucide-preact";
import type { FunctionComponent, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type SheetName, sheet } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";
import { Examples } from "./Examples.tsx";
import { Export } from "./Export.tsx";
import { Files } from "./Files.tsx";
import { Help } from "./Help.tsx";
import { Method } from "./Method.tsx";
import { Share } from "./Share.tsx";

const SHEETS: Record<SheetName, [string, FunctionComponent]> = {
  examples: ["Examples", Examples],
  files: ["Files", Files],
  export: ["Export", Export],
  share: ["Share", Share],
  method: ["How it was decided", Method],
  help: ["About Phasecast", Help],
};

export function Sheet(): VNode | null {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus({ preventScroll: true }));
  }, []);
  if (!sheet.value) return null;
  const [title, Content] = SHEETS[sheet.value];
  const close = set(sheet, undefined);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape closes a dialog by itself
    <dialog
      ref={dialog}
      class={`sheet ${sheet.value}`}
      aria-label={title}
      onClose={close}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <div class="bar">
        <h2>{title}</h2>
        <span class="gap" />
        <Button label="Close" icon={X} look="quiet icon" onClick={close} />
      </div>
      <div class="content">
        <Content />
      </div>
    </dialog>
  );
}
