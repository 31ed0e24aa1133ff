/** The protocol twice over: as an automaton or its unfolding, and as text. */
import { PaintBucket } from "lucide-preact";
import type { VNode } from "preact";
import { Automaton } from "../draw/index.ts";
import { applyEdit, editor } from "../editor/index.ts";
import { automaton, blank, shaded, shading } from "../state/constructions.ts";
import { model, stale } from "../state/document.ts";
import { concealed, expanded, hideDead, protocolView, sheet, showText } from "../state/view.ts";
import { Button, Enlarge, Switch, set, Toggle } from "../ui/controls.tsx";
import { lazy } from "../ui/lazy.tsx";
import { Splitter } from "../ui/Splitter.tsx";
import { Outcome } from "../ui/status.tsx";
import { count } from "../ui/words.ts";
import { TextPane } from "./TextPane.tsx";
import { UnfoldingBar } from "./UnfoldingBar.tsx";

const ParameterBar = lazy(async () => (await import("./ParameterBar.tsx")).ParameterBar);

const setHideDead = (hide: boolean): void => set(hideDead, hide)();

function Drawing(): VNode {
  const props = automaton.value;
  if (!props) return <p class="empty">{stale.value && "The automaton appears once the text has no error."}</p>;
  const derived = props.layered || (expanded.value && model.value?.written);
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
      onClick={set(sheet, "method")}
    />
  );
}

export function ProtocolPane(): VNode {
  const unfolded = protocolView.value === "unfolding";
  return (
    <section class="pane protocol" id="protocol" aria-label="Protocol" data-text={showText.value}>
      <div class="column">
        <div class="bar">
          <h2>Protocol</h2>
          <Switch
            label="View of the protocol"
            value={protocolView.value}
            options={[
              ["automaton", "Automaton"],
              ["unfolding", "Unfolding"],
            ]}
            onChange={(view) => set(protocolView, view)()}
          />
          <span class="gap" />
          <PhaseBound />
          {!unfolded && !concealed.value && (
            <Toggle
              label="Shade"
              icon={PaintBucket}
              hint="Shade each state by whether it is coverable"
              state={shaded}
            />
          )}
          <Enlarge pane="protocol" />
        </div>
        {!unfolded && (model.value?.written || !!model.value?.constants.length) && <ParameterBar />}
        {unfolded ? <UnfoldingBar /> : <Outcome task={shading} doing="Shading" />}
        <div class="canvas">
          <Drawing />
        </div>
      </div>
      {showText.value && <Splitter label="Height of the automaton" orientation="horizontal" initial={57} />}
      <TextPane />
    </section>
  );
}
