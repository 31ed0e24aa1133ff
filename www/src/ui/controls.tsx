/** The page's buttons and switches. */
import type { Signal } from "@preact/signals";
import { type LucideIcon, Minus, Plus } from "lucide-preact";
import type { VNode } from "preact";

export interface ButtonProps {
  label: string;
  onClick: () => unknown;
  icon?: LucideIcon;
  /** Classes: quiet, primary, inviting, icon (never shows its label), terse (hides its label where space is short). */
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

/** A handler that sets a component's own signal. */
export const set =
  <T,>(target: Signal<T>, value: T) =>
  (): void => {
    target.value = value;
  };

interface SwitchProps<T> {
  label: string;
  value: T;
  options: (readonly [T, string])[];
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

interface StepperProps {
  label: string;
  name: string;
  value: number;
  /** The label of each button, and whether it is disabled. */
  less: [string, boolean];
  more: [string, boolean];
  onChange: (value: number) => unknown;
}

export function Stepper({ label, name, value, less, more, onChange }: StepperProps): VNode {
  return (
    <fieldset class="stepper" aria-label={label}>
      <Button label={less[0]} icon={Minus} look="icon" disabled={less[1]} onClick={() => onChange(value - 1)} />
      <output>
        <i>{name}</i> = {value}
      </output>
      <Button label={more[0]} icon={Plus} look="icon" disabled={more[1]} onClick={() => onChange(value + 1)} />
    </fieldset>
  );
}
