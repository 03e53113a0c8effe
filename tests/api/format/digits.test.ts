import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInterval, formatValue, toCsv, toLatex } from "../../../wasm/src/index.ts";
import {
  formatAlone,
  formatShort,
  intervalText,
  splitDigits,
} from "../../../wasm/src/text/digits.ts";
import { holds, lastPlace, ofDouble, ofText } from "./support.ts";

const RUNS = { seed: 10, numRuns: 1200 };
/** Round mantissas and those just short of a power of ten are where rounding goes wrong. */
const mantissa = fc.oneof(
  fc.integer({ min: 1e15, max: 9e15 }).map((n) => n / 9e14),
  fc.constantFrom(1, 1.5, 2, 2.5, 5, 9.5, 9.9, 9.95, 9.999999999999998),
);
const estimates = fc
  .tuple(
    mantissa,
    mantissa,
    fc.integer({ min: -280, max: 280 }),
    fc.integer({ min: -16, max: 2 }),
    fc.boolean(),
    fc.boolean(),
  )
  .map(([a, b, size, relative, negative, converged]) => ({
    value: Number(`${negative ? -a : a}e${size}`),
    error: Number(`${b}e${size + relative}`),
    converged,
  }));

test("read literally, a number and its error hold the computed interval", () => {
  const property = (estimate) => {
    for (const printed of [
      formatValue(estimate),
      formatInterval(estimate),
      formatInterval(estimate, 15),
      formatShort(estimate, 4),
    ]) {
      expect(holds(printed, estimate.value, estimate.error), intervalText(printed)).toBe(true);
    }
  };
  fc.assert(fc.property(estimates, property), RUNS);
});

test("so do those of any two doubles", () => {
  const double = (min) => fc.double({ min, noNaN: true, noDefaultInfinity: true });
  const property = (value, error) =>
    [formatValue, formatInterval].every((format) => holds(format({ value, error }), value, error));
  fc.assert(fc.property(double(undefined), double(0), property), RUNS);
});

test("beside its number, the error stays close to the estimate", () => {
  const property = (estimate) => {
    const { number, error } = formatInterval(estimate);
    expect(Number(error) / estimate.error).toBeLessThanOrEqual(number === "0" ? 2.2 : 1.65);
  };
  fc.assert(fc.property(estimates, property), RUNS);
});

test("alone, a number is within one unit of its last place", () => {
  const property = (estimate, most) => {
    const text = formatAlone(estimate, most);
    if (text === "0") return Math.abs(estimate.value) <= estimate.error;
    if (text.startsWith("≈")) return estimate.error > Math.abs(estimate.value) / 200;
    const off = ofText(text) - ofDouble(estimate.value);
    const reach = (off < 0n ? -off : off) + ofDouble(estimate.error);
    // The double nearest to 5e-7 may be a hair more than half of 1e-6.
    return reach <= ofDouble(lastPlace(text) * (1 + 1e-15));
  };
  fc.assert(fc.property(estimates, fc.integer({ min: 1, max: 15 }), property), RUNS);
});

test.each([
  [{ value: 6.246548, error: 5.3e-5 }, "6.24655 ± 5.6e-5"],
  [{ value: 3e-17, error: 2e-15 }, "0 ± 2.1e-15"],
  [{ value: 1e9 + 0.5, error: 1.2e-7 }, "1000000000.5000000 ± 1.2e-7"],
  [{ value: 1, error: 0 }, "1"],
  [{ value: 0, error: 0 }, "0"],
  [{ value: Math.PI, error: null }, "≈ 3.14159"],
  [{ value: 1e9 + 0.5, error: null, scale: 1 }, "≈ 1000000000.50000"],
  [{ value: -4e-17, error: null, scale: 12 }, "≈ 0"],
])("%j is written %s", (measure, text) => {
  expect(intervalText(formatInterval(measure))).toBe(text);
});

test("the digits that are backed are cut from the rest", () => {
  expect(splitDigits("-0.0012345e-7", 3)).toEqual(["-0.00123", "45", "e-7"]);
  expect(splitDigits("12.5", 0)).toEqual(["", "12.5", ""]);
});

test("in CSV an error has a column of its own, and in LaTeX it follows its number", () => {
  const rows = [
    ["a", formatInterval({ value: -2.5, error: 1 / 1024 }), "x"],
    ["b", "outside", "y"],
  ];
  const table = { columns: ["Plate", "Charge", "Note"], rows };
  expect(toCsv(table)).toBe("Plate,Charge,Note,Charge error\na,-2.5000,x,9.8e-4\nb,outside,y,\n");
  expect(toLatex(table)).toContain("a & $-2.5000 \\pm 9.8 \\times 10^{-4}$ & x");
});
