/** Which run the network pane shows, on which network, and what each of its steps changes. */

import { batch, computed } from "@preact/signals";
import type { Network, Trace, TreeRun, Witness } from "../../../../pkg/phasecast.js";
import { call } from "../../engine/index.ts";
import { solving } from "../answers.ts";
import { model, opened, source } from "../document.ts";
import type { Snapshot } from "../keep/snapshot.ts";
import { concealed } from "../lesson/course.ts";
import { on, subject, targets } from "../question.ts";
import { reaction, stable, variable } from "../signals.ts";
import { task } from "../task.ts";
import { isClass, sampleOf } from "../topologies.ts";
import { setSwitch, switches } from "../view.ts";

export const [mode, enterMode] = variable<"watch" | "simulate">("watch");
/** The run made in the simulator. It outlives edits of the text, even those after which it no longer replays. */
export const [handMade, keepHandMade] = variable<Witness>();
/** The witness that came in a link. It is shown in place of the solver's until the question changes. */
const [linked, setLinked] = variable<{ run: Witness; on: string; about?: unknown }>();

export { linked };

export function restoreRuns({ witness, on, run, simulate }: Snapshot): void {
  setLinked(witness && { run: witness, on });
  keepHandMade(run);
  enterMode(simulate ? "simulate" : "watch");
}

/** Turns to the witness as it is. With `given`, that run is shown in place of the solver's. */
export function watchWitness(given?: { run: Witness; on: string }): void {
  batch(() => {
    if (given) setLinked(given);
    enterMode("watch");
    setSwitch("tree", false);
  });
}

reaction(() => {
  const link = linked.value;
  if (!link || !subject.value) return;
  if (!link.about) setLinked({ ...link, about: subject.value });
  else if (link.about !== subject.value || link.on !== on.value) setLinked(undefined);
});

/** The chosen fixed topology, or a small member of the chosen class. */
const shape = task(
  () => {
    const name = sampleOf(on.value, model.value?.protocol.roles ?? []);
    return name === "network" ? undefined : name;
  },
  (name, job) => call("shape", [name], job),
);
const drawn = stable(() => model.value?.protocol.network);
const chosenNetwork = computed(() => (on.value === "network" ? drawn.value : shape.value.value));

export const witness = stable(() => linked.value?.run ?? solving.value.value?.witness);
/** The witness is a link's, and not the one that the solver finds. */
export const isRecorded = computed(
  () =>
    linked.value !== undefined &&
    solving.value.value !== undefined &&
    !sameRun(linked.value.run, solving.value.value.witness),
);

export const unrolling = task(
  () => (switches.tree.value && subject.value && witness.value ? { ...subject.value, run: witness.value } : undefined),
  async ({ text, target, run }, job) => ({
    ...(await call("toTree", [text, run, { target }], job)),
    graph: run,
    graphTrace: await call("replay", [text, run, { target }], job),
  }),
);

export const sameEdges = (a: Pick<Witness, "edges">, b: Pick<Witness, "edges">): boolean =>
  String(a.edges) === String(b.edges);
const stepsOf = (run: Witness): string =>
  JSON.stringify([
    run.start,
    run.loop,
    run.steps.map((s) => [s.node, s.action, s.to, s.received.map((r) => [r.node, r.to])]),
  ]);
const sameRun = (a: Witness, b: Witness | undefined): boolean => !!b && sameEdges(a, b) && stepsOf(a) === stepsOf(b);

/** What a run is to the question: its witness, that witness as a tree, the user's own, or no run but a bare network. */
type Role = "witness" | "tree" | "own" | "bare";

type Choice = { role: Role; run: Witness; pins?: Network["pins"] } | undefined;

const bare = computed(
  (): Choice =>
    chosenNetwork.value && {
      role: "bare",
      run: { nodes: chosenNetwork.value.names.length, edges: chosenNetwork.value.edges, steps: [] },
      pins: chosenNetwork.value.pins,
    },
);

const chosen = stable((): Choice => {
  if (mode.value === "simulate") return handMade.value ? { role: "own", run: handMade.value } : bare.value;
  if (unrolling.busy.value) return undefined;
  const tree = unrolling.value.value;
  if (tree) return { role: "tree", run: tree.witness };
  if (witness.value) return { role: "witness", run: witness.value };
  return solving.busy.value && (isClass(on.value) || !solving.slow.value) ? undefined : bare.value;
});

const hasRoles = computed(() => model.value?.protocol.roles.some(({ count }, index) => count || index > 0));

export const replaying = task(
  () =>
    chosen.value && source.value !== undefined
      ? { ...chosen.value, text: source.value, target: targets.value, opened: opened.value }
      : undefined,
  async (input, job) => {
    const options = input.target.length ? { target: input.target } : {};
    const { text, role, run, pins } = input;
    const replayed = async (run: Witness): Promise<typeof input & { trace: Trace }> => {
      const trace = await call("replay", [text, run, options], job);
      // That a run has come back to where it was is news only to someone who makes it by hand.
      return { ...input, run, trace: role === "own" ? trace : { ...trace, closes: undefined } };
    };
    const placed = async ({ start, ...rest }: Witness): Promise<Witness> =>
      hasRoles.peek() ? { ...rest, start: await call("start", [text, run.nodes, pins], job) } : rest;
    if (role === "bare") return replayed(await placed(run));
    // A start that the roles no longer allow is no loss before the first move.
    return run.steps.length > 0 ? replayed(run) : replayed(run).catch(async () => replayed(await placed(run)));
  },
);

/** The run on show. While the next one is on its way this is the one before, and `current` is false. */
export const shown = computed(() => {
  const last = replaying.latest.value;
  return last?.opened === opened.value && !solving.error.value && !replaying.error.value ? last : undefined;
});
export const current = computed(() => replaying.value.value !== undefined);

// In an exercise, a run that broke an earlier attempt says nothing of the present one.
reaction(() => {
  const now = replaying.value.value;
  if (concealed.value && linked.value && now?.role === "witness" && now.trace.error) setLinked(undefined);
});

const fits = (known: Network | undefined, run: Witness): known is Network =>
  known?.names.length === run.nodes && sameEdges(known, run);

/** Names and places the nodes of a run: as the chosen topology does, if the run is on it. */
export function networkOf(run: Witness): Network {
  if (fits(chosenNetwork.value, run)) return chosenNetwork.value;
  const names = Array.from({ length: run.nodes }, (_, node) => `v${node + 1}`);
  return { names, edges: run.edges, positions: names.map(() => null) };
}

const PRIMES = ["", "′", "″", "‴"];

/** The nodes of an unrolled tree are named after those that they copy: `v1`, `v1′`, `v1″`, and so on. */
function treeNetworkOf({ witness, copies, graph }: TreeRun & { graph: Witness }): Network {
  const originals = networkOf(graph).names;
  const made = originals.map(() => 0);
  const names = copies.map((node) => {
    const earlier = made[node] ?? 0;
    made[node] = earlier + 1;
    return `${originals[node]}${PRIMES[earlier] ?? `·${earlier + 1}`}`;
  });
  return { names, edges: witness.edges, positions: names.map(() => null) };
}

/** The network on show. A fixed topology does not wait for its run, so that a drawn change shows at once. */
export const network = stable(() => {
  const run = shown.value?.run;
  const tree = shown.value?.role === "tree" ? unrolling.latest.value : undefined;
  if (tree && run && sameEdges(tree.witness, run)) return treeNetworkOf(tree);
  const waiting = !current.value && mode.value === "watch" && !isClass(on.value) && !switches.tree.value;
  return waiting && chosenNetwork.value ? chosenNetwork.value : run && networkOf(run);
});
export const trace = computed(() =>
  shown.value && fits(network.value, shown.value.run) ? shown.value.trace : undefined,
);
/** Whether the network on show is the text's own. */
export const ownNetwork = computed(() => JSON.stringify(network.value) === JSON.stringify(drawn.value ?? null));
