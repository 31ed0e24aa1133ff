/** A protocol with parameters, drawn as it is written: what is known of each state is shown on its family. */
import { computed } from "@preact/signals";
import type { Change, Verdict } from "../../../pkg/phasecast.js";
import type { AutomatonProps } from "../draw/index.ts";
import { model } from "./document.ts";
import { trace } from "./network/run.ts";

/** From the name of a state of the expansion to that of its family. A large expansion lists only its first states. */
const families = computed(() => {
  const { protocol, written } = model.value ?? {};
  const family = (index: number): string | undefined => written?.protocol.states[written.ofState[index] ?? -1]?.name;
  return new Map(protocol?.states.map(({ name }, index) => [name, family(index)]));
});

const writtenTrace = computed(() => {
  const [run, written] = [trace.value, model.value?.written];
  if (!run || !written) return undefined;
  const drawn = (change: Change): Change => {
    const transition = written.ofTransition[change.transition] ?? -1;
    return { ...change, transition, to: written.protocol.transitions[transition]?.to ?? change.to };
  };
  const frames = run.frames.map((it) => ({ ...it, sender: drawn(it.sender), received: it.received.map(drawn) }));
  return { ...run, frames };
});

/** `items` under the names of their families. */
function grouped<T extends { state: string }>(items: readonly T[]): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const family = families.value.get(item.state) ?? "";
    if (!groups.get(family)?.push(item)) groups.set(family, [item]);
  }
  return [...groups];
}

const classes = computed(() =>
  grouped(model.value?.phases.states ?? []).map(([state, members]) => {
    const distinct = new Map(members.flatMap((it) => it.classes).map((it) => [`${it.phase} ${it.kind}`, it]));
    return { state, classes: [...distinct.values()].sort((a, b) => a.phase - b.phase) };
  }),
);

/** A family is coverable if one member is, and uncoverable only if all are. */
function verdictOf(members: { verdict: Verdict }[]): Verdict {
  const order: Verdict[] = ["coverable", "unknown"];
  return order.find((verdict) => members.some((it) => it.verdict === verdict)) ?? "uncoverable";
}

/** The members that the goals name, for each family of which they name some but not all. */
function partlyNamed(named: readonly string[]): Map<string, string[]> {
  const sizes = new Map(grouped([...families.value.keys()].map((state) => ({ state }))));
  return new Map(
    grouped(named.map((state) => ({ state })))
      .filter(([family, members]) => members.length < (sizes.get(family)?.length ?? 0))
      .map(([family, members]) => [family, members.map(({ state }) => state)]),
  );
}

/** The drawing of the text as written, given that of its expansion. */
export function asWritten(expanded: AutomatonProps): AutomatonProps {
  const protocol = model.value?.written?.protocol;
  if (!protocol) return expanded;
  const { named, playback, coverability } = expanded;
  const drawn = (names?: readonly string[]): string[] => (names ?? []).flatMap((it) => families.value.get(it) ?? []);
  const shaded = coverability?.every(({ state }) => families.value.has(state)) ? grouped(coverability) : undefined;
  const run = writtenTrace.value;
  return {
    ...expanded,
    protocol,
    classes: classes.value,
    targets: drawn(expanded.targets),
    named: drawn(named),
    targetMembers: partlyNamed(named ?? []),
    playback: playback && run && { ...playback, trace: run },
    coverability: shaded?.map(([state, members]) => ({ state, verdict: verdictOf(members) })),
    unused: undefined,
  };
}
