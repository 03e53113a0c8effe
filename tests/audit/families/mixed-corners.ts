// Self-conjugate squares with a straight notch in two sides. At its tip a conductor meets a wall, at any
// angle from π to within 1e-5 of 2π, and the two tips may nearly meet.
import type { Node } from "../draw.ts";
import type { Family } from "../family.ts";
import { MODULUS_ONE, selfConjugate } from "../self-conjugate.ts";

export default {
  runs: { panel: [10, 1e-13], fem: [5, 1e-12] },
  draw(random) {
    const tip = random.chance(0.6) ? random.uniform(0.1, 0.999) : random.scale(1e-4, 0.1);
    const mouth = random.chance(0.7) ? random.scale(0.01, 0.5) : random.scale(1e-5, 0.01);
    const [low, high] = [-mouth, mouth * random.pick(1, random.uniform(0.2, 1.5))];
    const half: Node[] = [
      [0, -1],
      [1, -1],
      [1, low],
      [tip, random.pick(0, random.uniform(-0.4, 0.4))],
      [1, high],
      [1, 1],
      [0, 1],
    ];
    return { scene: selfConjugate(random, half, 3), truths: [MODULUS_ONE] };
  },
} satisfies Family;
