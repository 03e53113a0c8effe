// Two disks in the plane, equal or not, from far apart to nearly tangent.
import { polar } from "../../../wasm/src/maths/complex.ts";
import { circlePair, NARROWEST, neighbour, pointsRound } from "../circles.ts";
import type { Family } from "../family.ts";

export default {
  runs: { panel: [40, 1e-13], trapezoid: [50, 1e-13] },
  draw(random, method) {
    const radius = random.pick(1, random.scale(1e-3, 1));
    const first = { center: polar(random.uniform(0, 2), random.angle()), radius };
    const [gap, angle] = [random.scale(NARROWEST[method], 100), random.pick(0, random.angle())];
    const probes = pointsRound(random, first, gap, angle);
    probes.push(polar(random.scale(200, 1e8), random.angle()));
    return circlePair(random, [first, neighbour(first, 1, gap, angle)], false, probes);
  },
} satisfies Family;
