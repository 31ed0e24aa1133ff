/** The network with a run on it: the witness to watch, or a run made by hand. */

import { ChartNoAxesGantt, Network } from "lucide-preact";
import type { VNode } from "preact";
import { Chart, NetworkFigure, NetworkGraph } from "../../draw/index.ts";
import { solving } from "../../state/answers.ts";
import { model, opened, stale } from "../../state/document.ts";
import { applyEdit } from "../../state/editing.ts";
import { chart, graph } from "../../state/network/drawing.ts";
import { seek } from "../../state/network/player.ts";
import { current, mode, ownNetwork, replaying, shown, unrolling, witness } from "../../state/network/run.ts";
import * as simulator from "../../state/network/simulator.ts";
import { originalGraph } from "../../state/network/tree.ts";
import { media } from "../../state/signals.ts";
import { switches } from "../../state/view.ts";
import type { NetworkView } from "../../state/why/proof.ts";
import { chooseNetworkView, hasWhy, showsWhy } from "../../state/why/proof.ts";
import { Switch } from "../../ui/controls.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { sentence } from "../../ui/words.ts";
import { Outcome } from "../shared/Outcome.tsx";
import { ToggleItem, ViewMenu } from "../shared/view.tsx";
import { Moves } from "./Moves.tsx";
import { Narration } from "./Narration.tsx";
import css from "./network.module.css";
import { Player, PlayerItems } from "./Player.tsx";
import { Simulator } from "./Simulator.tsx";

const WhyNot = lazy(async () => (await import("../why/WhyNot.tsx")).WhyNot);

/** On a phone the simulator lies below the screen, so the moves are shown next to their node. */
const phone = media("(width < 44em), (height < 30em)");

function Graph(): VNode {
  const props = graph.value;
  if (!props) {
    const note = replaying.error.value ?? (stale.value || solving.error.value ? "there is no network to show" : "");
    return <p class="empty">{note ? sentence(note) : solving.slow.value && "If there is a run, it will play here."}</p>;
  }
  const simulating = mode.value === "simulate";
  const onEdit = model.value?.format !== "bcast" ? undefined : simulating ? simulator.editWhileSimulating : applyEdit;
  const picked = simulator.pickedNode.value;
  const picking = simulating && {
    picked,
    onPick: simulator.pick,
    onUnpick: simulator.unpick,
    movable: simulator.movable.value,
    blockers: simulator.blockers.value,
    byPicked: phone.value && picked !== undefined && <Moves node={picked} onFired={simulator.unpick} />,
  };
  return (
    <NetworkGraph
      key={opened.value}
      {...props}
      {...picking}
      own={ownNetwork.value}
      onEdit={onEdit}
      editKey={simulator.turns.value}
    />
  );
}

/** The graph whose unrolled tree is on show. */
function OriginalGraph(): VNode | null {
  const props = originalGraph.value;
  if (!props) return null;
  return (
    <figure class={css.original}>
      <NetworkFigure {...props} label="The graph that the tree copies" />
      <figcaption>The graph, before it is unrolled</figcaption>
    </figure>
  );
}

function Sequence(): VNode | null {
  const props = chart.value;
  return props ? <Chart {...props} onSeek={seek} /> : null;
}

function Views(): VNode {
  const why: [NetworkView, string][] = hasWhy.value ? [["why", "Why not?"]] : [];
  return (
    <Switch<NetworkView>
      label="What to do on the network"
      value={showsWhy.value ? "why" : mode.value}
      options={[...why, ["watch", "Watch"], ["simulate", "Simulate"]]}
      onChange={chooseNetworkView}
    />
  );
}

function Stage({ watching }: { watching: boolean }): VNode {
  return (
    <>
      {watching && <Outcome task={unrolling} doing="Growing the tree" />}
      <div class={css.stage} data-chart={switches.chart.value}>
        <div class="sides">
          <OriginalGraph />
          <div class="canvas">
            <Graph />
          </div>
          {switches.chart.value && (
            <div class="canvas">
              <Sequence />
            </div>
          )}
        </div>
        {!watching && <Simulator withMoves={!phone.value} />}
      </div>
    </>
  );
}

export function NetworkPane(): VNode {
  const why = showsWhy.value;
  const watching = mode.value === "watch";
  const outdated = !why && !current.value && shown.value !== undefined && shown.value.role !== "bare";
  return (
    <section class={`pane column ${css.network}`} id="network" aria-label="Network" aria-busy={outdated}>
      <div class="column">
        <div class="bar">
          <h2>Network</h2>
          <Views />
          <span class="gap" />
          <ViewMenu pane="network">
            {!why && (
              <ToggleItem
                label="Chart"
                icon={ChartNoAxesGantt}
                hint="Who says what to whom, step by step"
                name="chart"
              />
            )}
            {watching && witness.value && (
              <ToggleItem
                label="As a tree"
                icon={Network}
                hint="The same run on the unrolled network, which has no cycles"
                name="tree"
              />
            )}
            {!why && <PlayerItems />}
          </ViewMenu>
        </div>
        {why ? <WhyNot /> : <Stage watching={watching} />}
      </div>
      {!why && (
        <div class={css.deck}>
          <Narration />
          <Player />
        </div>
      )}
    </section>
  );
}
