/** From a protocol to a picture in two stages: the plan places the states, and the scene joins and labels them. */
import type { ProtocolView } from "../../../../pkg/phasecast.js";
import { type Box, boundsOf, grow, type Size } from "../plane/box.ts";
import { sample } from "../plane/curve.ts";
import { neighboursOf, nth } from "../plane/graph.ts";
import { placeAll } from "../plane/pins.ts";
import type { AutomatonProps } from "../props.ts";
import { widthOf } from "../text.ts";
import { arrange } from "./arrange.ts";
import { type Diagram, diagramOf, LARGE, NAME_SIZE } from "./diagram.ts";
import { KeptPositions } from "./kept.ts";
import { countPlace, type LabelPlace, placeLabels } from "./labels.ts";
import { type Routes, route } from "./route.ts";

export interface Plan extends Diagram {
  /** One for each state. */
  boxes: Box[];
  /** Each state's phase, if the states are in layers, and whether those follow each other downwards. */
  layers?: { phases: number[]; down: boolean };
}

export interface Band extends Box {
  phase: number;
}

export interface Scene extends Plan, Pick<Routes, "curves" | "entries"> {
  /** One for each arrow. */
  labels: LabelPlace[];
  bands: Band[];
  bounds: Box;
}

/**
 * The states that mean failure: a node gets there only by hearing the wrong thing, never leaves, and is of no use to
 * the question. A state that a broadcast or a `tau` leads to is where a node has done its work, and when the
 * question is about the end of a run, any sink may be.
 */
export function failuresOf({ protocol, targets = [], named = protocol.named, stuck }: AutomatonProps): string[] {
  if (stuck) return [];
  const heard = new Map<string, boolean>();
  for (const { from, to, kind } of protocol.transitions) {
    if (from !== to) heard.set(to, heard.get(to) !== false && (kind === "receive" || kind === "default"));
  }
  const needed = new Set([...protocol.roles.map(({ state }) => state), ...targets, ...named]);
  return protocol.states
    .filter(({ name, dead }) => dead && heard.get(name) && !needed.has(name))
    .map(({ name }) => name);
}

export function planOf(
  props: AutomatonProps,
  room: Size,
  hidden: readonly string[] = [],
  keptPositions = new KeptPositions(),
): Plan {
  const diagram = diagramOf(props.protocol, ({ name }) => hidden.includes(name));
  const { states, arrows } = diagram;
  const graph = neighboursOf(
    states.length,
    arrows.map(({ from, to }) => [from, to]),
  );
  if (!props.layered) {
    const pins = states.map(({ position }) => position);
    return { ...diagram, boxes: placeAll(states, pins, graph, keptPositions.place(diagram, room)) };
  }
  const phaseOf = new Map(props.classes?.map(({ state, classes }) => [state, classes[0]?.phase]));
  const phases = states.map(({ name }) => phaseOf.get(name) ?? 0);
  const { points, down } = arrange(diagram, room, phases);
  return { ...diagram, boxes: placeAll(states, [], graph, points), layers: { phases, down } };
}

/** The scene in which each protocol was last shown, so that its export is the picture on the screen. */
export const shownScenes = new WeakMap<ProtocolView, Scene>();

export function sceneOf(plan: Plan): Scene {
  const routes = route(plan, plan.boxes);
  const labels = placeLabels(plan, plan.boxes, routes);
  const lines = [...routes.entries, ...routes.curves].flatMap((curve) => sample(curve, 1, 8));
  const counts = plan.counts.flatMap((count, role) => (count.text ? countPlace(nth(routes.entries, role), count) : []));
  const extent = grow(boundsOf([...plan.boxes, ...labels, ...lines, ...counts]), 4);
  const bands = bandsOf(plan, extent);
  return {
    ...plan,
    curves: routes.curves,
    entries: routes.entries,
    labels,
    bands,
    bounds: boundsOf([extent, ...bands]),
  };
}

/** The factor by which all names could grow, over the rims of their states, before two of them touch. */
export function nameRoomOf({ states, boxes }: Pick<Plan, "states" | "boxes">): number {
  const widths = states.map(({ text }) => widthOf(text, NAME_SIZE) + 14);
  let room = 2.4;
  boxes.forEach((a, state) => {
    boxes.slice(0, state).forEach((b, other) => {
      const across = (2 * Math.abs(a.x - b.x)) / (nth(widths, state) + nth(widths, other));
      room = Math.min(room, Math.max(across, Math.abs(a.y - b.y) / (NAME_SIZE + 3)));
    });
  });
  return Math.max(1, room);
}

/** The scene while a state is being dragged. In a large one only that state's own arrows follow until it is dropped. */
export function sceneWith(scene: Scene, boxes: Box[]): Scene {
  if (boxes === scene.boxes) return scene;
  if (boxes.length <= LARGE) return sceneOf({ ...scene, boxes });
  const moved = (state: number): boolean => boxes[state] !== scene.boxes[state];
  const arrows = scene.arrows.filter(({ from, to }) => moved(from) || moved(to));
  const part = sceneOf({ ...scene, arrows, boxes });
  const merged = <T>(old: readonly T[], fresh: readonly T[]): T[] =>
    scene.arrows.map((arrow, index) => fresh[arrows.indexOf(arrow)] ?? nth(old, index));
  return {
    ...scene,
    boxes,
    entries: scene.starts.some(moved) ? part.entries : scene.entries,
    curves: merged(scene.curves, part.curves),
    labels: merged(scene.labels, part.labels),
  };
}

/** A band behind each layer, reaching halfway to the next, with room at its top left for its name. */
function bandsOf({ layers, boxes }: Plan, extent: Box): Band[] {
  if (!layers) return [];
  const [along, length] = layers.down ? (["y", "h"] as const) : (["x", "w"] as const);
  const whole = layers.down
    ? { ...grow(extent, 8), x: extent.x - 30, w: extent.w + 76 }
    : { ...grow(extent, 8), y: extent.y - 12, h: extent.h + 40 };
  const phases = [...new Set(layers.phases)].sort((a, b) => a - b);
  const spans = phases.map((phase) => boundsOf(boxes.filter((_, state) => layers.phases[state] === phase)));
  const edge = (box: Box, side: number): number => box[along] + (side * box[length]) / 2;
  const border = (index: number): number => {
    const [before, after] = [spans[index - 1], spans[index]];
    return before && after ? (edge(before, 1) + edge(after, -1)) / 2 : edge(whole, before ? 1 : -1);
  };
  return spans.map((_, index) => {
    const [from, to] = [border(index), border(index + 1)];
    return { ...whole, [along]: (from + to) / 2, [length]: to - from - 4, phase: nth(phases, index) };
  });
}
