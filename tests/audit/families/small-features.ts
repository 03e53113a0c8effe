// Self-conjugate polygons with something that could hide between the nodes of a coarse mesh: a tiny tooth,
// a faint kink or change of curvature, a chamfer, or two corners close together.
import { polygon } from "../../cases/shapes.ts";
import type { Node } from "../draw.ts";
import type { Family } from "../family.ts";
import { MODULUS_ONE, selfConjugate } from "../self-conjugate.ts";

export default {
  runs: { panel: [60, 1e-13], fem: [4, 1e-12] },
  draw(random) {
    const size = random.scale(1e-9, 0.1);
    const [y, depth] = [random.uniform(-0.6, 0.6), random.pick(-size, size)];
    const features: Record<string, Node[]> = {
      tooth: polygon(1, y - size, 1 + depth, y, 1, y + size),
      bump: [
        [1, y - size, random.pick(-1, 1, random.uniform(-1, 1))],
        [1, y + size],
      ],
      step: polygon(1, y, 1 + depth, y),
      kink: polygon(1 + depth, y),
      bow: [[1, y, depth]],
      chamfer: polygon(1, y - 0.3, 0.5 + size, y - size, 0.5 + size, y + size, 1, y + 0.3),
    };
    const feature = random.pick(...Object.values(features));
    const start = random.pick<Node[]>([], [], [[size, -1]]);
    const half: Node[] = [[0, -1], ...start, [1, -1], ...feature, [1, 1], [0, 1]];
    const scene = selfConjugate(random, half, random.integer(1, half.length - 2));
    return { scene, truths: [MODULUS_ONE] };
  },
} satisfies Family;
