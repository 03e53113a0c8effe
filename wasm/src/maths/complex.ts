// Complex numbers, which are also the points and vectors of the plane. Real operands take the real
// operation, so that "-4/5" is the double nearest to -0.8. Branches are principal; a zero imaginary
// part counts as +0.

export type XY = readonly [number, number];

export const I: XY = [0, 1];
export const ONE: XY = [1, 0];

export const real = (x: number): XY => [x, 0];
export const add = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: XY, b: XY): XY => [a[0] - b[0], a[1] - b[1]];
export const negate = (a: XY): XY => [0 - a[0], 0 - a[1]];
export const conjugate = (a: XY): XY => [a[0], 0 - a[1]];
export const times = (a: XY, factor: number): XY => [a[0] * factor, a[1] * factor];
export const abs = (a: XY) => Math.hypot(a[0], a[1]);
export const arg = (a: XY) => Math.atan2(a[1] + 0, a[0] + 0);
export const dot = (a: XY, b: XY) => a[0] * b[0] + a[1] * b[1];
export const cross = (a: XY, b: XY) => a[0] * b[1] - a[1] * b[0];
export const distance = (a: XY, b: XY) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const polar = (radius: number, angle: number): XY => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

export function multiply(a: XY, b: XY): XY {
  if (a[1] === 0 && b[1] === 0) return real(a[0] * b[0]);
  return [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
}

/** Smith's method, which squares nothing and so does not overflow. */
export function divide([a, b]: XY, [c, d]: XY): XY {
  if (d === 0) return [a / c, b === 0 ? 0 : b / c];
  if (Math.abs(c) >= Math.abs(d)) {
    const ratio = d / c;
    return [(a + b * ratio) / (c + d * ratio), (b - a * ratio) / (c + d * ratio)];
  }
  const ratio = c / d;
  return [(a * ratio + b) / (c * ratio + d), (b * ratio - a) / (c * ratio + d)];
}

export function sqrt(z: XY): XY {
  const [x, y] = z;
  if (y === 0) return x < 0 ? [0, Math.sqrt(-x)] : real(Math.sqrt(x));
  const larger = Math.sqrt((abs(z) + Math.abs(x)) / 2);
  const smaller = Math.abs(y) / (2 * larger);
  return x >= 0 ? [larger, Math.sign(y) * smaller] : [smaller, Math.sign(y) * larger];
}

export const exp = ([x, y]: XY): XY => (y === 0 ? real(Math.exp(x)) : polar(Math.exp(x), y));
export const log = (z: XY): XY => [Math.log(abs(z)), arg(z)];

export function power(base: XY, exponent: XY): XY {
  const [p, q] = exponent;
  if (base[0] === Math.E && base[1] === 0) return exp(exponent);
  if (q !== 0) return exp(multiply(exponent, log(base)));
  if (base[0] === 10 && base[1] === 0 && Number.isInteger(p) && Math.abs(p) < 400) {
    return real(Number(`1e${p}`));
  }
  if (base[1] === 0 && (base[0] >= 0 || Number.isInteger(p))) return real(base[0] ** p);
  if (p === 0.5) return sqrt(base);
  if (!Number.isInteger(p) || Math.abs(p) > 1024) return polar(abs(base) ** p, arg(base) * p);
  // By squaring, so that i^2 is exactly -1.
  let result = ONE;
  let square = base;
  for (let bits = Math.abs(p); bits > 0; bits >>= 1) {
    if (bits & 1) result = multiply(result, square);
    square = multiply(square, square);
  }
  return p < 0 ? divide(ONE, result) : result;
}
