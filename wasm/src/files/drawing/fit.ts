// Arcs for a curve. They come in pairs that share the curve's tangents at their ends and each
// other's where they meet, so that a smooth curve gets no corners.

import { type Arc, nearestOnArc, unit } from "../../maths/arcs.ts";
import { add, cross, distance, dot, multiply, negate, subtract } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";
import { type Bezier, endOf, leaving, pointOn, splitBezier, startOf } from "./bezier.ts";

const SAMPLES = 16;
/** The largest distance between the samples can exceed that at them by a few percent. */
const MARGIN = 0.9;
/** The share of the tolerance at which the length of the next part is aimed. */
const AIM = 0.7;
/** A part of a curve's parameter below which rounding decides. */
const SHORTEST = 1e-9;

/** The angle from the chord to a direction. */
function angleFrom(chord: XY, direction: XY): number {
  return Math.atan2(cross(chord, direction), dot(chord, direction));
}

/** The biarc whose two chords are equally long. The tangents make angles α and β with the chord. */
function biarc(start: XY, end: XY, alpha: number, beta: number): Arc[] {
  const joint = add(start, multiply(subtract(end, start), [0.5, Math.tan((alpha - beta) / 4) / 2]));
  return [
    { start, end: joint, bulge: -Math.tan((3 * alpha + beta) / 8) },
    { start: joint, end, bulge: Math.tan((alpha + 3 * beta) / 8) },
  ];
}

/** A segment, an arc or a biarc with the curve's ends and tangents; none if it turns too far. */
function tangentArcs(curve: Bezier): Arc[] | undefined {
  const [start, end] = [startOf(curve), endOf(curve)];
  if (distance(start, end) === 0) return undefined;
  const chord = unit(subtract(end, start));
  const alpha = angleFrom(chord, leaving(curve));
  const beta = angleFrom(negate(chord), leaving([...curve].reverse()));
  if (Math.max(Math.abs(alpha), Math.abs(beta)) > 2.2) return undefined;
  if (Math.abs(alpha + beta) > 1e-9) return biarc(start, end, alpha, beta);
  const bulge = Math.abs(alpha) < 1e-9 ? 0 : Math.tan((beta - alpha) / 4);
  return [{ start, end, bulge }];
}

function deviation(curve: Bezier, arcs: readonly Arc[]): number {
  let largest = 0;
  for (let k = 1; k < SAMPLES; k++) {
    const point = pointOn(curve, k / SAMPLES);
    largest = Math.max(largest, Math.min(...arcs.map((arc) => nearestOnArc(arc, point).distance)));
  }
  return largest;
}

interface Fit {
  readonly arcs: readonly Arc[];
  readonly error: number;
  /** What is left of the curve. */
  readonly rest: Bezier;
}

/** Of the curve from 0 to t. A part that is tiny, as at a cusp, becomes a segment. */
function fitPart(curve: Bezier, t: number, tolerance: number): Fit {
  const [part, rest] = splitBezier(curve, t);
  const [start, end] = [startOf(part), endOf(part)];
  const reach = Math.max(...part.map(({ at }) => distance(at, start)));
  if (reach <= tolerance / 2 || t < SHORTEST) {
    return { arcs: [{ start, end, bulge: 0 }], error: Math.min(reach, tolerance / 2), rest };
  }
  const arcs = tangentArcs(part);
  return { arcs: arcs ?? [], error: (arcs && deviation(part, arcs)) ?? Infinity, rest };
}

/**
 * Calls `emit` with each arc, in order, and returns how far the curve may be from them, which is
 * at most `tolerance`.
 */
export function fitArcs(curve: Bezier, tolerance: number, emit: (arc: Arc) => void): number {
  let [rest, parts, largest] = [curve, 1, 0];
  while (parts > 0) {
    // The first of equal parts is fitted, so that no sliver is left at the end.
    const fit = fitPart(rest, 1 / parts, tolerance);
    // A biarc's error falls as the cube of its length.
    const ratio = Math.min(3, Math.max(0.5, Math.cbrt(fit.error / (AIM * tolerance)))) || 3;
    if (fit.error <= MARGIN * tolerance) {
      fit.arcs.forEach(emit);
      [rest, largest] = [fit.rest, Math.max(largest, fit.error)];
      parts = Math.ceil((parts - 1) * ratio);
    } else parts = Math.ceil(parts * ratio);
  }
  return largest / MARGIN;
}
