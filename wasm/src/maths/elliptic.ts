/** The arithmetic-geometric mean of two numbers that are not negative. */
export function agm(first: number, second: number): number {
  if (!(first >= 0 && second >= 0)) return Number.NaN;
  if (first === 0 || second === 0) return 0;
  let [a, b] = [first, second];
  // The gap is squared at each step, so from 1e-9 one more mean is exact.
  while (Math.abs(a - b) > 1e-9 * a + 1e-300) [a, b] = [a / 2 + b / 2, Math.sqrt(a) * Math.sqrt(b)];
  return a / 2 + b / 2;
}

const complement = (r: number) => Math.sqrt((1 - r) * (1 + r));

/** K(r), the complete elliptic integral of the first kind, of the modulus r (not of m = r²). */
export function ellipk(r: number): number {
  return Math.PI / (2 * agm(1, complement(r)));
}

/** μ(r) = (π/2) K(√(1 - r²)) / K(r), the modulus of the Grötzsch ring, for 0 < r ≤ 1. */
export function mu(r: number): number {
  return ((Math.PI / 2) * agm(1, complement(r))) / agm(1, r);
}
