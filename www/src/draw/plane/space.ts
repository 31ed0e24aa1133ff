/** Which parts of the plane are taken. Boxes are filed by grid cell, so a question costs its own area. */
import { type Box, grow, overlap, type Point, polar } from "./box.ts";

const CELL = 96;

/** Far-apart cells may share a key, which costs time and no correctness. */
export const cellKey = (column: number, row: number): number => ((column & 0x7fff) << 15) | (row & 0x7fff);

/** Calls `visit` with each cell of that size under the box, until it returns true. */
export function someCell(box: Box, size: number, visit: (key: number) => boolean): boolean {
  const [left, top] = [Math.floor((box.x - box.w / 2) / size), Math.floor((box.y - box.h / 2) / size)];
  const columns = Math.floor((box.x + box.w / 2) / size) - left;
  const rows = Math.floor((box.y + box.h / 2) / size) - top;
  for (let column = 0; column <= columns; column++) {
    for (let row = 0; row <= rows; row++) if (visit(cellKey(left + column, top + row))) return true;
  }
  return false;
}

export class Space {
  private readonly cells = new Map<number, Box[]>();

  constructor(boxes: readonly Box[] = []) {
    for (const box of boxes) this.take(box);
  }

  take(box: Box): void {
    someCell(box, CELL, (key) => {
      const cell = this.cells.get(key);
      if (cell) cell.push(box);
      else this.cells.set(key, [box]);
      return false;
    });
  }

  /** Whether some box that overlaps this one passes the test. */
  some(box: Box, test: (other: Box) => boolean): boolean {
    return someCell(box, CELL, (key) => this.cells.get(key)?.some((at) => overlap(box, at) && test(at)) ?? false);
  }

  isFree(box: Box): boolean {
    return !this.some(box, () => true);
  }

  /** A whole-numbered place near the box's own where it keeps `gap` from everything. Searches ever wider rings. */
  nearestFree(box: Box, gap: number): Point {
    const probe = grow(box, gap);
    for (let radius = 0; ; radius += 6 + radius / 8) {
      const turns = radius === 0 ? 1 : 16;
      for (let turn = 0; turn < turns; turn++) {
        const at = polar(box, (2 * Math.PI * turn) / turns, radius);
        probe.x = Math.round(at.x);
        probe.y = Math.round(at.y);
        if (this.isFree(probe)) return { x: probe.x, y: probe.y };
      }
    }
  }
}
