/** The keyboard on a board. Focus stays on the drawing, and the selection is its active option. */
import { shortcutOf } from "../../ui/keys.ts";
import { distance, heading, type Point } from "../plane/box.ts";
import { cheapest } from "../plane/graph.ts";
import { commandsFor } from "./commands.ts";
import { addNearby, type Controls, landing } from "./controls.ts";
import { type Item, verticesOf } from "./items.ts";

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ALIASES: Record<string, string> = { F2: "Enter", Backspace: "Delete", "=": "+" };
const NUDGE = 16;
export const ZOOM_STEP = 1.35;

/** What a key does, if it is the board's. Arrows are left to the page while nothing is selected. */
export function keyAction(event: KeyboardEvent, controls: Controls): (() => void) | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const { editor, editing, view } = controls;
  const { selected, seeking } = editing;
  const key = ALIASES[event.key] ?? shortcutOf(event);
  const items = seeking ? verticesOf(controls.items) : controls.items;
  const go = (item: Item | undefined) => (): void => {
    if (!item) return;
    editing.select(item);
    view.reveal(item.box);
  };
  if (key === "+" || key === "-") return () => view.zoomBy(key === "+" ? ZOOM_STEP : 1 / ZOOM_STEP);
  if (key === "0") return view.fit;
  if (key === "n" && editor) return () => addNearby(controls);
  if (key === "Escape" && (seeking || editing.error)) return editing.cancel;
  if (!selected) return key === "Enter" || (seeking && key in DIRECTIONS) ? go(items[0]) : undefined;

  const direction = DIRECTIONS[key];
  if (direction && event.shiftKey && editor && selected.kind === "vertex") {
    const wanted = { x: selected.box.x + direction.x * NUDGE, y: selected.box.y + direction.y * NUDGE };
    return () => editing.move(selected, landing(controls, selected, wanted));
  }
  if (direction) return go(nearestTowards(selected, direction, items));
  if (key === "Home" || key === "End") return go(items.at(key === "Home" ? 0 : -1));
  if (key === "PageDown") return go(items[(items.indexOf(selected) + 1) % items.length]);
  if (key === "PageUp") return go(items.at(items.indexOf(selected) - 1));
  if (key === "Escape") return () => editing.select(undefined);
  if (key === " " || (key === "Enter" && (seeking || !editor))) return () => controls.choose(selected);
  return editor && commandsFor(selected, editor, editing).find((command) => command.key === key)?.run;
}

function nearestTowards(from: Item, direction: Point, items: readonly Item[]): Item | undefined {
  const angle = heading({ x: 0, y: 0 }, direction);
  const aim = ({ box }: Item): number => Math.cos(heading(from.box, box) - angle);
  const ahead = items.filter((item) => item !== from && aim(item) > 0.2);
  return ahead.length > 0 ? cheapest(ahead, (item) => distance(from.box, item.box) / aim(item) ** 2) : undefined;
}
