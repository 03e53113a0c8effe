// How many of a picture's lines a label would hide.

import type { Bounds } from "@lib/entries/maths.ts";
import { eachLine, type Picture, type Polylines, walkVisible } from "@lib/entries/pictures.ts";
import type { Viewport } from "./viewport.ts";

/** A field line is drawn more strongly than an equipotential. */
const FIELD_LINE_WEIGHT = 2;
/** In pixels. */
const CELL = 3;

const cellOf = (pixel: number) => Math.floor(pixel / CELL);

/** Writes each line's number into the cells of the screen that it passes. */
function counter(lines: Polylines | undefined, viewport: Viewport) {
  const [columns, rows] = [cellOf(viewport.width) + 1, cellOf(viewport.height) + 1];
  const cells = new Uint16Array(columns * rows);
  let number = 0;
  for (const line of lines ? eachLine(lines) : []) {
    number++;
    walkVisible(line, viewport, (x0, y0, x1, y1) => {
      // In a close-up a step can be far longer than the screen.
      const steps = Math.min(cellOf(Math.abs(x1 - x0) + Math.abs(y1 - y0)) + 1, columns + rows);
      for (let k = 0; k < steps; k++) {
        const column = cellOf(x0 + ((x1 - x0) * k) / steps);
        const row = cellOf(y0 + ((y1 - y0) * k) / steps);
        if (column >= 0 && column < columns && row >= 0 && row < rows) {
          cells[row * columns + column] = number;
        }
      }
    });
  }
  return ({ minX, minY, maxX, maxY }: Bounds) => {
    const met = new Set<number>();
    for (let row = cellOf(minY); row <= cellOf(maxY); row++) {
      for (let column = cellOf(minX); column <= cellOf(maxX); column++) {
        const line = cells[row * columns + column];
        if (line) met.add(line);
      }
    }
    return met.size;
  };
}

/** For boxes that are on the screen. */
export function linesUnder(
  { fieldLines, equipotentials }: Picture,
  viewport: Viewport,
): (box: Bounds) => number {
  const [field, levels] = [counter(fieldLines, viewport), counter(equipotentials, viewport)];
  return (box) => FIELD_LINE_WEIGHT * field(box) + levels(box);
}
