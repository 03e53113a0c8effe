// A ring under the scene's own Möbius map, with |a| up to 1 − 1e-8. The map is exact for the double a,
// so the rounding of the mapped circles is the solver's to answer for.
import { polar } from "../../../wasm/src/maths/complex.ts";
import { disk, inUnitDisk } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { type Exact, exact, TWO_PI } from "../truth/exact.ts";
import { fieldTruth, networkTruth } from "../truth/truth.ts";

const mapped = (z: Exact, a: Exact) => z.sub(a).div(z.mul(a.conj()).mul(-1).add(1));

export default {
  runs: { panel: [100, 1e-13], trapezoid: [20, 1e-13], fem: [8, 1e-12] },
  draw(random, method) {
    const radius = random.uniform(0.05, 0.9);
    const rim = random.scale(method === "trapezoid" ? 0.03 : 1e-8, 1);
    const a = exact(polar(1 - rim, random.pick(0, random.angle())));
    const modulus = exact(radius).log().mul(-1);
    const probes = random.list(3, () => {
      const z = polar(radius + (1 - radius) * random.uniform(0.01, 0.99), random.angle());
      return mapped(exact(z), a).xy;
    });
    const u = (w: Exact) => mapped(w, a.mul(-1)).log().re.div(modulus).mul(-1);
    return {
      scene: { ...inUnitDisk(disk(0, 0, radius)), mobius: a.xy, probes },
      truths: [networkTruth([[TWO_PI.div(modulus)]], [1]).truth, fieldTruth(u, probes)],
      hard: rim < 1e-6,
    };
  },
} satisfies Family;
