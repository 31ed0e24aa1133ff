/** What is wrong with a layout once its arrows and labels are really drawn. */
import { type Box, boundsOf, distance, grow, outside } from "../plane/box.ts";
import { Polyline, sample } from "../plane/curve.ts";
import { nth } from "../plane/graph.ts";
import type { Diagram } from "./diagram.ts";
import { placeLabels } from "./labels.ts";
import { route } from "./route.ts";

/** Arrows that end nearer to each other than this run into one blot. */
const PILED = 11;

export interface Flaws {
  /** Arrows that cross each other or a state. */
  crossings: number;
  /** Piled arrowheads, labels on or near the wrong line, and detours. */
  minorFlaws: number;
  bounds: Box;
}

export function flawsOf(diagram: Diagram, boxes: readonly Box[]): Flaws {
  const routes = route(diagram, boxes);
  const { curves, entries, ink } = routes;
  const labels = placeLabels(diagram, boxes, routes);
  const lines = [...curves, ...entries].map((curve) => new Polyline(curve));
  let [crossings, minorFlaws] = [0, 0];
  lines.forEach((line, index) => {
    crossings += lines.slice(0, index).filter((other) => line.crosses(other)).length;
    crossings += boxes.filter((box) => line.points.some((point) => outside(box, point) < -2)).length;
  });
  diagram.arrows.forEach(({ form }, index) => {
    const [curve, label] = [nth(curves, index), nth(labels, index)];
    const tip = curve[3];
    minorFlaws += curves.filter((other) => other !== curve && distance(other[3], tip) < PILED).length * 2;
    minorFlaws += curves.filter((other) => distance(other[0], tip) < PILED / 2).length / 2;
    const onOwn = sample(curve, 8, 60).some((point) => distance(point, label) < 6);
    const onOther = ink.under(grow(label, -3), curve) > 0;
    minorFlaws +=
      (label.leader ? 2 : 0) + (onOwn ? 1.5 : 0) + (onOther ? 2.5 : 0) + 0.05 * ink.under(grow(label, 6), curve);
    if (form === "edge") minorFlaws += 3 * Math.max(0, nth(lines, index).length / distance(curve[0], tip) - 1.04);
  });
  return { crossings, minorFlaws, bounds: boundsOf([...boxes, ...labels, ...lines.map(({ bounds }) => bounds)]) };
}
