// SVG's arc, which is given by its ends, its radii and two flags.

import { unit } from "../../maths/arcs.ts";
import { abs, subtract } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";
import { composed, rotation, scaling, shift, transformed } from "../drawing/affine.ts";
import type { Drawing, Piece } from "../drawing/drawing.ts";

export interface SvgArc {
  readonly start: XY;
  readonly end: XY;
  readonly radii: XY;
  readonly degrees: number;
  readonly large: boolean;
  /** Towards increasing angles. */
  readonly sweep: boolean;
  /** The coordinates as the file has them, whose digits show how they were rounded. */
  readonly typed: readonly number[];
}

/** Rounding is never taken to explain more: this is an arc of 168°. */
const MOST_ROUNDING = 5e-3;
/** Below this excess, an arc of 178.4°, the last digit of a radius is not trusted. */
const NOISE = 1e-4;

function digitsOf(x: number): { significant: number; decimals: number } {
  const [mantissa = "", exponent] = x.toExponential().split("e");
  const significant = mantissa.replace(/\D/g, "").length;
  return { significant, decimals: significant - 1 - Number(exponent) };
}

/**
 * Half a unit in the last place of x, if it was written like its company: to as many decimals or
 * to as many digits. Numbers as short as 5, 120 or 2.5 are taken to be exact.
 */
function roundingOf(x: number, company: readonly number[]): number {
  const all = company.map(digitsOf);
  const decimals = Math.max(...all.map((each) => each.decimals));
  const significant = Math.max(...all.map((each) => each.significant));
  if (decimals < 1 || (decimals === 1 && significant < 3)) return 0;
  const own = digitsOf(x);
  const place =
    x === 0 ? decimals : Math.min(decimals, own.decimals + significant - own.significant);
  return 0.5 * 10 ** -Math.max(1, place);
}

/**
 * A radius that exceeds half the chord by δ moves the arc's middle by √(2δ), so a rounded one
 * spoils a semicircle by far more than its rounding. This says if rounding explains the excess.
 */
function isRoundedHalf({ start, end, radii, typed }: SvgArc, excess: number): boolean {
  const ofEnds = Math.max(
    ...typed.map((x) => Math.min(roundingOf(x, typed), roundingOf(x, [...radii, ...typed]))),
  );
  const [dx, dy] = unit(subtract(end, start));
  const ofChord = ((Math.abs(dx) + Math.abs(dy)) * ofEnds) / Math.min(...radii);
  const ofRadii = Math.max(...radii.map((radius) => roundingOf(radius, [radius]) / radius));
  // People round a radius up to make it reach, and editors write 50.000002 for 50.
  const halfUnits = excess < NOISE ? 10 : 2;
  return excess < Math.min(MOST_ROUNDING, 0.99 * (halfUnits * ofRadii + ofChord));
}

export function arcPiece(arc: SvgArc, drawing: Drawing): Piece {
  const { start, end, radii, degrees } = arc;
  const [rx, ry] = radii;
  if (rx === 0 || ry === 0 || abs(subtract(end, start)) === 0) return { start, end, bulge: 0 };
  // In the frame where the ellipse is a circle of radius rx.
  const flatten = composed(scaling(1, rx / ry), rotation(-degrees));
  const chord = rx === ry ? subtract(end, start) : transformed(flatten, subtract(end, start));
  const sine = abs(chord) / (2 * rx);

  const noise = (8 * Number.EPSILON * (abs(start) + abs(end) + rx)) / Math.min(rx, ry);
  const half = 1 - sine <= noise || isRoundedHalf(arc, 1 - sine);
  if (half && 1 - sine > noise) {
    drawing.note("An arc whose radius is half its chord, but for rounding, became a semicircle.");
  } else if (sine > 1 + MOST_ROUNDING) {
    drawing.note("An arc whose radii are too small for its ends was enlarged, as SVG prescribes.");
  }
  const small = half ? 1 : sine / (1 + Math.sqrt((1 - sine) * (1 + sine)));
  const bulge = (arc.sweep ? 1 : -1) * (arc.large ? 1 / small : small);
  if (rx === ry) return { start, end, bulge };
  const map = composed(shift(...start), rotation(degrees), scaling(1, ry / rx));
  return { start: [0, 0], end: chord, bulge, map };
}
