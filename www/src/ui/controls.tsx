/** The page's buttons and switches. */
import type { Signal } from "@preact/signals";
import { type LucideIcon, Maximize2, Minimize2 } from "lucide-preact";
import type { VNode } from "preact";
import { enlarged } from "../state/view.ts";

interface ButtonProps {
  label: string;
  onClick: () => unknown;
  icon?: LucideIcon;
  /** Classes: quiet, primary, icon (never shows its label), terse (hides its label where space is short). */
  look?: string;
  hint?: string;
  pressed?: boolean;
  disabled?: boolean;
}

/** A disabled button stays focusable, so that stepping to the end of a run does not lose the keyboard's place. */
export function Button({ label, onClick, icon: Icon, look = "", hint, pressed, disabled }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={hint ?? (/icon|terse/.test(look) ? label : undefined)}
      aria-pressed={pressed}
      aria-disabled={disabled || undefined}
      onClick={() => disabled || onClick()}
    >
      {Icon && <Icon aria-hidden="true" />}
      <span class="label">{label}</span>
    </button>
  );
}

/** A handler that sets a signal. */
export const set =
  <T,>(target: Signal<T>, value: T) =>
  (): void => {
    target.value = value;
  };

export function Toggle({ state, ...rest }: { state: Signal<boolean> } & Omit<ButtonProps, "onClick">): VNode {
  return <Button look="quiet terse" pressed={state.value} onClick={set(state, !state.value)} {...rest} />;
}

interface SwitchProps<T> {
  label: string;
  value: T;
  options: [T, string][];
  onChange: (value: T) => void;
}

export function Switch<T extends string>({ label, value, options, onChange }: SwitchProps<T>): VNode {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map(([option, name]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {name}
        </button>
      ))}
    </fieldset>
  );
}

export function Enlarge({ pane }: { pane: "protocol" | "network" }): VNode {
  const large = enlarged.value === pane;
  return (
    <Button
      label={large ? "Show all panes" : `Enlarge the ${pane}`}
      icon={large ? Minimize2 : Maximize2}
      look="quiet icon wide-only"
      onClick={set(enlarged, large ? undefined : pane)}
    />
  );
}
