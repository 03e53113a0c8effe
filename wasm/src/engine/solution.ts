import { ArccapError } from "../error.ts";
import type { XY } from "../scene/types.ts";
import { type Core, callCore } from "./core.ts";
import type { FieldErrors, FieldValues, PlainOptions, Result, Solution } from "./types.ts";

/** Points cross to the core this many at a time, which bounds the memory that they take there. */
const BATCH = 500_000;

const forgotten = new FinalizationRegistry<{ core: Core; id: number }>(({ core, id }) => {
  callCore(core, "release", id);
});

export function toPairs(points: readonly XY[] | Float64Array): Float64Array {
  const refuse = (path: string): never => {
    const forms = "[x, y] pairs of numbers, or one Float64Array of x, y, x, y, …";
    throw new ArccapError("syntax", `Give the points as ${forms}`, path);
  };
  if (points instanceof Float64Array) return points.length % 2 === 0 ? points : refuse("points");
  if (!Array.isArray(points)) refuse("points");
  const pairs = new Float64Array(2 * points.length);
  points.forEach((point, i) => {
    if (point?.length !== 2 || typeof point[0] !== "number" || typeof point[1] !== "number") {
      refuse(`points[${i}]`);
    }
    pairs.set(point, 2 * i);
  });
  return pairs;
}

/** A solution that the core keeps under an id, until it is disposed of or collected. */
export class CoreSolution implements Solution {
  constructor(
    readonly core: Core,
    readonly id: number,
    readonly result: Result,
  ) {
    forgotten.register(this, { core, id }, this);
  }

  evaluate(points: readonly XY[] | Float64Array, tolerance = 1e-14): FieldValues {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new ArccapError("syntax", "The tolerance must be between 0 and 1.", "tolerance");
    }
    const pairs = toPairs(points);
    const potential = new Float64Array(pairs.length / 2);
    const gradient = new Float64Array(pairs.length);
    for (let first = 0; first < potential.length; first += BATCH) {
      const batch = pairs.subarray(2 * first, 2 * (first + BATCH));
      const values = callCore(this.core, "evaluate", this.id, batch, tolerance);
      potential.set(values.potential, first);
      gradient.set(values.gradient, 2 * first);
    }
    return { potential, gradient };
  }

  errors(points: readonly XY[] | Float64Array): FieldErrors {
    return callCore(this.core, "errors", this.id, toPairs(points));
  }

  dispose(): void {
    forgotten.unregister(this);
    callCore(this.core, "release", this.id);
  }
}

/** A solution, and companions of it by other methods. */
export interface Solutions {
  /** With `options`, a companion: the same scene solved with those instead, and kept as long. */
  solution(options?: PlainOptions): Promise<CoreSolution>;
}
