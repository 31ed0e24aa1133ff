/** The network with a run on it: the witness to watch, or a run made by hand. */
import { batch, computed } from "@preact/signals";
import { ChartNoAxesGantt, Network } from "lucide-preact";
import type { VNode } from "preact";
import type { Edit } from "../../../pkg/phasecast.js";
import { Chart, NetworkGraph } from "../draw/index.ts";
import { applyEdit } from "../editor/index.ts";
import { solving } from "../state/answers.ts";
import { model, opened, stale } from "../state/document.ts";
import { seek } from "../state/player.ts";
import { asTree, current, mode, ownNetwork, replaying, shown, unravelling, witness } from "../state/run.ts";
import { adopt, moves, picked, setMode } from "../state/simulator.ts";
import { showChart } from "../state/view.ts";
import { hasWhy, prefersWhy, showsWhy } from "../state/why.ts";
import { Enlarge, Switch, set, Toggle } from "../ui/controls.tsx";
import { lazy } from "../ui/lazy.tsx";
import { Outcome } from "../ui/status.tsx";
import { sentence } from "../ui/words.ts";
import { chart, graph } from "./drawing.ts";
import { Narration } from "./Narration.tsx";
import { Player } from "./Player.tsx";
import { Simulator } from "./Simulator.tsx";

const WhyNot = lazy(async () => (await import("../why/WhyNot.tsx")).WhyNot);

const movable = computed(() => [...new Set(moves.latest.value?.map(({ node }) => node))]);
const pick = (node: number): void => set(picked, node)();

/** These leave the nodes and links as they are, so a run stays a run. */
const COSMETIC: Edit["kind"][] = ["setNetwork", "moveNodes", "renameNode", "clearPositions"];

/** On a changed network the simulator starts afresh. Its Undo brings the run back. */
async function editWhileSimulating(edit: Edit, joined: boolean): Promise<void> {
  await applyEdit(edit, joined);
  batch(() => {
    mode.value = "simulate";
    if (!COSMETIC.includes(edit.kind)) adopt(undefined);
  });
}

function Graph(): VNode {
  const props = graph.value;
  if (!props) {
    const note = replaying.error.value ?? (stale.value || solving.error.value ? "there is no network to show" : "");
    return <p class="empty">{note ? sentence(note) : solving.slow.value && "If there is a run, it will play here."}</p>;
  }
  const simulating = mode.value === "simulate";
  const onEdit = model.value?.format !== "bcast" ? undefined : simulating ? editWhileSimulating : applyEdit;
  const picking = simulating && { onPick: pick, picked: picked.value, movable: movable.value };
  return <NetworkGraph key={opened.value} {...props} {...picking} own={ownNetwork.value} onEdit={onEdit} />;
}

function Sequence(): VNode | null {
  const props = chart.value;
  return props ? <Chart {...props} onSeek={seek} /> : null;
}

type View = typeof mode.value | "why";

function Views(): VNode {
  const why: [View, string][] = hasWhy.value ? [["why", "Why not?"]] : [];
  const choose = (view: View): void =>
    batch(() => {
      if (hasWhy.value && view !== "simulate") prefersWhy.value = view === "why";
      setMode(view === "why" ? "watch" : view);
    });
  return (
    <Switch<View>
      label="What to do on the network"
      value={showsWhy.value ? "why" : mode.value}
      options={[...why, ["watch", "Watch"], ["simulate", "Simulate"]]}
      onChange={choose}
    />
  );
}

function Stage({ watching }: { watching: boolean }): VNode {
  return (
    <>
      {watching && <Outcome task={unravelling} doing="Growing the tree" />}
      <div class="stage" data-chart={showChart.value}>
        <div class="sides">
          <div class="canvas">
            <Graph />
          </div>
          {showChart.value && (
            <div class="canvas">
              <Sequence />
            </div>
          )}
        </div>
        {!watching && <Simulator />}
      </div>
    </>
  );
}

export function NetworkPane(): VNode {
  const why = showsWhy.value;
  const watching = mode.value === "watch";
  const outdated = !why && !current.value && shown.value !== undefined && shown.value.role !== "bare";
  return (
    <section class="pane column network" id="network" aria-label="Network" aria-busy={outdated}>
      <div class="column">
        <div class="bar">
          <h2>Network</h2>
          <Views />
          <span class="gap" />
          {watching && witness.value && (
            <Toggle label="As a tree" icon={Network} hint="Turn this witness into one on a tree" state={asTree} />
          )}
          {!why && (
            <Toggle label="Chart" icon={ChartNoAxesGantt} hint="Show the run as a sequence chart" state={showChart} />
          )}
          <Enlarge pane="network" />
        </div>
        {why ? <WhyNot /> : <Stage watching={watching} />}
      </div>
      {!why && (
        <div class="deck">
          <Narration />
          <Player />
        </div>
      )}
    </section>
  );
}
