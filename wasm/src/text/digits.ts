// How every computed number is written. Digits are rounded, not cut.
//
// Alone, a number has only the digits that its error backs: the last place is at least twice the
// error, so the true value is within one unit of it. Beside its error, it runs on to the error's
// leading place. Either way the error that is written includes the rounding of the number, so that
// "x ± e", read literally, holds the computed interval.

import { widenedError } from "./decimal.ts";

/** More than a double holds for certain. */
const MOST_DIGITS = 15;
/** As many as tell any two doubles apart. */
const ALL_DIGITS = 17;
/** Few people type more. */
const TYPED_DIGITS = 12;
/** Shown, after "≈", of a value that has no estimate. */
const UNCHECKED_DIGITS = 6;
/** A bare 0 stands for at least this many zeros, from the first digit of its scale: 0.00. */
const ZERO_DIGITS = 3;

export interface Estimate {
  readonly value: number;
  readonly error: number | null;
  readonly converged?: boolean;
}

export interface Digits {
  /** Reads as a number: "10.1558520551", "1.25e-9". */
  readonly number: string;
  /** The same, after "≈ " if the estimate backs no digit. */
  readonly text: string;
  /** The estimate plus the rounding of `number`, rounded up, as "2.4e-13"; null if there is none. */
  readonly error: string | null;
  /** How many significant digits are backed. */
  readonly digits: number;
}

/** An estimate of a number that may vanish, or be small beside its offset. */
export interface Measure extends Estimate {
  /** The size of such numbers, as the range is of potentials. By default it is the value. */
  readonly scale?: number;
}

export const exponentOf = (x: number) => Number(x.toExponential().split("e")[1]);

/** Keeps trailing zeros, which are digits too; never pads with zeros that are not. */
export function significant(value: number, digits: number): string {
  const scientific = value.toExponential(digits - 1);
  const exponent = Number(scientific.split("e")[1]);
  const plain = exponent >= -4 && exponent < digits;
  return plain ? value.toPrecision(digits) : scientific.replace("e+", "e");
}

/** 0 or less if the error reaches the leading digit. */
export function backedDigits(value: number, error: number): number {
  if (value === 0 || !Number.isFinite(value) || !Number.isFinite(error)) return 0;
  if (error <= 0) return MOST_DIGITS;
  const twice = Math.min(2 * error, Number.MAX_VALUE);
  const floor = exponentOf(twice);
  const place = twice > Number(`1e${floor}`) ? floor + 1 : floor;
  return Math.min(MOST_DIGITS, exponentOf(value) - place + 1);
}

/** An error or a difference that stands alone: to two digits, rounded up. */
export function formatError(error: number): string {
  if (error === 0 || !Number.isFinite(error)) return String(error);
  const nearest = Number(error.toExponential(1));
  const up = nearest >= error ? nearest : nearest + Number(`1e${exponentOf(nearest) - 1}`);
  return up.toExponential(1).replace("e+", "e");
}

/** An unconverged value loses one more digit: its estimate comes from a sequence cut short. */
export function formatValue({ value, error, converged = true }: Estimate): Digits {
  const plain = !Number.isFinite(value) || (value === 0 && error !== null);
  const digits = error === null ? 0 : Math.max(0, backedDigits(value, error) - (converged ? 0 : 1));
  const length = error === null ? UNCHECKED_DIGITS : Math.max(1, digits);
  const number = plain ? String(value) : significant(value, length);
  const text = digits > 0 || plain ? number : `≈ ${number}`;
  return {
    number,
    text,
    error: error === null ? null : widenedError(number, value, error),
    digits,
  };
}

/** The value down to the place of 10^place; "0" if nothing is left of it. */
function downTo(value: number, place: number, most: number): string {
  const digits = Math.min(most, exponentOf(value) - place + 1);
  return value === 0 || digits < 1 ? "0" : significant(value, digits);
}

/**
 * For a number that stands beside its error. That is then at most 1.65 times the estimate, and the
 * last digit or two of `number` are beyond the `digits` that are backed. A number that is lost in
 * its error is "0", whose error is at most 2.2 times the estimate. Any other has at least `least`
 * digits.
 */
export function formatInterval(measure: Measure, least = 0): Digits {
  const { value, error, scale = value } = measure;
  if (!Number.isFinite(value) || !Number.isFinite(error ?? 0)) return formatValue(measure);
  const down = (place: number) =>
    downTo(value, least ? Math.min(place, exponentOf(value) - least + 1) : place, ALL_DIGITS);
  if (error === null) {
    const number = down(exponentOf(scale || value) - UNCHECKED_DIGITS + 1);
    return { number, text: `≈ ${number}`, error: null, digits: 0 };
  }
  const lost = Math.abs(value) <= error;
  const number = lost ? "0" : error > 0 ? down(exponentOf(error)) : givenText(value, ALL_DIGITS);
  const digits = lost ? 0 : formatValue(measure).digits;
  return { number, text: number, error: widenedError(number, value, error), digits };
}

/** As formatValue, but with `most` digits at most. The error is then mostly their rounding. */
export function formatShort(estimate: Estimate, most: number): Digits {
  const { value, error } = estimate;
  const whole = formatValue(estimate);
  if (error === null || whole.digits <= most) return whole;
  const number = significant(value, most);
  return { number, text: number, error: widenedError(number, value, error), digits: most };
}

/** As one text: "6.24655 ± 5.5e-5", "≈ 6.24655" with no estimate, and "1" if that is exact. */
export const intervalText = ({ text, error }: Digits): string =>
  error === null || error === "0" ? text : `${text} ± ${error}`;

/**
 * For a number that stands alone: the digits that are backed, and of those `most` at most, counted
 * from the scale's first. If it is lost in its error it is "0", or "≈ 0" unless that error is small
 * beside the scale, or beside 1 where there is none.
 */
export function formatAlone(measure: Measure, most = MOST_DIGITS): string {
  const { value, error, scale = value } = measure;
  if (!Number.isFinite(value) || !Number.isFinite(error ?? 0)) return formatValue(measure).text;
  const finest = exponentOf(scale || value) - most + 1;
  if (error === null) {
    return `≈ ${downTo(value, finest + Math.max(0, most - UNCHECKED_DIGITS), MOST_DIGITS)}`;
  }
  if (Math.abs(value) <= error) {
    return backedDigits(measure.scale || 1, error) >= ZERO_DIGITS ? "0" : "≈ 0";
  }
  const { digits, text } = formatValue(measure);
  const shown = digits > 0 ? downTo(value, finest, digits) : text;
  return error === 0 ? givenText(Number(shown)) : shown;
}

/** A number that was given, not computed, rid of the noise of its last bits: 0.3, not 0.1 + 0.2. */
export const givenText = (value: number, most = MOST_DIGITS): string =>
  String(Number(value.toPrecision(most))).replace("e+", "e");

/** A given number for people to read, and with every digit for programs. */
export type Given = Pick<Digits, "number" | "text">;

/**
 * In full if it is short, as those that people type are; 1/12 is "≈ 0.0833333". Digits count from
 * the first of a smaller `scale`, so that potentials which share a large offset stay apart.
 */
export function formatGiven(value: number, scale = value): Given {
  const offset = Math.max(0, exponentOf(value) - exponentOf(scale));
  const to = (digits: number) => givenText(value, Math.min(ALL_DIGITS, digits + offset));
  const number = to(MOST_DIGITS);
  if (to(TYPED_DIGITS) === number) return { number, text: number };
  const whole = Math.max(0, Math.min(exponentOf(value) - offset, UNCHECKED_DIGITS));
  return { number, text: `≈ ${to(UNCHECKED_DIGITS + whole)}` };
}

/** A number's text, cut after its first `digits` significant digits, and before its exponent. */
export function splitDigits(text: string, digits: number): [string, string, string] {
  const [mantissa = "", exponent] = text.split("e");
  const [head = ""] = new RegExp(`^[^1-9]*(?:\\d\\.?){1,${digits || 1}}`).exec(mantissa) ?? [];
  const backed = digits > 0 ? head : "";
  return [backed, mantissa.slice(backed.length), exponent ? `e${exponent}` : ""];
}

export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Number((seconds * 1000).toPrecision(seconds < 0.01 ? 2 : 3))} ms`;
  return `${Number(seconds.toPrecision(3))} s`;
}
