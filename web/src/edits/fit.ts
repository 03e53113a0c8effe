// Finds values for the new names of a formula at which it gives what its field held before. Newton's
// method solves for one name or two, from several seeds, while any others rest at 0 or 1. Where no
// values give the target, it ends at those that come nearest.
import { abs, cross, distance, dot, subtract, times, type XY } from "@lib/entries/maths.ts";

export type Values = readonly number[];
/** Undefined where it has no value. A real formula gives [x, 0]. */
export type Formula = (values: Values) => XY | undefined;

export interface Aim {
  readonly target: XY;
  /** How far a slider should be able to carry the field from there. */
  readonly reach: number;
}

const ITERATIONS = 60;
const HALVINGS = 30;
/** Any further names only rest. */
const MOST_FREE = 4;
/** Turns, half turns, radians and degrees. */
const PERIODS = [1, 2, 2 * Math.PI, 360];
/** A value at which nothing special happens. */
const PLAIN = 0.73;

export const withValue = (values: Values, k: number, value: number): Values =>
  values.map((each, j) => (j === k ? value : each));

/** From a point; infinite where the formula has no value. */
export function missOf(formula: Formula, values: Values, point: XY | undefined): number {
  const value = formula(values);
  return value && point ? distance(value, point) : Infinity;
}

/** The period of each name that is an angle. */
export function periodsOf(formula: Formula, count: number): (number | undefined)[] {
  const plain = Array.from({ length: count }, () => PLAIN);
  const here = formula(plain);
  return plain.map((_, k) => {
    const after = (shift: number) => missOf(formula, withValue(plain, k, PLAIN + shift), here);
    return PERIODS.find((period) =>
      [period, -period].every((shift) => after(shift) < 1e-9 * after(period / 7)),
    );
  });
}

/** The least angle of the turn that has `angle` well inside it: 0, or minus half a turn. */
export function turnStart(angle: number, period: number): number {
  const turns = angle / period;
  return Math.abs(turns - Math.round(turns)) < 0.25 ? -period / 2 : 0;
}

const wrapped = (value: number, period?: number) =>
  period ? value - period * Math.floor((value - turnStart(value, period)) / period) : value;

/** The least-squares step of the free names, to first order. */
function newtonStep(formula: Formula, values: Values, free: Values, target: XY): Values {
  const here = formula(values) ?? target;
  const [a = [0, 0], b] = free.map((k): XY => {
    const value = values[k] ?? 0;
    const h = 1e-7 * (Math.abs(value) || 1);
    return times(subtract(formula(withValue(values, k, value + h)) ?? here, here), 1 / h);
  });
  const rest = subtract(target, here);
  if (!b) return [dot(a, rest) / dot(a, a)];
  return [cross(rest, b) / cross(a, b), cross(a, rest) / cross(a, b)];
}

/** Undefined if the seed has no value, or if the best is at infinity, as for 1/t = 0. */
function descend(
  formula: Formula,
  seed: Values,
  free: Values,
  target: XY,
  periods: readonly (number | undefined)[],
) {
  let values = seed;
  let miss = missOf(formula, values, target);
  if (miss === Infinity) return undefined;
  for (let round = 0; round < ITERATIONS && miss > 0; round++) {
    const step = newtonStep(formula, values, free, target);
    if (!step.every(Number.isFinite)) break;
    const before = miss;
    for (let halved = 0; halved < HALVINGS && miss === before; halved++) {
      const next = values.map((value, k) =>
        wrapped(value + (step[free.indexOf(k)] ?? 0) / 2 ** halved, periods[k]),
      );
      const left = missOf(formula, next, target);
      if (left < miss) [values, miss] = [next, left];
    }
    if (miss === before) break;
  }
  const runsAway = (value: number, k: number) =>
    Math.abs(value) > Math.max(1, Math.abs(seed[k] ?? 0)) &&
    missOf(formula, withValue(values, k, 1.1 * value), target) <= miss;
  return values.some(runsAway) ? undefined : values.map((value, k) => wrapped(value, periods[k]));
}

/** Each start, with the names to solve for from it: the simplest first. */
function* startsOf(count: number, [x, y]: XY): Generator<[seed: Values, free: Values]> {
  const seeds = [...new Set([0, 1, Math.hypot(x, y), x, y, 0.5, 2.5, -1, -2.5, 10])];
  const names = [...Array(Math.min(count, MOST_FREE)).keys()];
  const rests = (count > 1 ? [0, 1] : [0]).map((rest): Values => Array(count).fill(rest));
  for (const rest of rests) {
    for (const k of names) for (const seed of seeds) yield [withValue(rest, k, seed), [k]];
  }
  const few = [1, 0, 2.5, -1];
  for (const rest of count > 2 ? rests : rests.slice(0, 1)) {
    for (const k of names) {
      for (const j of names.slice(k + 1)) {
        for (const a of few)
          for (const b of few) yield [withValue(withValue(rest, k, a), j, b), [k, j]];
      }
    }
  }
}

/** With as few digits as keep the formula within `slack` of a point. */
function shortened(formula: Formula, values: Values, point: XY | undefined, slack: number): Values {
  return values.reduce<Values>((short, value, k) => {
    const choices = Array.from({ length: 17 }, (_, digits) =>
      withValue(short, k, digits && Number(value.toPrecision(digits))),
    );
    // A name that does nothing here must not become 0: it may be the factor of another.
    const tried = Math.abs(value) < 1e-3 ? choices : choices.slice(1);
    return tried.find((choice) => missOf(formula, choice, point) <= slack) ?? short;
  }, values);
}

export function fitValues(formula: Formula, count: number, { target, reach }: Aim): Values {
  const periods = periodsOf(formula, count);
  const rounding = 2 * Number.EPSILON * (abs(target) || reach);
  const exact = 1e-12 * Math.max(abs(target), reach);
  // Of equally near values we want sliders that do something, and r > 0 in r*exp(i t).
  const flaws = (values: Values) =>
    values.reduce((sum, value, k) => {
      const nudged = withValue(values, k, value + 0.1 * (Math.abs(value) || 1));
      const idle = missOf(formula, nudged, formula(values)) === 0;
      return sum + (idle ? 2 : 0) + (value < 0 && !periods[k] ? 1 : 0);
    }, 0);
  let best: { values: Values; miss: number; flaws: number } | undefined;
  for (const [seed, free] of startsOf(count, target)) {
    const values = descend(formula, seed, free, target, periods);
    if (!values) continue;
    const found = { values, miss: missOf(formula, values, target), flaws: flaws(values) };
    const tie = best && Math.abs(found.miss - best.miss) <= exact + 1e-6 * best.miss;
    if (!best || (tie ? found.flaws < best.flaws : found.miss < best.miss)) best = found;
    if (best.miss <= exact && !best.flaws) break;
  }
  if (!best) {
    const fallbacks = [1, 2, 0.5, 0, -1].map((value): Values => Array(count).fill(value));
    return fallbacks.find(formula) ?? Array(count).fill(1);
  }
  const { values, miss } = best;
  return miss <= exact
    ? shortened(formula, values, target, Math.max(miss, rounding))
    : shortened(formula, values, formula(values), 1e-3 * reach);
}
