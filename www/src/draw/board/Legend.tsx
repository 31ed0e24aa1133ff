import type { ComponentChildren, JSX } from "preact";

/** A `basic` legend says only what a lecturer would say anyway, and is left out of a presentation. */
export function Legend({ basic, children }: { basic?: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <ul class="draw-legend" aria-label="Legend" data-basic={basic || undefined}>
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
