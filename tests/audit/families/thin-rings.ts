// Rings whose radii nearly agree, concentric or not.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { circlePair, neighbour, pointsRound } from "../circles.ts";
import type { Family } from "../family.ts";

export default {
  runs: { panel: [50, 1e-13], trapezoid: [6, 1e-13], fem: [20, 1e-12] },
  draw(random, method) {
    const width = random.scale({ panel: 1e-6, trapezoid: 5e-3, fem: 1e-3 }[method], 0.1);
    const inner = { center: [0, 0] as XY, radius: 1 - width };
    const [gap, angle] = [width * random.pick(1, random.uniform(0.2, 1)), random.angle()];
    const outer = gap === width ? { ...inner, radius: 1 } : neighbour(inner, 1, gap, angle, true);
    return circlePair(random, [inner, outer], true, pointsRound(random, inner, gap, angle));
  },
} satisfies Family;
