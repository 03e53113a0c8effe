// Numbers that carry their errors through a formula: each is a disk that holds the true value.
import type { XY } from "../scene/types.ts";
import * as c from "./complex.ts";
import type { FormulaFunction } from "./functions.ts";

export interface Ball {
  readonly center: XY;
  readonly radius: number;
}

/** The operations that are unbounded near some finite point. */
const POLES = /^(\/|ln|log\d*|tan|cot|sec|csc|coth|(a|ar|arc)tanh|ellipk|mu|μ)$/;
/** Beside a pole, a change is taken as bounded only if it is this nearly the same both ways. */
const LOPSIDED = 0.5;
/** Over a range this wide, a wave may come back to where it was. Its values still span only 2. */
const WIDE = 1;

function hasPole(name: string, [, exponent]: readonly Ball[]): boolean {
  return name === "^" || name === "pow" ? (exponent?.center[0] ?? 0) < 0 : POLES.test(name);
}

/**
 * The radius is the largest change as the arguments go to the ends of their ranges, all together
 * or the first against the rest, which bounds any operation that is monotonic in each. To that
 * comes the rounding: two units in the last place, but none for a whole number made from exact
 * ones, so that floor(n/2) is certain.
 */
export function applyToBalls(
  name: string,
  operation: FormulaFunction["apply"],
  balls: readonly Ball[],
): Ball {
  const center = operation(balls.map((ball) => ball.center));
  const rounding = 2 * Number.EPSILON * c.abs(center);
  if (balls.every(({ radius }) => radius === 0)) {
    return { center, radius: center.every(Number.isSafeInteger) ? 0 : rounding };
  }
  const change = (first: number, rest: number) => {
    const moved = balls.map((ball, k): XY => {
      // The step is a little longer, since the sum is rounded too.
      const step = ball.radius && ball.radius + Number.EPSILON * c.abs(ball.center);
      return c.add(ball.center, [(k === 0 ? first : rest) * step, 0]);
    });
    return c.subtract(operation(moved), center);
  };
  const changes = [change(1, 1), change(-1, -1), change(1, -1), change(-1, 1)];
  let most = Math.max(...changes.map(c.abs));
  if (name === "hypot") most = balls.reduce((sum, ball) => sum + ball.radius, 0);
  if ((name === "sin" || name === "cos") && (balls[0]?.radius ?? 0) > WIDE) most = 2;
  // Only a divisor can reach a quotient's pole, and only the first argument any other.
  const [up, down] = name === "/" ? [change(0, 1), change(0, -1)] : [change(1, 0), change(-1, 0)];
  const even = c.abs(c.add(up, down)) <= LOPSIDED * Math.max(c.abs(up), c.abs(down)) + 2 * rounding;
  const bounded = most < Infinity && (even || !hasPole(name, balls));
  return { center, radius: bounded ? most + rounding : Infinity };
}
