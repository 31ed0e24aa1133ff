import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { StateView, TransitionView } from "../../../../pkg/phasecast.js";
import type { Form } from "../board/items.ts";
import { Refusal } from "../board/Prompt.tsx";
import { nth } from "../plane/graph.ts";
import { labelOf } from "./diagram.ts";
import "./guard-form.css";
import { patternOf, QUANTIFIERS, rewrite, withTest } from "./guards.ts";

type GuardFormProps = Parameters<Form>[0] & {
  /** The transitions of one arrow that can have a guard. */
  transitions: readonly TransitionView[];
  states: readonly StateView[];
};

/** Builds a guard as a sentence: "only when no neighbour is in …". A test is added to those that it has. */
export function GuardForm({ transitions, states, send, cancel, error }: GuardFormProps): JSX.Element {
  const [index, setIndex] = useState(0);
  const [quantifier, setQuantifier] = useState<string>(QUANTIFIERS[0][0]);
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector("select")?.focus({ preventScroll: true }), []);
  const transition = nth(transitions, index);
  const { action } = transition;
  const patterns = states.map(patternOf);
  const guard = withTest(
    transition.guard,
    quantifier,
    patterns.filter((pattern) => chosen.includes(pattern)),
  );
  const toggle = (pattern: string): void =>
    setChosen(chosen.includes(pattern) ? chosen.filter((other) => other !== pattern) : [...chosen, pattern]);
  return (
    <form
      class="draw-prompt draw-guard-form"
      ref={form}
      aria-label={`Guard of ${transition.from} → ${transition.to}`}
      onSubmit={(event) => {
        event.preventDefault();
        send([rewrite(transition, { action, guard })]);
      }}
      onKeyDown={(event) => {
        if (event.key !== "Escape") return;
        event.preventDefault();
        cancel();
      }}
    >
      {transitions.length > 1 && (
        <select aria-label="Action" value={index} onChange={(event) => setIndex(Number(event.currentTarget.value))}>
          {transitions.map((option, place) => (
            <option key={place} value={place}>
              {labelOf(option)}
            </option>
          ))}
        </select>
      )}
      <p>
        {transition.guard ? "And only when " : "Only when "}
        <select
          aria-label="How many neighbours"
          value={quantifier}
          onChange={(event) => setQuantifier(event.currentTarget.value)}
        >
          {QUANTIFIERS.map(([spelling, words]) => (
            <option key={spelling} value={spelling}>
              {words}
            </option>
          ))}
        </select>{" "}
        in
      </p>
      <fieldset class="draw-suggestions" aria-label="States of the neighbours">
        {patterns.map((pattern) => (
          <button
            key={pattern}
            type="button"
            class="draw-button"
            aria-pressed={chosen.includes(pattern)}
            onClick={() => toggle(pattern)}
          >
            {pattern}
          </button>
        ))}
      </fieldset>
      <output>{guard ? labelOf({ ...transition, guard }) : "Choose one state or several."}</output>
      <div>
        <button type="submit" class="draw-button draw-primary" disabled={chosen.length === 0}>
          OK
        </button>
        <button type="button" class="draw-button" onClick={cancel}>
          Cancel
        </button>
        {transition.guard && (
          <button
            type="button"
            class="draw-button"
            onClick={() => send([rewrite(transition, { action, guard: undefined })])}
          >
            Remove the guard
          </button>
        )}
      </div>
      {error && <Refusal error={error} />}
    </form>
  );
}
