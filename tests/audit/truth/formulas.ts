// Closed forms that both the audit and the cases with known values use.
import { type Exact, exact, ONE, type Operand, PI } from "./exact.ts";
import { inverseMu, mu, periodRatio, tanh } from "./special.ts";

/** Cohn's strips from ±inner to ±outer, midway between planes a unit apart. */
export function striplineMatrix(inner: number, outer: number): Exact[][] {
  const [width, span] = [-inner, inner].map((x) => tanh(exact(outer).add(x).mul(PI).mul(0.5)));
  const [even, odd] = [width.mul(span), width.div(span)].map((k) => periodRatio(k).mul(4));
  const [own, mutual] = [even.add(odd).mul(0.5), even.sub(odd).mul(0.5)];
  return [
    [own, mutual],
    [mutual, own],
  ];
}

/** The capacity between concentric squares whose sides are in the ratio a < 1. */
export function squareFrame(a: Operand): Exact {
  const c = ONE.sub(a).div(ONE.add(a));
  // What this leaves out is of the size exp(−π/2c), and the other form cancels as much.
  if (c.x < 0.02) return exact(4).div(c).sub(exact(256).log().div(PI));
  const [u, v] = [PI.mul(c), PI.div(c)].map((y) => inverseMu(y.mul(0.5)));
  return PI.mul(4).div(mu(u.sub(v).div(u.add(v)).square()));
}
