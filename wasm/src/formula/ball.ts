// Numbers that carry their errors through a formula: each is a disk that holds the true value.
import type { XY } from "../maths/complex.ts";
import * as c from "../maths/complex.ts";
import type { FormulaFunction } from "./functions.ts";

export interface Ball {
  readonly center: XY;
  readonly radius: number;
  /** Whether the true value may lie off the real line through the centre. */
  readonly complex?: boolean;
}

/** The operations that are unbounded near some finite point. */
const POLES = /^(\/|ln|log\d*|tan|cot|sec|csc|coth|(a|ar|arc)tanh|ellipk|mu|μ)$/;
/** Beside a pole, a change is taken as bounded only if it is this nearly the same both ways. */
const LOPSIDED = 0.5;
/** Over a range this wide, a wave may come back to where it was. Its values still span only 2. */
const WIDE = 1;
const ENDS = [1, -1].flatMap((first): XY[] => [1, -1].map((rest) => [first, rest]));

function hasPole(name: string, [, exponent]: readonly Ball[]): boolean {
  return name === "^" || name === "pow" ? (exponent?.center[0] ?? 0) < 0 : POLES.test(name);
}

/**
 * The radius is the largest change as the arguments go to the ends of their ranges, all together
 * or the first against the rest, which bounds any operation that is monotonic in each. To that
 * comes the rounding: two units in the last place, but none for a whole number made from exact
 * ones, so that floor(n/2) is certain. Complex arguments are moved along i too, and that is added.
 */
export function applyToBalls(
  name: string,
  operation: FormulaFunction["apply"],
  balls: readonly Ball[],
): Ball {
  const center = operation(balls.map((ball) => ball.center));
  const rounding = 2 * Number.EPSILON * c.abs(center);
  if (balls.every(({ radius }) => radius === 0)) {
    const radius = center.every(Number.isSafeInteger) ? 0 : rounding;
    return { center, radius, complex: center[1] !== 0 };
  }
  const change = (first: number, rest: number, across = false) => {
    const moved = balls.map((ball, k): XY => {
      // The step is a little longer, since the sum is rounded too.
      const step = ball.radius && ball.radius + Number.EPSILON * c.abs(ball.center);
      const by = (k === 0 ? first : rest) * step;
      return c.add(ball.center, across && ball.complex ? [0, by] : [by, 0]);
    });
    return c.subtract(operation(moved), center);
  };
  const ends = (across: boolean) => ENDS.map(([first, rest]) => change(first, rest, across));
  const [along, across] = [ends(false), balls.some((ball) => ball.complex) ? ends(true) : []];
  const complex = [center, ...along, ...across].some(([, y]) => y !== 0);
  let most = Math.max(...along.map(c.abs)) + Math.max(0, ...across.map(c.abs));
  if (name === "hypot") most = balls.reduce((sum, ball) => sum + ball.radius, 0);
  if ((name === "sin" || name === "cos") && (balls[0]?.radius ?? 0) > WIDE) most = 2;
  // Only a divisor can reach a quotient's pole, and only the first argument any other.
  const [up, down] = name === "/" ? [change(0, 1), change(0, -1)] : [change(1, 0), change(-1, 0)];
  const even = c.abs(c.add(up, down)) <= LOPSIDED * Math.max(c.abs(up), c.abs(down)) + 2 * rounding;
  const bounded = most < Infinity && (even || !hasPole(name, balls));
  return { center, radius: bounded ? most + rounding : Infinity, complex };
}
