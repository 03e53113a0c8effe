// Writes its value on each equipotential, as on a map: along the line, where it is straight and
// hides least of the rest. All lengths are in the pixels of a viewport, whose y points down.

import { type Arc, arcBounds, arcLength, type Bounds, splitArc } from "../maths/arcs.ts";
import { add, distance, multiply, polar, subtract, times } from "../maths/complex.ts";
import type { XY } from "../scene/types.ts";
import { givenText } from "../text/digits.ts";
import { arrows, walkVisible } from "./paths.ts";
import type { Picture } from "./picture.ts";
import { eachLine, type Polyline } from "./polylines.ts";
import type { Viewport } from "./viewport.ts";

export interface LevelLabel {
  readonly level: number;
  readonly text: string;
  readonly at: XY;
  /** Clockwise on the page, and never upside down. */
  readonly angle: number;
  /** Of the gap that it needs in the lines. No two gaps overlap. */
  readonly corners: readonly XY[];
}

export const LEVEL_LABEL_SIZE = 10;
/** The width of a digit, in font sizes, in the widest of the usual fonts. */
const DIGIT_WIDTH = 0.62;
const MOST_LABELS = 60;
const MOST_TRIALS = 240;
/** A level that falls into pieces is labelled again only this share of the figure away. */
const REPEAT = 0.55;
/** What a pixel of a label costs where it hides a line. Edges, arrowheads and other labels are out of bounds. */
const COST = { fieldLine: 1, level: 1.5, barred: 255 };
/** The costs of a pixel of bend, a radian of tilt, and a pixel of distance from the last label. */
const BEND = 6;
const TILT = 5;
const STRAY = 0.03;

/** The cost of writing over each pixel. */
class Page {
  private readonly costs: Float32Array;
  private readonly columns: number;

  constructor(private readonly view: Viewport) {
    this.columns = Math.ceil(view.width);
    this.costs = new Float32Array(this.columns * Math.ceil(view.height));
  }

  private cell([x, y]: XY): number | undefined {
    const inside = x >= 0 && y >= 0 && x < this.view.width && y < this.view.height;
    return inside ? Math.floor(y) * this.columns + Math.floor(x) : undefined;
  }

  add(points: Iterable<XY>, cost: number): void {
    for (const point of points) {
      const cell = this.cell(point);
      if (cell !== undefined) this.costs[cell] = (this.costs[cell] ?? 0) + cost;
    }
  }

  costOf(points: Iterable<XY>): number {
    let sum = 0;
    for (const point of points) {
      const cost = this.costs[this.cell(point) ?? -1] ?? Infinity;
      if (cost >= COST.barred) return Infinity;
      sum += cost;
    }
    return sum;
  }
}

/** Points a pixel apart along what can be seen of a line. */
function pixelsOf(line: Polyline, view: Viewport): XY[] {
  const pixels: XY[] = [];
  let ahead = 0;
  walkVisible(line, view, (x0, y0, x1, y1) => {
    const length = Math.hypot(x1 - x0, y1 - y0);
    // Only a line on its way to infinity takes longer steps.
    if (length > 4 * (view.width + view.height)) return;
    for (; ahead < length; ahead++) {
      pixels.push([x0 + ((x1 - x0) * ahead) / length, y0 + ((y1 - y0) * ahead) / length]);
    }
    ahead -= length;
  });
  return pixels;
}

function* pixelsOfArc(arc: Arc, view: Viewport): Generator<XY> {
  const { center, scale, width, height } = view;
  const [[x, y], box] = [center, arcBounds(arc)];
  const across = Math.max(box.minX - x, x - box.maxX) * scale;
  if (across > width / 2 || Math.max(box.minY - y, y - box.maxY) * scale > height / 2) return;
  const length = arcLength(arc);
  if (length * scale > 1 && length > 1e-14 * Math.hypot(...arc.start)) {
    for (const half of splitArc(arc)) yield* pixelsOfArc(half, view);
  } else yield [width / 2 + (arc.start[0] - x) * scale, height / 2 - (arc.start[1] - y) * scale];
}

function* pixelsIn(middle: XY, along: XY, width: number, height: number, step = 1): Generator<XY> {
  for (let u = -width / 2; u <= width / 2; u += step) {
    for (let v = -height / 2; v <= height / 2; v += step)
      yield add(middle, multiply([u, v], along));
  }
}

/** A level is a round step from a given potential, so it has no error, only the noise of a sum. */
function levelText(level: number, step: number): string {
  if (Math.abs(level) < 1e-6 * step) return "0";
  const digits = 3 + Math.max(0, Math.floor(Math.log10(Math.abs(level) / step)));
  return givenText(level, Math.min(digits, 15)).replaceAll("-", "−");
}

/** `edges` are in the plane; `taken` are the boxes of other labels. A line with no room gets none. */
export function levelLabels(
  { equipotentials, fieldLines, step }: Picture,
  view: Viewport,
  edges: readonly Arc[],
  taken: readonly Bounds[] = [],
): LevelLabel[] {
  if (!equipotentials) return [];
  const page = new Page(view);
  const levels = [...eachLine(equipotentials)].map((line) => ({
    ...line,
    pixels: pixelsOf(line, view),
  }));
  for (const { pixels } of levels) page.add(pixels, COST.level);
  const lines = fieldLines ? [...eachLine(fieldLines)] : [];
  for (const line of lines) page.add(pixelsOf(line, view), COST.fieldLine);
  const bar = (x: number, y: number) => page.add([[x, y]], COST.barred);
  arrows(lines, view)({ moveTo: bar, lineTo: bar, closePath: () => {} });
  for (const edge of edges) page.add(pixelsOfArc(edge, view), COST.barred);
  for (const { minX, minY, maxX, maxY } of taken) {
    page.add(
      pixelsIn([(minX + maxX) / 2, (minY + maxY) / 2], [1, 0], maxX - minX, maxY - minY),
      COST.barred,
    );
  }

  const labels: LevelLabel[] = [];
  const height = 0.95 * LEVEL_LABEL_SIZE;
  for (const { value: level, pixels } of levels) {
    const text = levelText(level, step);
    const width =
      DIGIT_WIDTH * LEVEL_LABEL_SIZE * (text.length - (text.includes(".") ? 0.5 : 0)) + 4;
    const half = Math.ceil(width / 2);
    if (pixels.length < 4 * width || labels.length >= MOST_LABELS) continue;
    const twins = labels.filter((label) => label.level === level);
    page.add(pixels, -COST.level);
    // Any dearer, and the label would hide a whole neighbour and could be taken for its.
    const limit = COST.level * width + 2 * COST.fieldLine * height + TILT;
    let best = { rank: Infinity, k: -1, angle: 0 };
    for (let k = half; k < pixels.length - half; k += Math.ceil(pixels.length / MOST_TRIALS)) {
      const [before = [0, 0], at = [0, 0], after = [0, 0]] = [k - half, k, k + half].map(
        (j) => pixels[j],
      );
      if (twins.some((twin) => distance(twin.at, at) < REPEAT * Math.max(view.width, view.height)))
        continue;
      const [x, y] = subtract(after, before);
      const angle = Math.atan(y / x) || 0;
      const bend = distance(at, times(add(before, after), 0.5));
      const hidden = page.costOf(pixelsIn(at, polar(1, angle), width + 2, height + 2));
      const cost = hidden + BEND * bend + TILT * Math.abs(angle);
      const rank = cost + STRAY * distance(at, labels.at(-1)?.at ?? [view.width / 2, 0]);
      if (cost < limit && rank < best.rank) best = { rank, k, angle };
    }
    page.add(pixels, COST.level);
    const at = pixels[best.k];
    if (!at) continue;
    const along = polar(1, best.angle);
    const signs = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ] as const;
    const corners = signs.map(([u, v]) =>
      add(at, multiply([(u * width) / 2, (v * height) / 2], along)),
    );
    page.add(pixelsIn(at, along, width + 2, height + 2, 0.7), COST.barred);
    labels.push({ level, text, at, angle: best.angle, corners });
  }
  return labels;
}
