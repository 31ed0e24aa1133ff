/** The dialog that holds everything a click away. */
import "../styles/sheets.css";
import { X } from "lucide-preact";
import type { FunctionComponent, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { loadLessons } from "../state/lesson.ts";
import { type SheetName, sheet } from "../state/view.ts";
import { Button, set } from "../ui/controls.tsx";
import { lazy } from "../ui/lazy.tsx";
import { Examples } from "./Examples.tsx";
import { Export } from "./Export.tsx";
import { Files } from "./Files.tsx";
import { Help } from "./Help.tsx";
import { Method } from "./Method.tsx";
import { Share } from "./Share.tsx";

/** These need the code of lessons, and the page must know that it is there. */
const ofLessons = (load: () => Promise<FunctionComponent>): FunctionComponent => lazy(() => loadLessons().then(load));

const SHEETS: Record<SheetName, [string, FunctionComponent]> = {
  examples: ["Examples", Examples],
  files: ["Files", Files],
  export: ["Export", Export],
  share: ["Share", Share],
  lessons: ["Lessons", ofLessons(async () => (await import("../lesson/Lessons.tsx")).Lessons)],
  lesson: ["Share this lesson", ofLessons(async () => (await import("../lesson/Sharing.tsx")).ShareLesson)],
  handin: ["Hand in", ofLessons(async () => (await import("../lesson/Sharing.tsx")).HandIn)],
  target: ["The question", lazy(async () => (await import("../question/Builder.tsx")).Builder)],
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
