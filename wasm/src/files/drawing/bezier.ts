// Rational Bézier curves: the one form for Béziers, arcs of ellipses and the spans of splines.

import { type Arc, midpoint, splitArc, sweepOf, unit } from "../../maths/arcs.ts";
import { add, distance, subtract, times } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";

export interface Control {
  readonly at: XY;
  /** Positive. */
  readonly weight: number;
}

export type Bezier = readonly Control[];

export const polynomial = (points: readonly XY[]): Bezier =>
  points.map((at) => ({ at, weight: 1 }));

export function blend(a: Control, b: Control, t: number): Control {
  if (t === 1) return b;
  const weight = a.weight + t * (b.weight - a.weight);
  return { at: add(a.at, times(subtract(b.at, a.at), (t * b.weight) / weight)), weight };
}

/** De Casteljau's scheme. */
export function splitBezier(curve: Bezier, t: number): [Bezier, Bezier] {
  const row = [...curve];
  const left: Control[] = [];
  for (let count = row.length; count > 0; count--) {
    left.push(row[0] as Control);
    for (let i = 0; i + 1 < count; i++) row[i] = blend(row[i] as Control, row[i + 1] as Control, t);
  }
  return [left, row];
}

export const startOf = (curve: Bezier) => (curve[0] as Control).at;
export const endOf = (curve: Bezier) => (curve.at(-1) as Control).at;
export const pointOn = (curve: Bezier, t: number) => startOf(splitBezier(curve, t)[1]);

/** The unit direction in which the curve leaves its start. A handle may have no length. */
export function leaving(curve: Bezier): XY {
  const start = startOf(curve);
  const reach = Math.max(...curve.map(({ at }) => distance(at, start)));
  const next = curve.find(({ at }) => distance(at, start) > 1e-9 * reach);
  return unit(subtract(next?.at ?? start, start));
}

/** A circular arc, exactly, as conics of at most a quarter turn each. */
export function conicsOf(arc: Arc): Bezier[] {
  if (Math.abs(arc.bulge) > 0.4143) return splitArc(arc).flatMap(conicsOf);
  const weight = Math.cos(sweepOf(arc) / 2);
  const middle = times(add(arc.start, arc.end), 0.5);
  const at = add(middle, times(subtract(midpoint(arc), middle), 1 + 1 / weight));
  return [
    [
      { at: arc.start, weight: 1 },
      { at, weight },
      { at: arc.end, weight: 1 },
    ],
  ];
}
