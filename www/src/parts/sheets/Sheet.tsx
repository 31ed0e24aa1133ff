/** The dialog that holds everything a click away. */

import { X } from "lucide-preact";
import type { FunctionComponent, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { closeSheet, type SheetName, sheet } from "../../state/view.ts";
import { Button } from "../../ui/controls.tsx";
import css from "../../ui/dialog.module.css";
import { lazy } from "../../ui/lazy.tsx";
import { Repairs } from "../properties/Repairs.tsx";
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
  lessons: ["Lessons", lazy(async () => (await import("../lesson/Lessons.tsx")).Lessons)],
  lesson: ["Share this lesson", lazy(async () => (await import("../lesson/Sharing.tsx")).ShareLesson)],
  handin: ["Hand in", lazy(async () => (await import("../lesson/Sharing.tsx")).HandIn)],
  target: ["The question", lazy(async () => (await import("../question/Builder.tsx")).Builder)],
  repair: ["Suggest a repair", Repairs],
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
  const close = closeSheet;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape closes a dialog by itself
    <dialog
      ref={dialog}
      class={css.sheet}
      data-sheet={sheet.value}
      aria-label={title}
      onClose={close}
      onClick={(event) => event.target === dialog.current && close()}
    >
      <div class="bar">
        <h2>{title}</h2>
        <span class="gap" />
        <Button label="Close" icon={X} look="quiet icon" onClick={close} />
      </div>
      <div class={css.content}>
        <Content />
      </div>
    </dialog>
  );
}
