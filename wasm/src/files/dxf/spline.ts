// A SPLINE as Bézier curves.

import { unit } from "../../maths/arcs.ts";
import { abs, add, distance, subtract, times } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";
import { type Bezier, blend, type Control, polynomial } from "../drawing/bezier.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { type DxfRecord, refuseDxf } from "./records.ts";

const HIGHEST_DEGREE = 11;

/** A span's Bézier points are the values of its blossom at the span's ends: de Boor's scheme. */
function spansOf(controls: readonly Control[], knots: readonly number[], degree: number): Bezier[] {
  const knot = (index: number) => knots[index] as number;
  const blossom = (span: number, atEnd: number): Control => {
    const row = controls.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      const t = knot(level <= atEnd ? span + 1 : span);
      for (let j = degree; j >= level; j--) {
        const [low, high] = [knot(span - degree + j), knot(span + 1 + j - level)];
        row[j] = blend(row[j - 1] as Control, row[j] as Control, (t - low) / (high - low));
      }
    }
    return row[degree] as Control;
  };
  const spans: Bezier[] = [];
  for (let span = degree; span < controls.length; span++) {
    if (knot(span + 1) === knot(span)) continue;
    spans.push(Array.from({ length: degree + 1 }, (_, atEnd) => blossom(span, atEnd)));
  }
  return spans;
}

/** The cubic spline through points, by chord length; an end with no tangent has no curvature. */
function interpolated(points: readonly XY[], closed: boolean, ends: readonly XY[]): Bezier[] {
  const count = points.length;
  const chords = points.slice(0, closed ? count : -1).map((start, k) => {
    const end = points[(k + 1) % count] as XY;
    return { start, end, length: distance(start, end), slope: unit(subtract(end, start)) };
  });
  const slopes = points.map((): XY => [0, 0]);
  const slope = (k: number) => slopes.at(k % count) as XY;
  // The equations are diagonally dominant by a factor 2, so each sweep gains at least a bit.
  for (let sweep = 0; sweep < 50; sweep++) {
    for (let k = 0; k < count; k++) {
      const [before, after] = [closed ? chords.at(k - 1) : chords[k - 1], chords[k]];
      const given = before && after ? undefined : ends[before ? 1 : 0];
      const share = !before ? 0 : !after ? 1 : after.length / (before.length + after.length);
      const pull = (chord: typeof after, neighbour: XY, weight: number): XY =>
        chord ? times(subtract(times(chord.slope, 3), neighbour), weight / 2) : [0, 0];
      slopes[k] =
        given && abs(given) > 0
          ? unit(given)
          : add(pull(before, slope(k - 1), share), pull(after, slope(k + 1), 1 - share));
    }
  }
  return chords.map(({ start, end, length }, k) =>
    polynomial([
      start,
      add(start, times(slope(k), length / 3)),
      subtract(end, times(slope(k + 1), length / 3)),
      end,
    ]),
  );
}

export function splineCurves(spline: DxfRecord, drawing: Drawing): Bezier[] {
  const points = spline.points(10);
  drawing.expect(points.length);
  if (points.length === 0) {
    const closed = (spline.number(70, 0) & 1) === 1;
    const through = spline.points(11).filter((point, k, all) => {
      const next = all[k + 1] ?? (closed ? all[0] : undefined);
      return !next || distance(point, next) > 0;
    });
    drawing.expect(through.length);
    drawing.note("A spline has only fit points; it was taken as the cubic spline through them.");
    return interpolated(through, closed, [spline.point(12, 0), spline.point(13, 0)]);
  }
  const [degree, knots, weights] = [spline.number(71, 3), spline.numbers(40), spline.numbers(41)];
  const valid =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= HIGHEST_DEGREE &&
    knots.length === points.length + degree + 1 &&
    knots.every((knot, k) => knot >= (knots[k - 1] ?? knot)) &&
    (weights.length === 0 || weights.length === points.length) &&
    weights.every((weight) => weight > 1e-9 && weight < 1e9);
  if (!valid) {
    const reason =
      "the degree, knots and weights of this SPLINE do not agree. Convert it to a polyline";
    refuseDxf(spline.line, reason);
  }
  drawing.spend(points.length * degree ** 2);
  return spansOf(
    points.map((at, k) => ({ at, weight: weights[k] ?? 1 })),
    knots,
    degree,
  );
}
