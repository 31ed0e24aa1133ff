import { CirclePlus, Ellipsis, EyeOff, Minus, MoveUpRight, Pencil, Plus, Scan, Workflow } from "lucide-preact";
import type { JSX } from "preact";
import { pure } from "../pure.ts";

const ICONS = {
  vertex: CirclePlus,
  edge: MoveUpRight,
  tidy: Workflow,
  hide: EyeOff,
  edit: Pencil,
  in: Plus,
  out: Minus,
  fit: Scan,
  more: Ellipsis,
};

const Glyph = pure(({ icon }: { icon: keyof typeof ICONS }) => {
  const Icon = ICONS[icon];
  return <Icon aria-hidden="true" />;
});

interface ToolProps {
  icon: keyof typeof ICONS;
  /** The tooltip, and the name of a button without words. */
  hint: string;
  /** The name for screen readers, where the words alone say too little. */
  name?: string;
  pressed?: boolean;
  disabled?: boolean | undefined;
  onClick(): void;
  children?: string;
}

/** A button of a board's toolbar. */
export function Tool({ icon, hint, name, pressed, disabled, onClick, children }: ToolProps): JSX.Element {
  return (
    <button
      type="button"
      class={`draw-button draw-tool-${icon}`}
      title={hint}
      aria-label={name ?? children ?? hint}
      aria-pressed={pressed}
      {...{ disabled, onClick }}
    >
      <Glyph icon={icon} />
      {children && <span>{children}</span>}
    </button>
  );
}
