// Special functions in extended precision. The product's own are not used, since they are audited.
import { type Exact, exact, I, ONE, type Operand, PI } from "./exact.ts";

/** exp(iθ), whose parts are the cosine and the sine. */
export const turn = (angle: Operand) => I.mul(angle).exp();
export const atan = (x: Operand) => I.mul(x).add(1).arg();

export function tanh(x: Exact): Exact {
  const decay = x.mul(-2).exp();
  return ONE.sub(decay).div(ONE.add(decay));
}

export function agm(first: Operand, second: Operand): Exact {
  let [a, b] = [exact(first), exact(second)];
  while (a.sub(b).size > 1e-35) [a, b] = [a.add(b).mul(0.5), a.mul(b).sqrt()];
  return a.add(b).mul(0.5);
}

const complement = (k: Operand) => ONE.sub(exact(k).square()).sqrt();

/** K(k), the complete elliptic integral of the first kind. */
export const ellipk = (k: Operand) => PI.div(agm(1, complement(k)).mul(2));

/** K(k)/K′(k). */
export const periodRatio = (k: Operand) => agm(1, k).div(agm(1, complement(k)));

/** μ(r) = (π/2) K′(r)/K(r), the modulus of the Grötzsch ring. */
export const mu = (r: Operand) => PI.div(periodRatio(r).mul(2));

/** The r with μ(r) = y: (θ₂/θ₃)² at the nome exp(−2y). */
export function inverseMu(y: Exact): Exact {
  let [second, third] = [exact(0), ONE];
  for (let n = 1; y.x * (n - 1) ** 2 < 400; n++) {
    const term = y.mul(-0.5 * n * n).exp();
    if (n % 2 === 1) second = second.add(term.mul(2));
    else third = third.add(term.mul(2));
  }
  return second.div(third).square();
}
