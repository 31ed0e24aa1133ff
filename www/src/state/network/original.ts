/** The document's net or machine, and where the run on show has got to in it. */

import { computed } from "@preact/signals";
import { momentOf } from "../../draw/original/moment.ts";
import { isMachine } from "../../draw/original/sketch.ts";
import { call } from "../../engine/index.ts";
import { model, opened, source } from "../document.ts";
import { concealed } from "../lesson/course.ts";
import { stable } from "../signals.ts";
import { task } from "../task.ts";
import { playback } from "./player.ts";
import { shown, trace } from "./run.ts";

/** As much of the run on show as replays. */
const followed = computed(() => {
  const now = shown.value;
  if (!now || concealed.value || now.text !== source.value || now.trace.frames.length === 0) return undefined;
  return { ...now.run, loop: undefined, steps: now.run.steps.slice(0, now.trace.frames.length) };
});

export const following = task(
  () =>
    source.value !== undefined && model.value?.format !== "bcast"
      ? { text: source.value, run: followed.value, opened: opened.value }
      : undefined,
  async (input, job) => ({ ...input, ...(await call("played", [input.text, input.run], job)) }),
);

const latest = computed(() => (following.latest.value?.opened === opened.value ? following.latest.value : undefined));
export const view = stable(() => latest.value?.view);

/** The simulator's next step is on its way for a moment, in which the rounds are those of its run before. */
const played = computed(() => {
  const last = latest.value;
  const fits = last?.run && followed.value && trace.value;
  return last && (fits ? last : { view: last.view, rounds: [], run: undefined, leader: undefined });
});
export const rounds = computed(() => played.value?.rounds ?? []);

/** The rounds in which the net or the machine takes a step of its own. */
export const ownSteps = computed(() => rounds.value.filter(({ kind }) => kind === "rule"));

const around = computed(() => {
  const { run, leader } = played.value ?? {};
  return new Set(run?.edges.flatMap(([u, v]) => (u === leader ? v : v === leader ? u : [])));
});

export const moment = computed(
  () => played.value && momentOf(played.value, played.value.run && playback.value, around.value),
);

/** What each node is to the net or the machine, while that is on show. */
export const nodeNotes = computed(() => {
  const [now, leader, drawn] = [moment.value, played.value?.leader, view.value];
  if (!now || !drawn || leader === undefined) return undefined;
  const notes: string[] = [];
  for (const { node, place } of isMachine(drawn) ? now.tokens : [])
    notes[node] = `holds ${drawn.places[place ?? 0]?.name}`;
  notes[leader] = isMachine(drawn) ? "runs the machine" : "fires the rules";
  return notes;
});
