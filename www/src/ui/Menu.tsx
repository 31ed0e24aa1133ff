/** A button that opens a list of further commands. They are ordinary buttons, which Tab and the arrow keys reach. */

import { useSignal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import { Check } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { ButtonProps } from "./controls.tsx";
import { set } from "./controls.tsx";
import css from "./menu.module.css";

interface MenuProps {
  /** Its name, which must be unique on the page. */
  label: string;
  /** What the button shows, if that is shorter than its name. */
  caption?: string;
  icon: LucideIcon;
  children: ComponentChildren;
}

const MOVES: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function Menu({ label, caption, icon: Icon, children }: MenuProps): VNode {
  const open = useSignal(false);
  const [frame, opener] = [useRef<HTMLDivElement>(null), useRef<HTMLButtonElement>(null)];
  const close = (): void => {
    open.value = false;
    opener.current?.focus({ preventScroll: true });
  };
  useLayoutEffect(() => {
    if (!open.value) return;
    frame.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
    const leave = ({ target }: Event): void => {
      if (!frame.current?.contains(target as Node)) open.value = false;
    };
    const events = ["pointerdown", "focusin"];
    for (const type of events) addEventListener(type, leave, true);
    return () => {
      for (const type of events) removeEventListener(type, leave, true);
    };
  }, [open.value]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = event.target instanceof HTMLSelectElement ? undefined : MOVES[event.key];
    if (!open.value || !(move || event.key === "Escape")) return;
    event.preventDefault();
    const stops = [...(frame.current?.querySelectorAll<HTMLElement>("button, select") ?? [])];
    const shown = stops.filter(({ offsetParent }) => offsetParent);
    if (move) shown.at((shown.indexOf(event.target as HTMLElement) + move) % shown.length)?.focus();
    else close();
  };
  // Before the command runs, so that a dialog which it opens gives the focus back to the menu's button.
  const closeOnCommand = ({ target }: Event): void => {
    if ((target as Element).closest("button")) close();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are those pressed on the buttons within
    <div class={css.menu} ref={frame} onKeyDown={onKeyDown} data-menu>
      <button
        type="button"
        ref={opener}
        class={caption ? "button quiet" : "button quiet icon"}
        aria-label={label}
        title={caption ? undefined : label}
        aria-expanded={open.value}
        onClick={set(open, !open.value)}
      >
        <Icon aria-hidden="true" />
        {caption}
      </button>
      <div class={css.items} hidden={!open.value} onClickCapture={closeOnCommand}>
        {children}
      </div>
    </div>
  );
}

/** One command of a menu. Its `hint` is written out below its label. */
export function MenuItem({ label, onClick, icon: Icon, look = "", hint, pressed, disabled }: ButtonProps): VNode {
  const id = useId();
  return (
    <div class={`${css.item} ${look}`}>
      {Icon && <Icon aria-hidden="true" />}
      <div>
        <button
          type="button"
          aria-describedby={hint && id}
          aria-pressed={pressed}
          aria-disabled={disabled || undefined}
          onClick={() => disabled || onClick()}
        >
          {label}
        </button>
        {hint && <small id={id}>{hint}</small>}
      </div>
      {pressed && <Check aria-hidden="true" class={css.on} />}
    </div>
  );
}
