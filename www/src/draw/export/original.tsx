import type { OriginalView } from "../../../../pkg/phasecast.js";
import { KeptPositions } from "../automaton/kept.ts";
import { roomOf } from "../board/useRoom.ts";
import { Figure } from "../original/Figure.tsx";
import type { Moment } from "../original/moment.ts";
import { isMachine, shownSketches, sketchOf, tooLarge } from "../original/sketch.ts";
import { svgDocument } from "./document.tsx";
import { refuse } from "./stills.tsx";

/** A net or a machine at one moment of its run. */
export function originalSvg(view: OriginalView, moment: Moment): string {
  refuse(tooLarge(view));
  const sketch = shownSketches.get(view) ?? sketchOf(view, roomOf(view), new KeptPositions());
  return svgDocument(isMachine(view) ? "Machine" : "Net", sketch.bounds, <Figure {...{ view, sketch, moment }} />);
}
