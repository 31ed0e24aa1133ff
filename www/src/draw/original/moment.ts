/** What a net or a machine looks like at one step of a run. Nothing here decides a step: the trace and the rounds say. */
import type { Played, RoundView } from "../../../../pkg/phasecast.js";
import type { Playback } from "../props.ts";
import { changesOf, lastFrame, latestChanges } from "../run.ts";
import { isMachine } from "./sketch.ts";

/** A node, as the token or the unit that it is, was, or is about to be. */
export interface Token {
  node: number;
  place?: number;
  /** The rule that takes or gives it, while it is in no place. */
  inside?: number;
  /** What it did in the last step. */
  lit?: "sender" | "receiver" | undefined;
}

export interface Moment {
  /** The round that the last step belongs to. */
  round: RoundView | undefined;
  tokens: Token[];
  /** For each place, the tokens of the initial marking that no node stands for yet. */
  awaited: number[];
  /** A machine's location. */
  location: number | undefined;
  /** The leader has heard something that fits no rule. */
  broken: boolean;
}

export function momentOf(
  { view, leader, rounds }: Played,
  playback: Playback | undefined,
  around: Set<number>,
): Moment {
  const step = playback?.step ?? 0;
  const begun = rounds.filter(({ begin }) => begin <= step);
  const round = begun.at(-1);
  const placeOf = new Map(view.places.flatMap(({ states }, place) => states.map((state) => [state, place])));
  const latest = playback ? latestChanges(playback.trace, step) : new Map<number, never>();
  const frame = lastFrame(playback);
  const machine = isMachine(view);

  const tokens = new Map<number, Token>();
  // The tokens that a rule takes or gives wait inside it, unseen, so that they can be seen to move.
  for (const near of machine ? [] : rounds.slice(Math.max(0, begun.length - 1), begun.length + 1)) {
    if (near.kind !== "rule") continue;
    for (const { sender } of playback?.trace.frames.slice(near.begin - 1, near.end) ?? []) {
      tokens.set(sender.node, { node: sender.node, inside: near.index });
    }
  }
  for (const [node, { to }] of latest) {
    const place = placeOf.get(to);
    if (place === undefined || !(machine || around.has(node))) continue;
    const moved = frame && changesOf(frame).some((change) => change.node === node);
    tokens.set(node, { node, place, lit: moved ? (frame.sender.node === node ? "sender" : "receiver") : undefined });
  }
  const all = [...tokens.values()].sort((a, b) => a.node - b.node);

  const starting = begun.every(({ kind }) => kind === "start");
  const lastRule = begun.findLast(({ kind }) => kind === "rule");
  const ends = lastRule && view.rules[lastRule.index]?.between;
  const arrived = lastRule?.end !== undefined && lastRule.end <= step;
  return {
    round,
    tokens: all,
    awaited: view.places.map(({ tokens: initial }, place) =>
      starting ? Math.max(0, initial - all.filter((token) => token.place === place).length) : 0,
    ),
    location: machine ? (ends ? ends[arrived ? 1 : 0] : view.locations.findIndex(({ initial }) => initial)) : undefined,
    broken: leader !== undefined && /^dead\d*$/.test(latest.get(leader)?.to ?? ""),
  };
}

/** The tokens in a place, whether or not nodes stand for them yet. */
export const tokensIn = ({ tokens, awaited }: Moment, place: number): number =>
  tokens.filter((token) => token.place === place).length + (awaited[place] ?? 0);
