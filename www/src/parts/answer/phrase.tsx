/** Goals in English, to follow the word "Can". */

import type { ComponentChildren } from "preact";
import type { GoalView, PartView } from "../../../../pkg/phasecast.js";
import { isAboutOneNode, whenOf } from "../../state/goals.ts";

type Words = ComponentChildren;

/** "two neighbours" and "both be in a". */
export interface Phrase {
  who: string;
  what: Words;
}

/** Some nodes and where they are, without the verb. */
interface Clause {
  who: string;
  plural: boolean;
  where: Words;
  /** "both " or "all ", for linked nodes that are in the same state. */
  alike?: string;
}

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const number = (n: number): string => NUMBERS[n] ?? String(n);

const MOST_STATES = 6;
const MOST_GOALS = 3;

const series = (items: Words[], last: string): Words =>
  items.map((item, index) => [index === 0 ? "" : index < items.length - 1 ? ", " : last, item]);

function anyOf(states: readonly string[]): Words {
  const shown = states.length > MOST_STATES ? states.slice(0, MOST_STATES - 2) : states;
  const more = shown === states ? [] : [`${number(states.length - shown.length)} more`];
  return series([...shown.map((state) => <code key={state}>{state}</code>), ...more], " or ");
}

/** `crit & crit` is said as `2 * crit` is. */
function merged(parts: readonly PartView[]): PartView[] {
  const byPath = new Map<string, PartView>();
  for (const { count, path } of parts) {
    const key = JSON.stringify(path);
    byPath.set(key, { path, count: count + (byPath.get(key)?.count ?? 0) });
  }
  return [...byPath.values()];
}

/** Parts after the first say "other", since no node is named twice. */
function ofPart({ count, path }: PartView, index: number, all: readonly PartView[]): Clause {
  const [near = [], far = []] = path;
  const [many, other] = [number(count), index > 0 ? "other " : ""];
  // "Another" can do without its noun only after single nodes.
  const brief = index > 0 && all[index - 1]?.path.length === 1;
  const one = brief ? "another" : index > 0 ? "another node" : all.length > 1 ? "one node" : "a node";
  if (path.length === 1) {
    const who = count === 1 ? one : brief ? `${many} others` : `${many} ${other}nodes`;
    return { who, plural: count > 1, where: anyOf(near) };
  }
  const alike = path.every((choice) => String(choice) === String(near));
  if (!alike && count === 1 && path.length === 2 && near.length + far.length > 2) {
    return { who: one, plural: false, where: [anyOf(near), " next to one in ", anyOf(far)] };
  }
  const length = number(path.length);
  const single = path.length === 2 ? `two ${other}neighbours` : `${length} ${other}nodes in a row`;
  const several = `${many} ${other || "separate "}${path.length === 2 ? "pairs of neighbours" : `rows of ${length}`}`;
  const states = path.map((choice) => (choice.length > 1 ? ["(", anyOf(choice), ")"] : anyOf(choice)));
  const who = count === 1 ? single : several;
  if (alike) return { who, plural: true, where: anyOf(near), alike: count * path.length === 2 ? "both " : "all " };
  return { who, plural: true, where: series(states, " and ") };
}

function ofGoal(goal: GoalView): Phrase {
  const [{ parts, all }, when] = [goal, whenOf(goal)];
  if (when === "endless") return { who: "the network", what: "run for ever" };
  const everyNode = all.map((choice) => ({ who: "every node", plural: false, where: anyOf(choice) }));
  const clauses: Clause[] = [...merged(parts).map(ofPart), ...everyNode];
  const [first, ...rest] = clauses;
  // A clause with an "and" or an "or" of its own is closed by a comma.
  const and = [...parts.map(({ path }) => path.flat()), ...all].some(({ length }) => length > 1) ? ", and " : " and ";
  if (when === "stuck" || !first) {
    const nodes = clauses.map(({ who, where, alike }) => [who, " ", alike, "in ", where]);
    return { who: "the network", what: ["get stuck", first && " with ", series(nodes, and)] };
  }
  if (when === "forever") {
    const staying = rest.map(({ who, plural, where, alike }) => [
      who,
      " ",
      alike,
      plural ? "stay in " : "stays in ",
      where,
    ]);
    return {
      who: first.who,
      what: [first.alike, "stay in ", first.where, " for ever", rest.length > 0 && [", while ", series(staying, and)]],
    };
  }
  const others = rest.map(({ who, plural, where, alike }) => [who, plural ? " are " : " is ", alike, "in ", where]);
  const together = parts.length === 0 || merged(parts)[0]?.count !== 1 ? " at once" : "";
  return {
    who: first.who,
    what: [first.alike, "be in ", first.where, rest.length ? [" while ", series(others, and)] : together],
  };
}

export function phrase(goals: readonly GoalView[]): Phrase {
  const [first, ...rest] = goals.slice(0, goals.length > MOST_GOALS + 1 ? MOST_GOALS : undefined).map(ofGoal);
  if (!first || isAboutOneNode(goals)) {
    const states = new Set(goals.flatMap(({ parts }) => parts.flatMap(({ path }) => path.flat())));
    return { who: "a node", what: ["reach ", states.size ? anyOf([...states]) : "…"] };
  }
  const left = goals.length - 1 - rest.length;
  const others = rest.map(({ who, what }) => [", or can ", who, " ", what]);
  return {
    who: first.who,
    what: [first.what, others, left > 0 && `, or can one of ${number(left)} more goals be met`],
  };
}
