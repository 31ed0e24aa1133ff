/** Text as the browser will really draw it. */
import { signal } from "@preact/signals";

const FONT = '"IBM Plex Sans", Helvetica, Arial, sans-serif';

/** From the middle of a line of text down to its baseline, as a share of the font size. */
export const BASELINE = 0.35;

const REMEMBERED = 20_000;
const widths = new Map<string, number>();
const abridged = new Map<string, string>();
let ruler: CanvasRenderingContext2D | null | undefined;

/** Counts the fonts that have arrived. Whatever was measured before one did must be measured again. */
export const fontEpoch = signal(0);

function forgetWidths(): void {
  widths.clear();
  abridged.clear();
  ruler = undefined;
  fontEpoch.value++;
}

/** A canvas to measure on. Where there is none, widths are estimated. */
function newRuler(): CanvasRenderingContext2D | null {
  if (typeof document === "undefined") return null;
  document.fonts.addEventListener("loadingdone", forgetWidths);
  const context = document.createElement("canvas").getContext("2d");
  if (context) context.font = `100px ${FONT}`;
  return context;
}

export function widthOf(text: string, size: number): number {
  let width = widths.get(text);
  if (width === undefined) {
    if (ruler === undefined) ruler = newRuler();
    width = ruler ? ruler.measureText(text).width / 100 : 0.56 * text.length;
    if (widths.size >= REMEMBERED) widths.clear();
    widths.set(text, width);
  }
  return width * size;
}

/** The text, with its middle left out if it is wider than `room`. Long names tend to differ at their ends. */
export function abridge(text: string, size: number, room: number): string {
  if (text.length < 200 && widthOf(text, size) <= room) return text;
  const key = `${size} ${room} ${text}`;
  const known = abridged.get(key);
  if (known !== undefined) return known;
  const [start, end] = [[...text.slice(0, 80)], [...text.slice(-80)]];
  const keeping = (count: number): string =>
    `${start.slice(0, count - (count >> 1)).join("")}…${end.slice(end.length - (count >> 1)).join("")}`;
  let count = 1;
  while (count < start.length - 1 && widthOf(keeping(count + 1), size) <= room) count++;
  if (abridged.size >= REMEMBERED) abridged.clear();
  abridged.set(key, keeping(count));
  return keeping(count);
}

/** How much larger than usual the page's type is, as in a presentation. */
export const pageTypeScale = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/** An action as the figures write it. */
export const actionText = (action: string): string => (action === "tau" ? "τ" : action);

/** Whether an action is `!m` or `!m to one`, and not `!!m`. */
export const isHandshake = (action: string): boolean => /^![^!]/.test(action);

/** The attributes that every figure's text inherits. */
export const TEXT = { "font-family": FONT, "text-anchor": "middle", "text-rendering": "geometricPrecision" } as const;
