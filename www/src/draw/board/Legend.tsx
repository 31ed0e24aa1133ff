import type { ComponentChildren, JSX } from "preact";

export function Legend({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <ul class="draw-legend" aria-label="Legend">
      {children}
    </ul>
  );
}

/** An entry of a legend: a small picture, drawn around the origin, and what it means. */
export function Swatch({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <li>
      <svg viewBox="-9 -9 18 18" aria-hidden="true">
        {children}
      </svg>
      {name}
    </li>
  );
}
