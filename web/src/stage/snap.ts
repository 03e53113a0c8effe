import { distance, type XY } from "@lib/entries/maths.ts";
import { least, roundTo } from "../edits/plane.ts";
import type { DrawnShape } from "./drawing.ts";
import { gridSteps, roundToPixel, type Viewport } from "./viewport.ts";

// In pixels.
const TO_POINT = 8;
const TO_GRID = 6;
const TO_LINE = 4;
/** The lines are 16 to 50 pixels apart: most of the way between two must stay free. */
const TO_GRID_LINE = 3;

export interface Magnets {
  readonly points: readonly XY[];
  /** Points to line up with, across or up. */
  readonly neighbours?: readonly XY[];
  readonly grid: boolean;
}

export interface Snapped {
  readonly at: XY;
  /** What it was drawn to: itself, or the points that it lines up with. */
  readonly to: readonly XY[];
  /** The x and the y of the grid lines that it was drawn to. */
  readonly lines?: readonly (number | undefined)[];
}

/** Whether something set this coordinate, which is otherwise only rounded. */
export const isHeld = ({ at, to, lines }: Snapped, axis: 0 | 1): boolean =>
  lines?.[axis] !== undefined || to.some((other) => other[axis] === at[axis]);

export const pointsOf = ({ shape }: DrawnShape): XY[] =>
  shape.kind === "circle" ? [shape.center] : shape.nodes.map(({ at }) => at);

/** Without magnets, or far from them, the point is only rounded to what a pixel can mean. */
export function snap(viewport: Viewport, point: XY, magnets?: Magnets): Snapped {
  const free = roundToPixel(viewport, point);
  if (!magnets) return { at: free, to: [] };
  const { minor } = gridSteps(viewport);
  const pixels = (other: XY) => distance(other, point) * viewport.scale;
  const crossing: XY = [roundTo(point[0], minor), roundTo(point[1], minor)];
  const at =
    least(magnets.points, pixels, TO_POINT) ??
    least(magnets.grid ? [crossing] : [], pixels, TO_GRID);
  if (at) return { at, to: [at] };
  const [column, row] = ([0, 1] as const).map((k) =>
    least(
      magnets.neighbours ?? [],
      (other) => Math.abs(other[k] - point[k]) * viewport.scale,
      TO_LINE,
    ),
  );
  const lines = ([0, 1] as const).map((k) => {
    const near = Math.abs(crossing[k] - point[k]) * viewport.scale <= TO_GRID_LINE;
    return magnets.grid && near && !(k ? row : column) ? crossing[k] : undefined;
  });
  return {
    at: [column?.[0] ?? lines[0] ?? free[0], row?.[1] ?? lines[1] ?? free[1]],
    lines,
    to: [column, row].filter((other) => other !== undefined),
  };
}
