import type { XY } from "../maths/complex.ts";
import * as c from "../maths/complex.ts";
import { agm, ellipk, mu } from "../maths/elliptic.ts";

export interface FormulaFunction<Value = XY> {
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  readonly apply: (values: readonly Value[]) => Value;
}

type Unary = (z: XY) => XY;

const UNDEFINED: XY = [Number.NaN, Number.NaN];

/** The real part, if the imaginary one is no more than rounding, as in exp(i pi); else NaN. */
export function realPart([x, y]: XY): number {
  return Math.abs(y) <= 1e-14 * Math.abs(x) ? x : Number.NaN;
}

const unary = (apply: Unary): FormulaFunction => ({
  arity: [1, 1],
  apply: ([z = UNDEFINED]) => apply(z),
});

/** Takes the real function wherever that is defined. */
const extended = (onReals: (x: number) => number, elsewhere: Unary) =>
  unary((z) => {
    const value = z[1] === 0 ? onReals(z[0]) : Number.NaN;
    return Number.isNaN(value) ? elsewhere(z) : c.real(value);
  });

const realOnly = (apply: (...values: number[]) => number, least = 1, most = least) =>
  ({
    arity: [least, most],
    apply: (values) => c.real(apply(...values.map(realPart))),
  }) satisfies FormulaFunction;

const turn: Unary = ([x, y]) => [0 - y, x];
const turnBack: Unary = ([x, y]) => [y, 0 - x];
const sinh: Unary = ([x, y]) => [Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y)];
const cosh: Unary = ([x, y]) => [Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y)];
const tanh: Unary = (z) => c.divide(sinh(z), cosh(z));
const sin: Unary = (z) => turnBack(sinh(turn(z)));
const cos: Unary = (z) => cosh(turn(z));
const tan: Unary = (z) => turnBack(tanh(turn(z)));
const asinh: Unary = (z) =>
  z[0] < 0 ? c.negate(asinh(c.negate(z))) : c.log(c.add(z, c.sqrt(c.add(c.multiply(z, z), c.ONE))));
const acosh: Unary = (z) =>
  c.log(c.add(z, c.multiply(c.sqrt(c.add(z, c.ONE)), c.sqrt(c.subtract(z, c.ONE)))));
const atanh: Unary = (z) =>
  c.times(c.subtract(c.log(c.add(c.ONE, z)), c.log(c.subtract(c.ONE, z))), 0.5);
const asin: Unary = (z) => turnBack(asinh(turn(z)));
const acos: Unary = (z) => c.subtract(c.real(Math.PI / 2), asin(z));
const atan: Unary = (z) => turnBack(atanh(turn(z)));

const inverses = {
  sin: extended(Math.asin, asin),
  cos: extended(Math.acos, acos),
  tan: extended(Math.atan, atan),
  sinh: extended(Math.asinh, asinh),
  cosh: extended(Math.acosh, acosh),
  tanh: extended(Math.atanh, atanh),
};

export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map([
  ...Object.entries<FormulaFunction>({
    sqrt: unary(c.sqrt),
    cbrt: realOnly(Math.cbrt),
    exp: unary(c.exp),
    log: unary(c.log),
    ln: unary(c.log),
    log10: extended(Math.log10, (z) => c.times(c.log(z), Math.LOG10E)),
    log2: extended(Math.log2, (z) => c.times(c.log(z), Math.LOG2E)),
    pow: { arity: [2, 2], apply: ([a = UNDEFINED, b = UNDEFINED]) => c.power(a, b) },
    sin: extended(Math.sin, sin),
    cos: extended(Math.cos, cos),
    tan: extended(Math.tan, tan),
    cot: unary((z) => c.divide(cos(z), sin(z))),
    sec: unary((z) => c.divide(c.ONE, cos(z))),
    csc: unary((z) => c.divide(c.ONE, sin(z))),
    sinh: extended(Math.sinh, sinh),
    cosh: extended(Math.cosh, cosh),
    tanh: extended(Math.tanh, tanh),
    coth: unary((z) => c.divide(cosh(z), sinh(z))),
    atan2: realOnly(Math.atan2, 2),
    abs: unary((z) => c.real(c.abs(z))),
    arg: unary((z) => c.real(c.arg(z))),
    re: unary((z) => c.real(z[0])),
    real: unary((z) => c.real(z[0])),
    im: unary((z) => c.real(z[1])),
    imag: unary((z) => c.real(z[1])),
    conj: unary(c.conjugate),
    sign: realOnly(Math.sign),
    floor: realOnly(Math.floor),
    ceil: realOnly(Math.ceil),
    round: realOnly((x) => Math.sign(x) * Math.round(Math.abs(x))),
    min: realOnly(Math.min, 1, Infinity),
    max: realOnly(Math.max, 1, Infinity),
    hypot: realOnly(Math.hypot, 1, Infinity),
    agm: realOnly(agm, 2),
    ellipk: realOnly(ellipk),
    mu: realOnly(mu),
    μ: realOnly(mu),
  }),
  ...Object.entries(inverses).flatMap(([name, inverse]) =>
    (name.endsWith("h") ? ["a", "ar", "arc"] : ["a", "arc"]).map(
      (prefix) => [prefix + name, inverse] as const,
    ),
  ),
]);

export const CONSTANTS: ReadonlyMap<string, XY> = new Map([
  ["pi", c.real(Math.PI)],
  ["π", c.real(Math.PI)],
  ["e", c.real(Math.E)],
  ["i", c.I],
]);
