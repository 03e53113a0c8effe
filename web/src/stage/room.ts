// Where on the screen a label can go: clear of the edges, the handles and the labels before it.

import {
  type Arc,
  add,
  type Bounds,
  distance,
  midpoint,
  nearestOnArc,
  type XY,
} from "@lib/entries/maths.ts";
import { least, midway } from "../edits/plane.ts";
import type { Drawing } from "./drawing.ts";
import { within } from "./handles.ts";
import { boxAround, overlap } from "./ink.ts";
import { onScreen, toPlane, toScreen, type Viewport } from "./viewport.ts";

// In pixels: how far a label stays from the middle of a line, of a handle, and from another label.
const FROM_EDGE = 4;
const FROM_HANDLE = 7;
const FROM_LABEL = 2;

const CROWD = 400;
const HANDLES_TO_A_LABEL = 10;

const grown = ({ minX, minY, maxX, maxY }: Bounds, by: number): Bounds => ({
  minX: minX - by,
  minY: minY - by,
  maxX: maxX + by,
  maxY: maxY + by,
});

/** A box's corners, and points along its middle that are no further apart than it is high. */
function feelersOf({ minX, minY, maxX, maxY }: Bounds): XY[] {
  const count = Math.ceil((maxX - minX) / (maxY - minY));
  const spine = Array.from(
    { length: count },
    (_, k): XY => [minX + ((k + 0.5) * (maxX - minX)) / count, (minY + maxY) / 2],
  );
  return [...spine, [minX, minY], [maxX, minY], [maxX, maxY], [minX, maxY]];
}

export class Room {
  /** Each edge that may be in the window, with a box on the screen that holds it. */
  private readonly edges: { readonly arc: Arc; readonly box: Bounds }[] = [];
  private readonly handles: XY[];
  private readonly taken: Bounds[] = [];

  /** `zoom` is how much larger than usual the lines and handles are. */
  constructor(
    drawing: Drawing,
    private readonly viewport: Viewport,
    private readonly zoom = 1,
  ) {
    const window = { minX: 0, minY: 0, maxX: viewport.width, maxY: viewport.height };
    // Also where a handle only comes up under the pointer, so that no label has to jump aside.
    const points = drawing.probes.filter((probe) => probe !== undefined);
    for (const { source, edges } of drawing.shapes) {
      if (source.kind === "circle") {
        points.push(...[source.center, add(source.center, [source.radius, 0])].map(drawing.shown));
      }
      for (const arc of edges) {
        const { start, end, bulge } = arc;
        const size = distance(start, end) * Math.max(1, Math.abs(bulge)) * viewport.scale;
        const box = boxAround(toScreen(viewport, midway(start, end)), [size, size]);
        if (!overlap(box, window)) continue;
        this.edges.push({ arc, box });
        if (source.kind !== "circle") points.push(start, midpoint(arc), end);
      }
    }
    this.handles = points.map((point) => toScreen(viewport, point));
  }

  /** With this many edges each place takes long to check, and a label should try few. */
  get isCrowded(): boolean {
    return this.edges.length > CROWD;
  }

  private isInSight({ minX, minY, maxX, maxY }: Bounds): boolean {
    return onScreen(this.viewport, [minX, minY]) && onScreen(this.viewport, [maxX, maxY]);
  }

  /** How many handles lie under a box. A label counts for several, as it would be unreadable. */
  private hiddenBy(box: Bounds): number {
    const spaced = grown(box, FROM_LABEL);
    const labels = this.taken.filter((other) => overlap(other, spaced));
    const handles = this.handles.filter((at) => within(box, at, FROM_HANDLE * this.zoom));
    return HANDLES_TO_A_LABEL * labels.length + handles.length;
  }

  isFree(box: Bounds): boolean {
    const { viewport, zoom } = this;
    if (this.hiddenBy(box)) return false;
    const clear = grown(box, FROM_EDGE * zoom);
    const feelers = feelersOf(clear).map((pixel) => toPlane(viewport, pixel));
    const [low, high]: [XY, XY] = [
      [clear.minX, clear.minY],
      [clear.maxX, clear.maxY],
    ];
    const middle = toPlane(viewport, midway(low, high));
    const reach = distance(low, high) / 2 / viewport.scale;
    const crosses = (arc: Arc) =>
      nearestOnArc(arc, middle).distance <= reach &&
      feelers.some((from) => within(clear, toScreen(viewport, nearestOnArc(arc, from).at)));
    return !this.edges.some((edge) => overlap(edge.box, clear) && crosses(edge.arc));
  }

  /** In pixels, to the nearest edge that is not `own`; `most` if there is none nearer. */
  clearance(pixel: XY, own: readonly Arc[], most = Infinity): number {
    const point = toPlane(this.viewport, pixel);
    let nearest = most;
    for (const { arc, box } of this.edges) {
      if (!within(box, pixel, nearest) || own.includes(arc)) continue;
      nearest = Math.min(nearest, nearestOnArc(arc, point).distance * this.viewport.scale);
    }
    return nearest;
  }

  /** Whether a label of this size would be free and in sight there. */
  fits(size: XY, middle: XY): boolean {
    const box = boxAround(middle, size);
    return this.isInSight(box) && this.isFree(box);
  }

  /** Takes the first of these places at which a label of this size fits. */
  place(size: XY, middles: Iterable<XY>): XY | undefined {
    for (const middle of middles) {
      if (!this.fits(size, middle)) continue;
      this.take(boxAround(middle, size));
      return middle;
    }
    return undefined;
  }

  /** For a label that must be shown: failing a free place, the one that hides least. */
  insist(size: XY, middles: readonly XY[]): XY {
    const free = this.place(size, middles);
    if (free) return free;
    const seen = middles.filter((middle) => this.isInSight(boxAround(middle, size)));
    const middle = least(seen, (each) => this.hiddenBy(boxAround(each, size))) ??
      middles[0] ?? [0, 0];
    this.take(boxAround(middle, size));
    return middle;
  }

  take(box: Bounds): void {
    this.taken.push(box);
  }
}

/** The middle of a box of this size that lies `gap` from a pixel, towards a unit vector. */
export function beside([x, y]: XY, [u, v]: XY, [width, height]: XY, gap: number): XY {
  const reach = gap + (Math.abs(u) * width + Math.abs(v) * height) / 2;
  return [x + reach * u, y + reach * v];
}

/** Places round a pixel, the nearest to the direction `angle` first, and then a little further out. */
export function* around(pixel: XY, angle: number, size: XY, gap: number): Generator<XY> {
  for (const reach of [gap, 2 * gap, 3.5 * gap]) {
    for (const eighths of [0, 1, -1, 2, -2, 3, -3, 4]) {
      const turn = angle + (eighths * Math.PI) / 4;
      const [u, v] = [Math.cos(turn), Math.sin(turn)];
      // On a diagonal it is the box's corner that comes near the pixel, not the middle of a side.
      const side = (part: number) => Math.max(-1, Math.min(2 * part, 1)) / 2;
      yield add(pixel, [reach * u + side(u) * size[0], reach * v + side(v) * size[1]]);
    }
  }
}
