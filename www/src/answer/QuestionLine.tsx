/** The question as a sentence, with the target and the topology to choose. */
import type { VNode } from "preact";
import { model } from "../state/document.ts";
import { chosenTarget, on, target } from "../state/question.ts";
import { chooseTopology } from "../state/simulator.ts";
import { CLASSES, join, type Kind, SHAPES, split } from "../state/topologies.ts";
import { list } from "../ui/words.ts";

function TargetChoice(): VNode {
  const { targets = [], states = [] } = model.value?.protocol ?? {};
  const others = states.filter(({ name }) => targets.length !== 1 || name !== targets[0]);
  return (
    <select
      class="mono"
      aria-label="Target"
      value={others.some(({ name }) => name === target.value) ? target.value : ""}
      onChange={(event) => {
        chosenTarget.value = event.currentTarget.value || undefined;
      }}
    >
      <option value="">{list(targets, "disjunction") || "…"}</option>
      {others.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
}

function TopologyChoice(): VNode {
  const { kind, sizes } = split(on.value);
  const drawn = model.value?.protocol.network !== undefined;
  const option = ({ id, label }: Kind): VNode => (
    <option key={id} value={id} disabled={id === "network" && !drawn}>
      {label}
    </option>
  );
  return (
    <>
      <select
        aria-label="Topology"
        value={kind?.id}
        onChange={({ currentTarget: { value } }) =>
          chooseTopology(join(value, split(value).kind?.sizes?.map(({ initial }) => initial) ?? []))
        }
      >
        <optgroup label="Every network of a class">{CLASSES.map(option)}</optgroup>
        <optgroup label="One network">{SHAPES.map(option)}</optgroup>
      </select>
      {kind?.sizes?.map(({ name, min }, index) => (
        <label key={`${kind.id} ${name}`}>
          <input
            type="number"
            min={min}
            defaultValue={sizes[index]}
            ref={(input) => {
              // While it is being typed in, the field may hold what is not yet a size.
              if (input && input !== document.activeElement) input.value = sizes[index] ?? "";
            }}
            onInput={({ currentTarget: { value } }) => {
              if (/^\d+$/.test(value))
                chooseTopology(
                  join(kind.id, kind.sizes?.map((_, i) => (i === index ? value : (sizes[i] ?? ""))) ?? []),
                );
            }}
          />{" "}
          {name.toLowerCase()}
        </label>
      ))}
    </>
  );
}

export function QuestionLine(): VNode {
  return (
    <div class="question">
      <span>Can a node reach</span>
      <TargetChoice />
      <span>on</span>
      <TopologyChoice />
      <span>?</span>
    </div>
  );
}
