// Path data of arcs in a window. Renderers work in single precision, so whatever is far outside is
// cut away here, in doubles: a corner stays exact at any zoom.

import { type Arc, distance, splitArc, type XY } from "@lib/entries/maths.ts";
import { arcsPathData } from "@lib/entries/scene.ts";
import { toScreen, type Viewport } from "./viewport.ts";

// In pixels.
const MARGIN = 30;
const LONGEST_CHORD = 4000;
const LARGEST_RADIUS = 2e4;
const FLAT = 0.03;
const SHORTEST = 0.5;
const DEEPEST = 70;

const AS_IT_IS = { project: (point: XY) => point, mirrored: false, decimals: 2 };

export function outlineOf(viewport: Viewport, chain: readonly Arc[], closed = false): string {
  const [right, bottom] = [viewport.width + MARGIN, viewport.height + MARGIN];
  const clamp = ([x, y]: XY): XY => [
    Math.max(-MARGIN, Math.min(x, right)),
    Math.max(-MARGIN, Math.min(y, bottom)),
  ];
  const pieces: Arc[] = [];
  const add = (start: XY, end: XY, bulge: number) => {
    const last = pieces.at(-1)?.end;
    // Thousands of edges may share a pixel.
    if (last && bulge === 0 && distance(last, end) < SHORTEST) return;
    if (last && distance(last, start) > SHORTEST)
      pieces.push({ start: last, end: start, bulge: 0 });
    pieces.push({ start, end, bulge });
  };
  const visit = (arc: Arc, depth: number): void => {
    const { start, end } = arc;
    const [chord, b] = [distance(start, end), Math.abs(arc.bulge)];
    // Up to a half circle, an arc stays within its sagitta of the chord.
    const sagitta = (b * chord) / 2;
    const outside = (k: 0 | 1, far: number) =>
      Math.max(start[k], end[k]) + sagitta < -MARGIN || Math.min(start[k], end[k]) - sagitta > far;
    if (!Number.isFinite(sagitta)) return;
    if (depth > DEEPEST || (b <= 1 && (outside(0, right) || outside(1, bottom)))) {
      add(clamp(start), clamp(end), 0);
    } else if (chord < LONGEST_CHORD && sagitta < FLAT) {
      add(start, end, 0);
    } else if (chord < LONGEST_CHORD && b <= 1 && chord < 4 * b * LARGEST_RADIUS) {
      add(start, end, arc.bulge);
    } else {
      for (const half of splitArc(arc)) visit(half, depth + 1);
    }
  };
  for (const { start, end, bulge } of chain) {
    visit({ start: toScreen(viewport, start), end: toScreen(viewport, end), bulge: -bulge }, 0);
  }
  return arcsPathData(pieces, closed, AS_IT_IS);
}
