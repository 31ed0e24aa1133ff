/** The protocol twice over: as an automaton or its unfolding, and as text. */

import { Layers, PaintBucket, Rows3 } from "lucide-preact";
import type { VNode } from "preact";
import type { StateVerdict } from "../../../../pkg/phasecast.js";
import { Automaton } from "../../draw/index.ts";
import { automaton, blank, shading } from "../../state/constructions.ts";
import { model, stale } from "../../state/document.ts";
import { applyEdit, editor } from "../../state/editing.ts";
import { concealed } from "../../state/lesson/course.ts";
import {
  openSheet,
  setSwitch,
  showAutomaton,
  showPhases,
  showText,
  showUnfolding,
  switches,
  unfolded,
} from "../../state/view.ts";
import { Button, Switch } from "../../ui/controls.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { MenuItem } from "../../ui/Menu.tsx";
import { Splitter } from "../../ui/Splitter.tsx";
import { Prose } from "../../ui/status.tsx";
import { count, list } from "../../ui/words.ts";
import { Outcome } from "../shared/Outcome.tsx";
import { ToggleItem, ViewMenu } from "../shared/view.tsx";
import css from "./protocol.module.css";
import { TextPane } from "./TextPane.tsx";
import { UnfoldingBar } from "./UnfoldingBar.tsx";

const ParameterBar = lazy(async () => (await import("./ParameterBar.tsx")).ParameterBar);
const OriginalPane = lazy(async () => (await import("../original/OriginalPane.tsx")).OriginalPane);

const ORIGINALS = { bcast: undefined, spec: "Net", minsky: "Machine" };

function show(view: "original" | "automaton" | "unfolding"): void {
  if (view === "unfolding") showUnfolding();
  else showAutomaton();
  setSwitch("translated", view !== "original" && model.value?.format !== "bcast");
}

const setHideDead = (hide: boolean): void => setSwitch("hideDead", hide);

function Drawing(): VNode {
  const props = automaton.value;
  if (!props) return <p class="empty">{stale.value && "The automaton appears once the text has no error."}</p>;
  const derived = props.layered || (switches.expanded.value && model.value?.written);
  const editable = !derived && (blank.value || model.value?.format === "bcast");
  return (
    <Automaton
      {...props}
      onHideDead={setHideDead}
      onEdit={editable ? applyEdit : undefined}
      onReveal={
        !props.layered && model.value?.format === "bcast" ? (span) => editor.value?.reveal(span, false) : undefined
      }
    />
  );
}

function PhaseBound(): VNode | null {
  const bound = model.value?.phases.behavioural;
  if (bound === undefined) return null;
  return (
    <Button
      label={bound === null ? "No phase bound" : count(bound, "phase")}
      look="tag"
      hint="How often a node can switch between broadcasting and receiving, and what follows from that"
      onClick={() => openSheet("method")}
    />
  );
}

function Unchecked({ shaded }: { shaded: StateVerdict[] }): VNode | null {
  const names = shaded.filter(({ checked }) => checked === false).map(({ state }) => `\`${state}\``);
  return names.length > 0 ? (
    <span class="muted">
      <Prose text={`The shading of ${list(names)} was not checked.`} />
    </span>
  ) : null;
}

/** The automaton has rivals to choose from only for a net or a machine, or once someone has asked about phases. */
function Bar({ original, itself }: { original: string | undefined; itself: boolean }): VNode {
  const phases = showPhases.value;
  const choice = original !== undefined || phases || unfolded.value;
  return (
    <div class="bar">
      <h2>Protocol</h2>
      {choice && (
        <Switch
          label="What is drawn"
          value={itself ? "original" : unfolded.value ? "unfolding" : "automaton"}
          options={[
            ...(original ? [["original", original] as const] : []),
            ["automaton", original ? "Translation" : "Automaton"],
            ["unfolding", "Unfolding"],
          ]}
          onChange={show}
        />
      )}
      <span class="gap" />
      {(phases || unfolded.value) && !itself && <PhaseBound />}
      <ViewMenu pane="protocol">
        {!unfolded.value && !itself && !concealed.value && (
          <ToggleItem
            label="Shade"
            icon={PaintBucket}
            hint="Mark each state by whether a node can reach it"
            name="shade"
          />
        )}
        <MenuItem
          label="Phases"
          icon={Layers}
          hint="How often a node turns from talking to listening, or back"
          pressed={phases}
          onClick={() => setSwitch("hidePhases", phases)}
        />
        {!choice && (
          <MenuItem
            label="Unfolding"
            icon={Rows3}
            hint="The protocol, cut down to a few phases"
            onClick={() => show("unfolding")}
          />
        )}
      </ViewMenu>
    </div>
  );
}

export function ProtocolPane(): VNode {
  const original = ORIGINALS[model.value?.format ?? "bcast"];
  const itself = original !== undefined && !unfolded.value && !switches.translated.value;
  return (
    <section class={`pane ${css.protocol}`} id="protocol" aria-label="Protocol" data-text={showText.value}>
      <div class="column">
        <Bar {...{ original, itself }} />
        {!unfolded.value && (model.value?.written || !!model.value?.constants.length) && <ParameterBar />}
        {unfolded.value ? (
          <UnfoldingBar />
        ) : (
          <Outcome task={shading} doing="Shading">
            {(shaded) => <Unchecked shaded={shaded} />}
          </Outcome>
        )}
        <div class="canvas">{itself ? <OriginalPane /> : <Drawing />}</div>
      </div>
      {showText.value && <Splitter label="Height of the automaton" orientation="horizontal" initial={57} />}
      <TextPane />
    </section>
  );
}
