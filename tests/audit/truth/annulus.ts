// The domain between two disjoint circles, nested or not, in bipolar coordinates. With p and q the
// two points that are symmetric in both circles, w = log((z − p)/(z − q)) maps it onto a strip that
// repeats with the period 2πi.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { type Exact, exact, ONE, type Operand, PI, TWO_PI } from "./exact.ts";
import { turn } from "./special.ts";

export interface Circle {
  readonly center: XY;
  readonly radius: number;
}

export class Annulus {
  /** The strip's width. */
  readonly modulus: Exact;
  readonly capacity: Exact;
  private readonly p: Exact;
  /** 1/(q − centre), which is 0 for concentric circles. */
  private readonly perQ: Exact;
  private readonly origin: Exact;
  private readonly offset: Exact;

  /** The first circle must not enclose the second. */
  constructor(first: Circle, second: Circle) {
    this.origin = exact(first.center);
    const d = exact(second.center).sub(first.center);
    const [r2, s2] = [first, second].map(({ radius }) => exact(radius).square());
    // p = t d and q = r²/conj(p), where t is the small root of |d|² t² − (|d|² + r² − s²) t + r².
    const b = d.norm().add(r2).sub(s2);
    const root = b.square().sub(d.norm().mul(r2).mul(4)).sqrt();
    this.p = d.mul(r2.mul(2).div(b.x > 0 ? b.add(root) : b.sub(root)));
    this.perQ = this.p.conj().div(r2);
    this.offset = exact(0);
    this.offset = this.strip(this.origin.add(first.radius)).re;
    this.modulus = this.strip(exact(second.center).add(second.radius)).re;
    this.capacity = TWO_PI.div(this.modulus);
  }

  /** w, whose real part is 0 on the first circle and `modulus` on the second. */
  private strip(point: Operand): Exact {
    const z = exact(point).sub(this.origin);
    const image = z.sub(this.p).div(ONE.sub(z.mul(this.perQ)));
    return image.log().sub(this.offset);
  }

  /** The harmonic measure of the second circle. */
  measure(z: Operand): Exact {
    return this.strip(z).re.div(this.modulus);
  }

  /**
   * Green's function, −log|z − pole| + O(1): that of the strip, summed over the pole's images. The
   * n-th is of the size exp(−2π²n/modulus).
   */
  green(z: Operand, pole: Operand): Exact {
    const [w, w0] = [z, pole].map((point) => this.strip(point).mul(PI).div(this.modulus));
    const [mirrored, direct] = [w.add(w0), w.sub(w0)].map(({ re }) => turn(re).re.mul(2));
    const period = TWO_PI.mul(PI).div(this.modulus);
    const images = Math.ceil(1 + 80 / period.x);
    let product = ONE;
    for (let n = -images; n <= images; n++) {
      const along = w.sub(w0).im.add(period.mul(n));
      if (along.size > 80) continue;
      const growth = along.exp();
      const twiceCosh = growth.add(ONE.div(growth));
      product = product.mul(twiceCosh.sub(mirrored)).div(twiceCosh.sub(direct));
    }
    return product.log().re.mul(0.5);
  }
}
