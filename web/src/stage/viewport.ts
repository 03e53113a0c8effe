// The window on the plane. All of it is done in doubles: browsers transform in single precision.

import type { Bounds, XY } from "@lib/entries/maths.ts";
import type { Viewport } from "@lib/entries/pictures.ts";
import { decadeOf, midway, roundTo } from "../edits/plane.ts";

export type { Viewport };

/** A window apart from its size in pixels, as a scene's `view` keeps it. */
export interface Camera {
  readonly center: XY;
  /** How much of the plane the shorter side covers. */
  readonly span: number;
}

/** Pixels at each side that something else covers. */
export type Inset = Partial<Record<"top" | "right" | "bottom" | "left", number>>;

export const toScreen = ({ center, scale, width, height }: Viewport, [x, y]: XY): XY => [
  width / 2 + (x - center[0]) * scale,
  height / 2 - (y - center[1]) * scale,
];

export const toPlane = ({ center, scale, width, height }: Viewport, [x, y]: XY): XY => [
  center[0] + (x - width / 2) / scale,
  center[1] - (y - height / 2) / scale,
];

export const onScreen = ({ width, height }: Viewport, [x, y]: XY, margin = 0): boolean =>
  x >= -margin && x <= width + margin && y >= -margin && y <= height + margin;

export const viewportOf = ({ center, span }: Camera, width: number, height: number): Viewport => ({
  center,
  scale: Math.min(width, height) / span,
  width,
  height,
});

/** The largest power of ten that is no longer than a pixel. */
const pixelStep = ({ scale }: Viewport): number => decadeOf(1 / scale);

/** A point with no more digits than a pointer can mean. */
export function roundToPixel(viewport: Viewport, [x, y]: XY): XY {
  const step = pixelStep(viewport);
  return [roundTo(x, step), roundTo(y, step)];
}

/** Rounded to a small part of a pixel, which keeps links short. */
export function cameraOf(viewport: Viewport): Camera {
  const span = Math.min(viewport.width, viewport.height) / viewport.scale;
  return {
    center: roundToPixel({ ...viewport, scale: viewport.scale * 10 }, viewport.center),
    span: Number(span.toPrecision(5)),
  };
}

/** Zooms about the pixel `from`, and carries it to the pixel `to`. */
export function moved(viewport: Viewport, from: XY, to: XY, factor = 1): Viewport {
  const [x, y] = toPlane(viewport, from);
  // Beyond this a pixel would be finer than the doubles round the point.
  const deepest = Math.min(1e150, 1e15 / Math.max(Math.abs(x), Math.abs(y)));
  const limit = Math.max(deepest, viewport.scale);
  const scale = Math.max(1e-150, Math.min(viewport.scale * factor, limit));
  const { width, height } = viewport;
  const center: XY = [x - (to[0] - width / 2) / scale, y + (to[1] - height / 2) / scale];
  return { center, scale, width, height };
}

/** Shows `bounds` in the part of the window that is free, with `room` times their size to spare. */
export function fitted(
  { minX, minY, maxX, maxY }: Bounds,
  width: number,
  height: number,
  { top = 0, right = 0, bottom = 0, left = 0 }: Inset = {},
  room = 0.1,
): Viewport {
  const center = midway([minX, minY], [maxX, maxY]);
  const [across, up] = [maxX - minX, maxY - minY];
  const spare = room * Math.max(across, up) || Math.max(1, Math.hypot(...center) * 1e-3);
  const scale = Math.min(
    Math.max(width - left - right, width / 2) / (across + spare),
    Math.max(height - top - bottom, height / 3) / (up + spare),
  );
  return {
    center: [center[0] + (right - left) / 2 / scale, center[1] + (top - bottom) / 2 / scale],
    scale,
    width,
    height,
  };
}

/** Numbered lines lie 80 to 200 pixels apart, and faint ones at 1, 2 or 5 times a power of ten. */
export function gridSteps({ scale }: Viewport): { major: number; minor: number } {
  const least = 80 / scale;
  const decade = decadeOf(least);
  const multiple = [1, 2, 5].find((factor) => factor * decade >= least) ?? 10;
  return { major: multiple * decade, minor: (multiple * decade) / (multiple === 2 ? 4 : 5) };
}
