/** A component whose code is fetched when it is first shown. */
import { signal } from "@preact/signals";
import type { FunctionComponent } from "preact";
import { complain } from "../state/notices.ts";

export function lazy(load: () => Promise<FunctionComponent>): FunctionComponent {
  const loaded = signal<FunctionComponent>();
  return () => {
    const Loaded = loaded.value;
    if (Loaded) return <Loaded />;
    load().then((component) => {
      loaded.value = component;
    }, complain);
    return null;
  };
}
