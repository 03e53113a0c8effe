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

/** A root of f near x, by Newton's method with a difference for the derivative. */
function rootOf(f: (x: Exact) => Exact, start: number): Exact {
  const h = 2 ** -70;
  let x = exact(start);
  for (let step = 0; step < 40; step++) {
    const here = f(x);
    const change = here.mul(h).div(f(x.add(h)).sub(here));
    x = x.sub(change);
    if (change.size < 1e-18 * x.size) return x;
  }
  throw new Error(`There is no root near ${start}.`);
}

/**
 * The capacity C of two facing slits whose length is `ratio` ≥ 1 times their distance. The ratio is the
 * greatest value of θ₄′(v)/θ₄(v) at the nome exp(−π/C). By Poisson's formula θ₄ is a sum of Gaussians
 * centred at the odd multiples of π/2, so its logarithm has their mean and variance for derivatives.
 */
export function parallelSlits(ratio: Operand): Exact {
  const ratioAt = (capacity: Exact) => {
    const rate = capacity.div(PI);
    const moments = (v: Exact) => {
      let [total, first, second] = [exact(0), exact(0), exact(0)];
      for (let n = -4; n < 4; n++) {
        const x = PI.mul(n + 0.5).sub(v);
        const exponent = PI.mul(0.5).sub(v).square().sub(x.square()).mul(rate);
        const weight = exponent.x < -150 ? exact(0) : exponent.exp();
        total = total.add(weight);
        first = first.add(weight.mul(x));
        second = second.add(weight.mul(x.square()));
      }
      const mean = first.div(total);
      return { mean, variance: second.div(total).sub(mean.square()) };
    };
    const guess = Math.acosh(Math.sqrt((Math.PI * capacity.x) / 2)) / capacity.x;
    const peak = rootOf((v) => moments(v).variance.mul(rate).sub(0.5), guess);
    return moments(peak).mean.mul(rate).mul(2);
  };
  const { x } = exact(ratio);
  return rootOf((c) => ratioAt(c).sub(ratio), x + (1 + Math.log(2 * Math.PI * x)) / Math.PI);
}

/** The capacity of the slit from a to b, on the real axis of the unit disk: Grötzsch's ring, moved. */
export function slitInDisk(a: number, b: number): Exact {
  const r = exact(b)
    .sub(a)
    .div(ONE.sub(exact(a).mul(b)));
  return PI.mul(2).div(mu(r));
}
