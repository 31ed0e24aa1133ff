/** Where lines have been drawn, on a fine grid, so that later lines and labels can keep off them. */
import type { Box, Point } from "../plane/box.ts";
import { type Curve, sample } from "../plane/curve.ts";
import { cellKey, someCell } from "../plane/space.ts";

const CELL = 8;

const keyOf = ({ x, y }: Point): number => cellKey(Math.floor(x / CELL), Math.floor(y / CELL));

export class LineGrid {
  /** The curve that crosses each cell, or null if several do. */
  private readonly cells = new Map<number, Curve | null>();

  draw(curve: Curve): void {
    for (const point of sample(curve, CELL * 0.7, 400)) {
      const key = keyOf(point);
      const owner = this.cells.get(key);
      this.cells.set(key, owner === undefined || owner === curve ? curve : null);
    }
  }

  touches(point: Point): boolean {
    return this.cells.has(keyOf(point));
  }

  /** The number of cells under the box that are crossed by a curve other than `own`. */
  under(box: Box, own?: Curve): number {
    let count = 0;
    someCell(box, CELL, (key) => {
      const owner = this.cells.get(key);
      if (owner !== undefined && owner !== own) count++;
      return false;
    });
    return count;
  }
}
