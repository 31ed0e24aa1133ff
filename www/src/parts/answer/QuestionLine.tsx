/** The question as a sentence. A state and the topology are chosen in place; any other target in the builder. */

import { ArrowLeftRight } from "lucide-preact";
import type { VNode } from "preact";
import { model } from "../../state/document.ts";
import { setLossy } from "../../state/editing.ts";
import { isAboutOneNode } from "../../state/goals.ts";
import { chooseTopology } from "../../state/network/simulator.ts";
import { complain } from "../../state/notices.ts";
import {
  askAbout,
  chosenTarget,
  connectedOnly,
  goals,
  lossy,
  named,
  on,
  refusal,
  unread,
} from "../../state/question.ts";
import { CLASSES, join, type Kind, SHAPES, split } from "../../state/topologies.ts";
import { openSheet } from "../../state/view.ts";
import { list } from "../../ui/words.ts";
import css from "./answer.module.css";
import { type Phrase, phrase } from "./phrase.tsx";

/** The empty value stands for the text's own target. */
function StateChoice(): VNode {
  const { targets: own = [], states = [] } = model.value?.protocol ?? {};
  const chosen = chosenTarget.value ?? "";
  const options = states.map(({ name }) => name).filter((name) => own.length !== 1 || name !== own[0]);
  const several = chosen !== "" && !states.some(({ name }) => name === chosen);
  return (
    <select
      class="mono"
      aria-label="Target"
      value={several || options.includes(chosen) ? chosen : ""}
      onChange={(event) => {
        askAbout(event.currentTarget.value || undefined);
      }}
    >
      <option value="">{list(own, "disjunction") || "…"}</option>
      {several && <option value={chosen}>{refusal.value ? chosen : list(named.value, "disjunction")}</option>}
      {options.map((name) => (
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
      {connectedOnly.value && id === "graphs" ? "any connected graph" : label}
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
      {kind?.sizes?.map(({ name, min, max }, index) => (
        <label key={`${kind.id} ${name}`}>
          {" "}
          <input
            type="number"
            min={min}
            max={max}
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

function LinksChoice(): VNode {
  return (
    <button
      type="button"
      class={`menu ${css.links}`}
      data-lossy={lossy.value}
      title={
        lossy.value ? "Switch to links on which every broadcast arrives" : "Switch to links that may lose any broadcast"
      }
      onClick={() => setLossy(!lossy.value).catch(complain)}
    >
      {lossy.value ? "lossy links" : "reliable links"}
      <ArrowLeftRight aria-hidden="true" />
    </button>
  );
}

/** A net or a machine is asked about its own target in its own terms, and not by a state of its protocol. */
function ofOriginal(): Phrase | undefined {
  const { format, protocol } = model.value ?? {};
  if (protocol?.aim === undefined || chosenTarget.value !== undefined) return undefined;
  return { who: format === "minsky" ? "the machine" : "the net", what: ["reach ", <b key="">{protocol.aim}</b>] };
}

export function QuestionLine(): VNode {
  const original = ofOriginal();
  const { who, what } = original ?? phrase(goals.value);
  const links = model.value?.format === "bcast";
  const simple = !original && isAboutOneNode(goals.value);
  return (
    <div class={css.question} id="question" aria-busy={unread.value}>
      Can{" "}
      <button
        type="button"
        class="menu"
        title="Ask about several nodes, neighbours, every node, the end of a run, or runs that go on for ever"
        aria-haspopup="dialog"
        onClick={() => openSheet("target")}
      >
        {who}
      </button>{" "}
      {simple ? ["reach ", <StateChoice key="" />] : [what, ","]}{" "}
      <span class={css.where}>
        {original && "played "}on <TopologyChoice />
        {!links && "?"}
      </span>
      {links && (
        <>
          {" "}
          <span class={css.where}>
            with <LinksChoice />?
          </span>
        </>
      )}
    </div>
  );
}
