// Polylines as paths in a viewport's pixels, for a canvas, an SVG file or TikZ to draw.
import type { Polyline } from "./polylines.ts";
import type { Viewport } from "./viewport.ts";

export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
}

/** In pixels: an arrowhead's length, and the shortest line that gets one. */
const ARROW = 6;
const SHORTEST_WITH_ARROW = 36;

/** Visits the points of a line in screen coordinates. */
function walk({ points }: Polyline, view: Viewport, visit: (x: number, y: number) => void): void {
  const { center, scale, width, height } = view;
  for (let k = 0; k < points.length; k += 2) {
    const x = width / 2 + ((points[k] ?? 0) - center[0]) * scale;
    visit(x, height / 2 - ((points[k + 1] ?? 0) - center[1]) * scale);
  }
}

type Segment = (x0: number, y0: number, x1: number, y1: number) => void;

/** Visits the segments of a line whose boxes meet the screen. */
export function walkVisible(line: Polyline, view: Viewport, visit: Segment): void {
  let [x0, y0] = [Number.NaN, Number.NaN];
  walk(line, view, (x, y) => {
    const across = Math.max(x, x0) >= 0 && Math.min(x, x0) <= view.width;
    if (across && Math.max(y, y0) >= 0 && Math.min(y, y0) <= view.height) visit(x0, y0, x, y);
    x0 = x;
    y0 = y;
  });
}

export const strokes = (lines: Polyline[], view: Viewport) => (pen: Pen) => {
  for (const line of lines) {
    let [x, y] = [Number.NaN, Number.NaN];
    walkVisible(line, view, (x0, y0, x1, y1) => {
      if (x0 !== x || y0 !== y) pen.moveTo(x0, y0);
      pen.lineTo(x1, y1);
      x = x1;
      y = y1;
    });
  }
};

export const polygons = (outlines: Polyline[], view: Viewport) => (pen: Pen) => {
  for (const outline of outlines) {
    let first: [number, number] | undefined;
    walk(outline, view, (x, y) => {
      if (first) pen.lineTo(x, y);
      else pen.moveTo(x, y);
      first ??= [x, y];
    });
    // Chromium's closePath takes time in proportion to the whole path so far.
    if (first) pen.lineTo(...first);
  }
};

type Step = Parameters<Segment>;

/** The stretches of a line that are on the screen, each cut off at its frame. */
function visibleRuns(line: Polyline, view: Viewport): Step[][] {
  const runs: Step[][] = [];
  walkVisible(line, view, (x0, y0, x1, y1) => {
    let [from, to] = [0, 1];
    for (const [start, step, end] of [
      [x0, x1 - x0, view.width],
      [y0, y1 - y0, view.height],
    ] as const) {
      if (step === 0) continue;
      const [a, b] = [-start / step, (end - start) / step];
      [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
    }
    if (from > to) return;
    if (from > 0 || runs.length === 0) runs.push([]);
    const [dx, dy] = [x1 - x0, y1 - y0];
    runs.at(-1)?.push([x0 + from * dx, y0 + from * dy, x0 + to * dx, y0 + to * dy]);
  });
  return runs;
}

/** An arrowhead halfway along each stretch of a line that can be seen. */
export const arrows =
  (lines: Polyline[], view: Viewport, zoom = 1) =>
  (pen: Pen) => {
    const size = zoom * ARROW;
    const lengthOf = ([x0, y0, x1, y1]: Step) => Math.hypot(x1 - x0, y1 - y0);
    for (const run of lines.flatMap((line) => visibleRuns(line, view))) {
      let ahead = run.reduce((sum, step) => sum + lengthOf(step), 0) / 2;
      if (2 * ahead < zoom * SHORTEST_WITH_ARROW) continue;
      for (const step of run) {
        const [[x0, y0, x1, y1], length] = [step, lengthOf(step)];
        if (ahead < length) {
          const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
          const [x, y] = [x0 + (ahead - size / 2) * dx, y0 + (ahead - size / 2) * dy];
          pen.moveTo(x + size * dx, y + size * dy);
          pen.lineTo(x - 0.42 * size * dy, y + 0.42 * size * dx);
          pen.lineTo(x + 0.42 * size * dy, y - 0.42 * size * dx);
          pen.closePath();
          break;
        }
        ahead -= length;
      }
    }
  };
