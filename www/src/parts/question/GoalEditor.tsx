/** One goal as rows of nodes to choose, link and count. Every change leaves a goal that asks for something. */

import { Plus, X } from "lucide-preact";
import type { VNode } from "preact";
import type { GoalView, PartView } from "../../../../pkg/phasecast.js";
import { model } from "../../state/document.ts";
import type { When } from "../../state/goals.ts";
import { oneNodeIn, whenOf, withWhen } from "../../state/goals.ts";
import { Button } from "../../ui/controls.tsx";
import css from "./builder.module.css";

interface Editing<T> {
  value: T;
  /** Without a value, it is taken out. */
  onChange: (value?: T) => void;
  /** It is all that the question asks, so it must stay. */
  last: boolean;
}

/** A list with one item replaced or taken out. */
export const spliced = <T,>(items: readonly T[], at: number, item?: T): T[] =>
  items.flatMap((old, index) => (index !== at ? [old] : item === undefined ? [] : [item]));

/** The states that one node may be in. Options are numbered, since any text may be a state's name. */
function Choice({ value, onChange, last, label }: Editing<string[]> & { label: string }): VNode {
  const states = model.value?.protocol.states.map(({ name }) => name) ?? [];
  const select = (at: number): VNode => {
    const present = value[at];
    const offered = [...new Set([...states, ...value])].filter((name) => name === present || !value.includes(name));
    const choose = (name?: string): void =>
      onChange(present === undefined && name !== undefined ? [...value, name] : spliced(value, at, name));
    return (
      <select
        key={at}
        class={present === undefined ? css.or : "mono"}
        aria-label={at === 0 ? label : `${label}, alternative ${at}`}
        value={present === undefined ? -1 : offered.indexOf(present)}
        onChange={(event) => choose(offered[Number(event.currentTarget.value)])}
      >
        {(present === undefined || value.length > 1) && <option value={-1}>{present ? "(take out)" : "or…"}</option>}
        {offered.map((name, index) => (
          <option key={name} value={index}>
            {name}
          </option>
        ))}
      </select>
    );
  };
  return (
    <span class={css.node}>
      {value.map((_, at) => [at > 0 && "or", select(at)])}
      {value.length < states.length && select(value.length)}
      {!last && <Button label={`Remove: ${label}`} icon={X} look="quiet icon" onClick={() => onChange()} />}
    </span>
  );
}

function Part({ value: { count, path }, onChange, last, row }: Editing<PartView> & { row: number }): VNode {
  const setPath = (next: string[][]): void => onChange(next.length ? { count, path: next } : undefined);
  return (
    <li>
      <label class={css.times}>
        <input
          type="number"
          min={1}
          aria-label={`How many of row ${row}`}
          ref={(input) => {
            // While it is being typed in, the field may hold what is not yet a count.
            if (input && input !== document.activeElement) input.value = String(count);
          }}
          onInput={({ currentTarget: { value } }) => /^[1-9]\d{0,5}$/.test(value) && onChange({ count: +value, path })}
        />
        ×
      </label>
      <div class={css.nodes}>
        {path.map((choice, at) => [
          at > 0 && <span key={`link ${at}`} class={css.link} role="img" aria-label="next to" />,
          <Choice
            key={at}
            label={`Row ${row}, node ${at + 1}`}
            value={choice}
            last={last && path.length === 1}
            onChange={(next) => setPath(spliced(path, at, next))}
          />,
        ])}
        <Button label="Neighbour" icon={Plus} look="quiet" onClick={() => setPath([...path, ...path.slice(-1)])} />
      </div>
    </li>
  );
}

const WHEN: Record<When, string> = {
  once: "at some moment",
  stuck: "when no node can move",
  forever: "from some point on, for ever",
  endless: "any run that never ends",
};

/** `fresh` is the state of a node that is added. */
export function GoalEditor({ value: goal, onChange, last, fresh }: Editing<GoalView> & { fresh: string }): VNode {
  const [{ parts, all }, when] = [goal, whenOf(goal)];
  // Being stuck and never ending are goals by themselves.
  const size = (it: GoalView): number => Number(Boolean(it.stuck || it.endless)) + it.parts.length + it.all.length;
  const changeWhen = (next: When): void => {
    const kept = withWhen(goal, next);
    onChange(size(kept) > 0 ? kept : withWhen(oneNodeIn(fresh), next));
  };
  const change = (patch: Partial<GoalView>): void => {
    const next = { ...goal, ...patch };
    onChange(size(next) > 0 ? next : undefined);
  };
  const alone = last && size(goal) === 1;
  const named = [...new Set(parts.flatMap(({ path }) => path.flat()))];
  return (
    <>
      <ul>
        {parts.map((part, at) => (
          <Part
            key={at}
            row={at + 1}
            value={part}
            last={alone}
            onChange={(next) => change({ parts: spliced(parts, at, next) })}
          />
        ))}
        {all.map((choice, at) => (
          <li key={`all ${at}`}>
            <span class={css.times}>All in</span>
            <Choice
              label="Every node"
              value={choice}
              last={alone}
              onChange={(next) => change({ all: spliced(all, at, next) })}
            />
          </li>
        ))}
      </ul>
      <div class="actions">
        {when !== "endless" && (
          <Button
            label="Another node"
            hint="A different node, anywhere in the network, at the same moment"
            icon={Plus}
            onClick={() => change({ parts: [...parts, { count: 1, path: [[fresh]] }] })}
          />
        )}
        {all.length === 0 && when !== "endless" && (
          <Button
            label="All nodes"
            hint="The states that every node must be in, also those named above"
            icon={Plus}
            onClick={() => change({ all: [named.length ? named : [fresh]] })}
          />
        )}
        <span class="gap" />
        <select
          aria-label="When"
          value={when}
          onChange={({ currentTarget }) => changeWhen(currentTarget.value as When)}
        >
          {Object.entries(WHEN).map(([option, words]) => (
            <option key={option} value={option}>
              {words}
            </option>
          ))}
        </select>
        {!last && <Button label="Remove this goal" icon={X} look="quiet icon" onClick={() => onChange()} />}
      </div>
    </>
  );
}
