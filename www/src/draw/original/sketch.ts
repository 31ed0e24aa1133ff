/** A net or a machine as vertices and arrows, laid out as an automaton is. */
import type { OriginalView, ProtocolView, RuleView } from "../../../../pkg/phasecast.js";
import { count } from "../../ui/words.ts";
import { diagramOf, NAME_SIZE } from "../automaton/diagram.ts";
import type { KeptPositions } from "../automaton/kept.ts";
import { type Scene, sceneOf } from "../automaton/scene.ts";
import { type Box, boundsOf, grow, type Size } from "../plane/box.ts";
import { neighboursOf, nth } from "../plane/graph.ts";
import { placeAll } from "../plane/pins.ts";
import { NO_PROTOCOL } from "../props.ts";
import { abridge, widthOf } from "../text.ts";

const MOST_VERTICES = 60;
const MOST_ARROWS = 150;
const PLACE: Size = { w: 84, h: 66 };
const RULE: Size = { w: 38, h: 38 };
const COUNTER: Size = { w: 170, h: 36 };
const NAME_ROOM = 150;

export interface Vertex {
  kind: "place" | "rule" | "location";
  /** Among the places, the rules or the locations. */
  index: number;
  text: string;
  box: Box;
}

/** An arc of a net, or a rule of a machine. */
export interface Arc {
  from: number;
  to: number;
  label: string;
  rule: number;
  /** It carries all the tokens of a place. */
  whole: boolean;
}

export interface Sketch {
  vertices: Vertex[];
  /** The scene's arrows index these. */
  arcs: Arc[];
  scene: Scene;
  bounds: Box;
}

/** The sketch in which each net or machine was last shown, so that its export is the picture on the screen. */
export const shownSketches = new WeakMap<OriginalView, Sketch>();

export const isMachine = (view: OriginalView): boolean => view.locations.length > 0;

/** The arcs of one rule, which is the vertex `at`. A single token needs no label. */
function arcsOfRule({ take, give, transfers, resets }: RuleView, rule: number, at: number, names: string[]): Arc[] {
  const [taken, given] = [new Map(take), new Map(give)];
  const emptied = new Set([...transfers.map(([from]) => from), ...resets]);
  const weight = (tokens = 0): string => (tokens > 1 ? `${tokens}` : "");
  const inward = [...new Set([...taken.keys(), ...emptied])].map((place): Arc => {
    const [whole, least] = [emptied.has(place), taken.get(place)];
    const verb = resets.includes(place) ? "reset" : "all";
    return { from: place, to: at, rule, whole, label: whole ? verb + (least ? ` (≥ ${least})` : "") : weight(least) };
  });
  const outward = [...new Set([...given.keys(), ...transfers.map(([, to]) => to)])].map((place): Arc => {
    const sources = transfers.filter(([, to]) => to === place).map(([from]) => from);
    const more = sources.reduce((sum, from) => sum - (taken.get(from) ?? 0), given.get(place) ?? 0);
    const sum =
      sources.map((from) => names[from]).join(" + ") + (more ? ` ${more < 0 ? "−" : "+"} ${Math.abs(more)}` : "");
    return { from: at, to: place, rule, whole: sources.length > 0, label: sources.length > 0 ? sum : weight(more) };
  });
  return [...inward, ...outward];
}

function arcsOf(view: OriginalView): Arc[] {
  const names = view.places.map(({ name }) => name);
  return view.rules.flatMap((rule, index) =>
    rule.between
      ? { from: rule.between[0], to: rule.between[1], label: rule.effect, rule: index, whole: false }
      : arcsOfRule(rule, index, names.length + index, names),
  );
}

/** Why it is not drawn, if it is not. */
export function tooLarge(view: OriginalView): string | undefined {
  const { placeCount, ruleCount, locations } = view;
  const vertices = isMachine(view) ? locations.length : placeCount + ruleCount;
  if (vertices <= MOST_VERTICES && arcsOf(view).length <= MOST_ARROWS) return undefined;
  const rules = count(ruleCount, "rule");
  return isMachine(view)
    ? `This machine has ${count(locations.length, "location")} and ${rules}. Drawing stops at ${MOST_VERTICES} locations or ${MOST_ARROWS} rules.`
    : `This net has ${count(placeCount, "place")} and ${rules}. Drawing stops at ${MOST_VERTICES} of them together, or at ${MOST_ARROWS} arcs.`;
}

function partsOf(view: OriginalView): (Omit<Vertex, "box"> & Size & { key: string })[] {
  const named = (kind: Vertex["kind"], least: Size) => (part: { name: string }, index: number) => {
    const text = abridge(part.name, NAME_SIZE, NAME_ROOM);
    const w = Math.max(least.w, 2 * Math.ceil(widthOf(text, NAME_SIZE) / 2) + 0.55 * least.h);
    return { kind, index, text, key: `${kind} ${part.name}`, w: Math.round(w), h: least.h };
  };
  if (isMachine(view)) return view.locations.map(named("location", { w: 48, h: 48 }));
  const rules = view.rules.map(({ number }, index) => ({ index, text: `r${number}`, key: `rule ${index}`, ...RULE }));
  return [...view.places.map(named("place", PLACE)), ...rules.map((rule) => ({ ...rule, kind: "rule" as const }))];
}

export function sketchOf(view: OriginalView, room: Size, keptPositions: KeptPositions): Sketch {
  const [parts, arcs, machine] = [partsOf(view), arcsOf(view), isMachine(view)];
  const automaton: ProtocolView = {
    ...NO_PROTOCOL,
    states: parts.map(({ key }) => ({ name: key, source: key, dead: false })),
    transitions: arcs.map(({ from, to, label }) => ({
      from: nth(parts, from).key,
      to: nth(parts, to).key,
      action: label,
      kind: "internal",
    })),
  };
  const plain = diagramOf(automaton, () => false);
  const first = machine
    ? view.locations.findIndex(({ initial }) => initial)
    : view.places.findIndex(({ tokens, orMore }) => tokens > 0 || orMore);
  const states = plain.states.map((state, index) => ({ ...state, w: nth(parts, index).w, h: nth(parts, index).h }));
  const diagram = { ...plain, states, starts: [Math.max(first, 0)], counts: [{ text: "", w: 8, h: 8 }] };
  const graph = neighboursOf(
    states.length,
    arcs.map(({ from, to }) => [from, to]),
  );
  const below = { ...room, h: Math.max(room.h - (machine ? COUNTER.h : 0), 100) };
  const boxes = placeAll(states, [], graph, keptPositions.place(diagram, below));
  const scene = sceneOf({ ...diagram, boxes, ...(!machine && { starts: [], counts: [] }) });
  const vertices = parts.map(({ kind, index, text }, at): Vertex => ({ kind, index, text, box: nth(boxes, at) }));
  if (machine) {
    const { x, y, h } = scene.bounds;
    view.places.forEach(({ name }, index) => {
      const box = { ...COUNTER, x: x + (index - 0.5) * (COUNTER.w + 24), y: y + (h + COUNTER.h) / 2 + 8 };
      vertices.push({ kind: "place", index, text: name, box });
    });
  }
  return { vertices, arcs, scene, bounds: boundsOf([scene.bounds, ...vertices.map(({ box }) => grow(box, 8))]) };
}
