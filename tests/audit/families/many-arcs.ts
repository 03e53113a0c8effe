// Up to 200 equal arcs on the unit circle, which takes the tree code. The set is the preimage of one arc
// under zⁿ, and so is its Green's function. Their ends must be rounded, which sets the accuracy.
import { polar } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { logarithmic, slit } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { type Exact, exact, TWO_PI } from "../truth/exact.ts";
import { Lens } from "../truth/lens.ts";
import { atan, turn } from "../truth/special.ts";
import { fieldTruth, known } from "../truth/truth.ts";

/** Of a length. Each end is within half of it, and the capacity moves by no more than the ends do. */
const ROUNDING = 4e-16;

export default {
  runs: { panel: [15, 1e-13] },
  draw(random) {
    const n = Math.round(random.scale(2, 200));
    const whole = random.uniform(0.5, 8);
    const sweep = atan(whole).mul(4);
    const end = (k: number, side: number) =>
      turn(
        TWO_PI.mul(k)
          .add(sweep.mul(side / 2))
          .div(n),
      );
    const quarter = turn(sweep.div(4 * n));
    const arcs = random.list(n, (k) =>
      slit([[...end(k, -1).xy, quarter.im.div(quarter.re).x], end(k, 1).xy]),
    );
    const [a, b] = [-0.5, 0.5].map((side) => turn(sweep.mul(side)));
    const arc = new Lens(a, b, [whole, whole], "outside");
    const probes = random.list(3, () =>
      polar(Math.exp((random.pick(-1, 1) * random.scale(0.5, 20)) / n), random.angle()),
    );
    const u = (z: Exact) => arc.green(z.log().mul(n).exp()).div(n);
    const capacity = arc.capacity().log().div(n).exp();
    const share = known(exact(1).div(n), 4 * ROUNDING);
    return {
      scene: { ...logarithmic(...arcs), probes },
      truths: [
        { value: known(capacity, ROUNDING) },
        Object.fromEntries(arcs.map((_, k) => [`plates[${k}].charge`, share])),
        fieldTruth(u, probes, (): XY => [4 * ROUNDING, 8 * n * ROUNDING]),
      ],
    };
  },
} satisfies Family;
