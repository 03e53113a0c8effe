// A domain bounded by two arcs with common ends A and B. The map (z − A)/(z − B) makes it a wedge,
// and a power makes that a half plane.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { type Exact, exact, ONE, type Operand, PI, TWO_PI } from "./exact.ts";
import { atan, turn } from "./special.ts";

export class Lens {
  private readonly exponent: Exact;
  private readonly toBisector: Exact;

  /**
   * Both bulges are those of arcs from A to B, with `low` ≤ `high`. The domain is what lies between the
   * arcs, or else all the rest.
   */
  constructor(
    private readonly a: Operand,
    private readonly b: Operand,
    [low, high]: XY,
    side: "inside" | "outside",
  ) {
    // The arc with the bulge β goes to the ray at the angle π − 2 atan β.
    const between = atan(high).sub(atan(low)).mul(2);
    const middle = atan(high).add(atan(low));
    this.exponent = PI.div(side === "inside" ? between : TWO_PI.sub(between));
    this.toBisector = turn(side === "inside" ? middle.sub(PI) : middle);
  }

  /** From the wedge to the right half plane. */
  private opened(w: Exact): Exact {
    return w.mul(this.toBisector).log().mul(this.exponent).exp();
  }

  private inWedge(z: Operand): Exact {
    return exact(z).sub(this.a).div(exact(z).sub(this.b));
  }

  /** Whether the point is in the domain, and clear of its edges by a thousandth of its angle. */
  holds(z: Operand): boolean {
    const angle = this.inWedge(z).mul(this.toBisector).arg().mul(this.exponent);
    return angle.size < 0.499 * Math.PI;
  }

  /** Green's function, with its pole at infinity if none is given. */
  green(z: Operand, pole?: Operand): Exact {
    const [t, t0] = [z, pole].map((p) => this.opened(p === undefined ? ONE : this.inWedge(p)));
    return t.add(t0.conj()).div(t.sub(t0)).log().re;
  }

  /** The logarithmic capacity of what the outer domain leaves. */
  capacity(): Exact {
    return this.exponent.mul(exact(this.b).sub(this.a).abs()).div(this.opened(ONE).re.mul(2));
  }
}
