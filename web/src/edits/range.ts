// The range of a new slider: as far each way as carries its field by about `reach`.
import type { ParameterRange } from "@lib/entries/scene.ts";
import { type Formula, missOf, periodsOf, turnStart, type Values, withValue } from "./fit.ts";
import { roundStep, roundTo } from "./plane.ts";

/** Distances are tried from 2^-OCTAVES to 2^OCTAVES. */
const OCTAVES = 100;
const BISECTIONS = 24;
/** One side of a range is at most this many times the other, as 1/t would have it otherwise. */
const LOPSIDED = 3;

/** How far `moved` stays within `reach`, and whether it is the formula's own domain that ends there. */
function extent(moved: (by: number) => number, reach: number) {
  let [near, far] = [0, 2 ** -OCTAVES];
  for (; moved(far) <= reach; [near, far] = [far, 2 * far]) {
    if (far > 2 ** OCTAVES) return undefined;
  }
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (near + far) / 2;
    if (moved(middle) <= reach) near = middle;
    else far = middle;
  }
  return { length: near, walled: moved(far) === Infinity };
}

function turnRange(value: number, period: number): ParameterRange {
  const whole = turnStart(value, period) === 0;
  if (period === 2 * Math.PI)
    return whole ? { value, min: 0, max: "2*pi" } : { value, min: "-pi", max: "pi" };
  return whole ? { value, min: 0, max: period } : { value, min: -period / 2, max: period / 2 };
}

/** One for each name. An angle gets a whole turn. */
export function rangesOf(formula: Formula, values: Values, reach: number): ParameterRange[] {
  const periods = periodsOf(formula, values.length);
  const here = formula(values);
  return values.map((value, k) => {
    const period = periods[k];
    if (period) return turnRange(value, period);
    const [down, up] = [-1, 1].map((sign) =>
      extent((by) => missOf(formula, withValue(values, k, value + sign * by), here), reach),
    );
    const side = (own: typeof up, other: typeof up) =>
      Math.min(
        own?.length ?? (Math.abs(value) || 1),
        (other && !other.walled && LOPSIDED * other.length) || Infinity,
      );
    const [below, above] = [side(down, up), side(up, down)];
    const length = below + above;
    // A formula that jumps, or that has a value only here, gives no measure.
    if (!(length > 1e-12 * Math.abs(value))) return { value, min: value - 1, max: value + 1 };
    // The ends are rounded inwards, so that the formula has a value at both.
    const unit = roundStep(length / 8);
    const end = (to: number, inwards: (x: number) => number, slack: number) => {
      const ends = [slack, -slack].map((by) => roundTo(unit * inwards(to / unit + by), unit));
      return ends.find((each) => formula(withValue(values, k, each))) ?? value;
    };
    return {
      value,
      min: Math.min(value, end(value - below, Math.ceil, -1e-4)),
      max: Math.max(value, end(value + above, Math.floor, 1e-4)),
    };
  });
}
