// Arcs as two ends and a bulge, tan(sweep / 4), positive for counter-clockwise. Everything works on
// differences of points and squares no length, so neither position nor scale costs digits.

import type { XY } from "./complex.ts";
import {
  abs,
  add,
  cross,
  distance,
  divide,
  dot,
  multiply,
  polar,
  subtract,
  times,
} from "./complex.ts";

export interface Arc {
  readonly start: XY;
  readonly end: XY;
  readonly bulge: number;
}

export interface Bounds {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** Below this bulge, an arc and its chord have the same length to rounding. */
const FLAT = 1e-9;

const chordOf = (arc: Arc) => subtract(arc.end, arc.start);

export function unit(z: XY): XY {
  const length = abs(z);
  return length === 0 ? z : [z[0] / length, z[1] / length];
}

/** The signed angle through which the tangent turns. */
export const sweepOf = (arc: Arc) => 4 * Math.atan(arc.bulge);

export const reversed = ({ start, end, bulge }: Arc): Arc => ({
  start: end,
  end: start,
  bulge: 0 - bulge,
});

export function arcLength(arc: Arc): number {
  const b = Math.abs(arc.bulge);
  return abs(chordOf(arc)) * (b < FLAT ? 1 : (b + 1 / b) * Math.atan(b));
}

/** The point at a fraction of the arc's length. */
export function pointAt(arc: Arc, fraction: number): XY {
  if (fraction > 0.5) return pointAt(reversed(arc), 1 - fraction);
  if (fraction === 0.5) return midpoint(arc);
  const b = arc.bulge;
  const half = 2 * Math.atan(b);
  const length = Math.abs(b) < FLAT ? fraction : (Math.sin(fraction * half) * (b + 1 / b)) / 2;
  return add(arc.start, multiply(chordOf(arc), polar(length, (fraction - 1) * half)));
}

export function midpoint(arc: Arc): XY {
  return add(arc.start, multiply(chordOf(arc), [0.5, -arc.bulge / 2]));
}

/** The unit direction of travel at a fraction of the arc's length. */
export function tangentAt(arc: Arc, fraction: number): XY {
  return multiply(unit(chordOf(arc)), polar(1, (fraction - 0.5) * sweepOf(arc)));
}

/** Undefined for a segment. The centre of a nearly flat arc is far away and imprecise. */
export function circleOf(arc: Arc): { center: XY; radius: number } | undefined {
  const b = arc.bulge;
  const chord = chordOf(arc);
  const radius = (abs(chord) * Math.abs(b + 1 / b)) / 4;
  if (!Number.isFinite(radius)) return undefined;
  return { center: add(arc.start, multiply(chord, [0.5, (1 / b - b) / 4])), radius };
}

/** Infinite for a point in line with the ends and beyond them; 0 for one on an end. */
export function bulgeThrough(start: XY, through: XY, end: XY): number {
  const [first, second, chord] = [
    subtract(through, start),
    subtract(end, through),
    subtract(end, start),
  ];
  const [a, b] = [abs(first), abs(second)];
  if (a === 0 || b === 0) return 0;
  // The path turns by half the sweep at the point.
  const cosine = dot(unit(first), unit(second));
  if (cosine >= 0) return cross(unit(first), unit(second)) / (1 + cosine) + 0;
  // Near a whole circle the sine is small, and the short chord gives it without cancellation.
  const sine = a < b ? cross(unit(first), chord) / b : cross(chord, unit(second)) / a;
  return (1 - cosine) / sine;
}

/** The arc's centre is the point of the chord's bisector that is nearest to `center`. */
export function bulgeAbout(start: XY, center: XY, end: XY, clockwise = false): number {
  const chord = subtract(end, start);
  const sign = clockwise ? -1 : 1;
  const height = (2 * sign * cross(unit(chord), subtract(center, start))) / abs(chord);
  const radius = Math.hypot(1, height);
  return sign * (height > 0 ? 1 / (radius + height) : radius - height);
}

/** The two parts on either side of a fraction of the arc's length. */
export function splitArc(arc: Arc, fraction = 0.5): [Arc, Arc] {
  const at = pointAt(arc, fraction);
  const quarter = Math.atan(arc.bulge);
  return [
    { start: arc.start, end: at, bulge: Math.tan(fraction * quarter) },
    { start: at, end: arc.end, bulge: Math.tan((1 - fraction) * quarter) },
  ];
}

export function nearestOnArc(arc: Arc, point: XY): { at: XY; fraction: number; distance: number } {
  // With the chord from -1 to 1 the arc's middle is at -ib and its curvature is k.
  const b = arc.bulge;
  const [x, y] = subtract(times(divide(subtract(point, arc.start), chordOf(arc)), 2), [1, 0]);
  const k = 2 / (b + 1 / b);
  const along =
    Math.abs(b) < FLAT ? (x + 1) / 2 : 0.5 + Math.atan2(k * x, 1 - k * (y + b)) / sweepOf(arc);
  const fraction = Math.min(1, Math.max(0, along)) || 0;
  const at = pointAt(arc, fraction);
  return { at, fraction, distance: distance(at, point) };
}

/** Of no points: from +∞ to -∞. */
export function boundsOfPoints(points: Iterable<XY>): Bounds {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    minX = Math.min(minX, x);
    minY = Math.min(minY, y);
    maxX = Math.max(maxX, x);
    maxY = Math.max(maxY, y);
  }
  return { minX, minY, maxX, maxY };
}

export function unionOfBounds(all: readonly Bounds[]): Bounds {
  const filled = all.filter((each) => each.minX <= each.maxX);
  return boundsOfPoints(
    filled.flatMap((each): XY[] => [
      [each.minX, each.minY],
      [each.maxX, each.maxY],
    ]),
  );
}

/** The longer side. */
export const sizeOfBounds = (box: Bounds) => Math.max(box.maxX - box.minX, box.maxY - box.minY);

export function arcBounds(arc: Arc): Bounds {
  const points = [arc.start, arc.end];
  if (arc.bulge !== 0) {
    // The arc is extreme where its direction is a multiple of a right angle.
    const sweep = sweepOf(arc);
    const [dx, dy] = chordOf(arc);
    const middle = Math.atan2(dy, dx);
    for (let quarters = -4; quarters <= 4; quarters++) {
      const fraction = 0.5 + ((quarters * Math.PI) / 2 - middle) / sweep;
      if (fraction > 0 && fraction < 1) points.push(pointAt(arc, fraction));
    }
  }
  return boundsOfPoints(points);
}

/** The angle through which the arc turns about a point that is not on it. */
export function windingAngle(arc: Arc, point: XY): number {
  const [from, to] = [unit(subtract(arc.start, point)), unit(subtract(arc.end, point))];
  const angle = Math.atan2(cross(from, to), dot(from, to));
  // From between the arc and its chord, the chord subtends more than it does from the arc itself.
  const sign = Math.sign(arc.bulge);
  const between = -sign * angle > Math.PI - Math.abs(sweepOf(arc)) / 2;
  return between ? angle + 2 * Math.PI * sign : angle;
}

/** The signed area between the chord and the arc, positive for counter-clockwise. */
export function segmentArea(arc: Arc): number {
  const b = arc.bulge;
  const chord = abs(chordOf(arc));
  if (Math.abs(b) < 1e-3) return chord * chord * (b / 3) * (1 + (b * b) / 5);
  const radius = (chord * (b + 1 / b)) / 4;
  return (radius * radius * (sweepOf(arc) - Math.sin(sweepOf(arc)))) / 2;
}
