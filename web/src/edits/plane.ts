// Points and numbers as a person would write them.
import { add, subtract, times, type XY } from "@lib/entries/maths.ts";

export const midway = (a: XY, b: XY): XY => add(a, times(subtract(b, a), 0.5));
export const same = (a: XY, b: XY): boolean => a[0] === b[0] && a[1] === b[1];

/** The nearest multiple of `step`, which is 1, 2 or 5 times a power of ten, as a short decimal. */
export function roundTo(value: number, step: number): number {
  const count = Math.round(value / step);
  if (!(Math.abs(count) < 1e15)) return value;
  const [mantissa, exponent] = step.toExponential(0).split("e");
  return Number(`${count * Number(mantissa)}e${exponent}`) + 0;
}

/** Drops the rounding noise of arithmetic on numbers of the given size: 0.1 + 0.2 gives 0.3. */
export function tidy(value: number, size = Math.abs(value)): number {
  if (!(size > 0)) return value + 0;
  const short = roundTo(value, 10 ** (Math.floor(Math.log10(size)) - 12));
  return Math.abs(short - value) <= 4 * Number.EPSILON * size ? short : value;
}

export function tidyPoint([x, y]: XY, size = Math.hypot(x, y)): XY {
  return [tidy(x, size), tidy(y, size)];
}

/** The largest power of ten that is at most x. */
export const decadeOf = (x: number): number => Number(`1e${Math.floor(Math.log10(x))}`);

/** The largest of 1, 2 or 5 times a power of ten that is at most x, or within rounding of it. */
export function roundStep(x: number): number {
  const most = x * (1 + 1e-4);
  const decade = decadeOf(most);
  return decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
}

/** The item with the least score, if any is below `limit`. */
export function least<T>(items: Iterable<T>, score: (item: T) => number, limit = Infinity) {
  let best: T | undefined;
  for (const item of items) {
    const value = score(item);
    if (value < limit) [best, limit] = [item, value];
  }
  return best;
}

/** A point, to be read rather than typed. */
export const placeText = (point: XY, digits: number, between = ", "): string =>
  point
    .map((value) => Number(value.toPrecision(digits)))
    .join(between)
    .replaceAll("-", "−");
