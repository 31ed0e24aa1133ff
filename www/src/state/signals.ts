/**
 * How the state is built from signals. A module exports its variables read-only, and changes them in named actions.
 * Whatever must happen by itself is declared as a reaction, and importing a module starts none of them.
 */
import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";

type Variable<T> = [read: ReadonlySignal<T>, write: (value: T) => void];

export function variable<T>(initial: T): Variable<T>;
export function variable<T>(): Variable<T | undefined>;
export function variable<T>(initial?: T): Variable<T | undefined> {
  const held = signal(initial);
  const write = (value: T | undefined): void => {
    held.value = value;
  };
  return [held, write];
}

/** A computed value that keeps its identity while `key` stays the same, so that nothing downstream is done again. */
export function stable<T>(read: () => T, key: (value: T) => string | undefined = JSON.stringify): ReadonlySignal<T> {
  let kept: { value: T; key: string | undefined } | undefined;
  return computed(() => {
    const value = read();
    const next = key(value);
    if (!kept || kept.key !== next) kept = { value, key: next };
    return kept.value;
  });
}

type Reaction = Parameters<typeof effect>[0];

const reactions: Reaction[] = [];
/** How to end each reaction, while they run. */
let running: (() => void)[] | undefined;

/** Declares an effect. It runs from `startReactions` on, and again whenever a signal that it reads has changed. */
export function reaction(react: Reaction): void {
  reactions.push(react);
  running?.push(effect(react));
}

/** Starts the reactions in the order of their declaration, and returns the function that ends them. */
export function startReactions(): () => void {
  running = reactions.map((react) => effect(react));
  return () => {
    for (const end of running ?? []) end();
    running = undefined;
  };
}

/** Whether a media query matches. */
export function media(query: string): ReadonlySignal<boolean> {
  const [matches, setMatches] = variable(false);
  reaction(() => {
    const list = matchMedia(query);
    const update = (): void => setMatches(list.matches);
    update();
    list.addEventListener("change", update);
    return () => list.removeEventListener("change", update);
  });
  return matches;
}
