// A disk anywhere in a circle, of any size and down to a near tangency, at any scale and place.
import { polar } from "../../../wasm/src/maths/complex.ts";
import { circlePair, NARROWEST, neighbour, pointsRound } from "../circles.ts";
import type { Family } from "../family.ts";

export default {
  runs: { panel: [100, 1e-13], trapezoid: [25, 1e-13], fem: [8, 1e-13] },
  draw(random, method) {
    const size = random.pick(1, random.scale(1e-6, 1e6));
    const share = random.chance(0.7) ? random.uniform(0.05, 0.95) : random.scale(1e-5, 0.05);
    const center = polar(size * random.pick(0, 1, 10) * random.uniform(), random.angle());
    const inner = { center, radius: share * size };
    const gap = size * random.scale(NARROWEST[method], 1 - share);
    const angle = random.pick(0, random.angle());
    const outer = neighbour(inner, size, gap, angle, true);
    return circlePair(random, [inner, outer], true, pointsRound(random, inner, gap, angle));
  },
} satisfies Family;
