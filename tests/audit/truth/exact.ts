// Complex numbers in fixed point, with 256 bits after the point. A double goes in without rounding,
// so a formula evaluated here gives the truth of a scene as its doubles stand, and may cancel forty
// digits without harm. Decimal libraries do neither complex numbers nor doubles as they are.
import type { XY } from "../../../wasm/src/scene/types.ts";

const BITS = 256n;
const UNIT = 2 ** Number(BITS);

/** A real double, a point, or a number of this kind. */
export type Operand = Exact | number | XY;

export function exact(z: Operand): Exact {
  if (z instanceof Exact) return z;
  const [x, y] = typeof z === "number" ? [z, 0] : z;
  return new Exact(BigInt(Math.round(x * UNIT)), BigInt(Math.round(y * UNIT)));
}

export class Exact {
  constructor(
    private readonly a: bigint,
    private readonly b: bigint,
  ) {}

  /** The real part, rounded to a double. */
  get x(): number {
    return Number(this.a) / UNIT;
  }
  get y(): number {
    return Number(this.b) / UNIT;
  }
  get xy(): XY {
    return [this.x, this.y];
  }
  /** The modulus, rounded to a double. */
  get size(): number {
    return Math.hypot(this.x, this.y);
  }
  get re(): Exact {
    return new Exact(this.a, 0n);
  }
  get im(): Exact {
    return new Exact(this.b, 0n);
  }

  conj(): Exact {
    return new Exact(this.a, -this.b);
  }
  add(other: Operand): Exact {
    const { a, b } = exact(other);
    return new Exact(this.a + a, this.b + b);
  }
  sub(other: Operand): Exact {
    const { a, b } = exact(other);
    return new Exact(this.a - a, this.b - b);
  }
  mul(other: Operand): Exact {
    const { a, b } = exact(other);
    return new Exact((this.a * a - this.b * b) >> BITS, (this.a * b + this.b * a) >> BITS);
  }
  div(other: Operand): Exact {
    const { a, b } = exact(other);
    const norm = a * a + b * b;
    return new Exact(
      ((this.a * a + this.b * b) << BITS) / norm,
      ((this.b * a - this.a * b) << BITS) / norm,
    );
  }
  square(): Exact {
    return this.mul(this);
  }
  norm(): Exact {
    return this.mul(this.conj());
  }
  abs(): Exact {
    return this.norm().sqrt();
  }

  /** The principal root. Three of Newton's steps take a double's 53 bits past 256. */
  sqrt(): Exact {
    if (this.size === 0) return this;
    const [length, angle] = [Math.sqrt(this.size), Math.atan2(this.y, this.x) / 2];
    let root = exact([length * Math.cos(angle), length * Math.sin(angle)]);
    for (let step = 0; step < 3; step++) root = root.add(this.div(root)).mul(0.5);
    return root;
  }

  /** By Taylor's series at an argument under 2^-10, whose 21st term is under 2^-256, and squaring. */
  exp(): Exact {
    const halvings = 10 + Math.ceil(Math.log2(1 + this.size));
    const small = this.mul(2 ** -halvings);
    let sum = ONE;
    for (let n = 20n; n > 0n; n--) {
      const { a, b } = sum.mul(small);
      sum = new Exact(a / n + ONE.a, b / n);
    }
    for (let done = 0; done < halvings; done++) sum = sum.square();
    return sum;
  }

  /** The principal value: a double's guess, and the series of the logarithm of what that leaves. */
  log(): Exact {
    const guess = exact([Math.log(this.size), Math.atan2(this.y, this.x)]);
    const near = guess.exp();
    const t = this.sub(near).div(this.add(near));
    const series = t.square().div(5).add(THIRD).mul(t.square()).add(ONE);
    return guess.add(series.mul(t).mul(2));
  }
  arg(): Exact {
    return this.log().im;
  }
}

export const ONE = exact(1);
export const I = exact([0, 1]);
const THIRD = ONE.div(3);
export const PI = exact(-1).arg();
export const TWO_PI = PI.mul(2);
