/** Parts of the page whose code is fetched when it is first needed. */
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";

/** A part that does not arrive is reported by `app/trouble.ts`, whoever asked for it. */
export const loadPart = <T,>(load: () => Promise<T>, use: (part: T) => void): Promise<void> =>
  load().then(use, () => undefined);

export function lazy(load: () => Promise<FunctionComponent>): FunctionComponent {
  const loaded = signal<FunctionComponent>();
  return () => {
    const Loaded = loaded.value;
    if (Loaded) return <Loaded />;
    loadPart(load, (component) => {
      loaded.value = component;
    });
    return null;
  };
}
