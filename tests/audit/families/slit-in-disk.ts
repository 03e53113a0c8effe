// A radial slit, from a speck to one whose tips nearly reach the circle, with gradients up to the tips.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { inUnitDisk, polygon, slit } from "../../cases/shapes.ts";
import { beside } from "../draw.ts";
import type { Family } from "../family.ts";
import { exact, ONE, TWO_PI } from "../truth/exact.ts";
import { slitInDisk } from "../truth/formulas.ts";
import { agm } from "../truth/special.ts";
import { known, networkTruth } from "../truth/truth.ts";

export default {
  runs: { panel: [30, 1e-13], fem: [4, 1e-12] },
  draw(random) {
    const b = 1 - random.scale(1e-8, 1);
    const a = random.pick(-b, b - random.scale(1e-6, 1), random.uniform(-1, b));
    const capacity = slitInDisk(a, b);
    const { truth } = networkTruth([[capacity]], [1]);
    const probes = [a, b].map((x): XY => {
      const room = 0.9 * (1 - Math.abs(x));
      return beside(random, [x, 0], Math.min(1e-9, room / 10), room);
    });
    // f′ = −strength/√((z − a)(z − b)(1 − az)(1 − bz)), whose flux round the slit is the capacity.
    const product = (x: number, y: number) => ONE.sub(exact(x).mul(y));
    const mean = agm(product(a, b), product(a, a).mul(product(b, b)).sqrt());
    const strength = capacity.mul(mean).div(TWO_PI.mul(-1));
    probes.forEach((probe, k) => {
      const z = exact(probe);
      const [first, second] = [a, b].map((x) =>
        z
          .sub(x)
          .sqrt()
          .mul(ONE.sub(z.mul(x)).sqrt()),
      );
      truth[`gradients[${k}]`] = known(strength.div(first.mul(second)).conj());
    });
    return { scene: { ...inUnitDisk(slit(polygon(a, 0, b, 0))), probes }, truths: [truth] };
  },
} satisfies Family;
