// Self-conjugate squares with a curved horn in two sides, pointing into the domain or out of it. Its
// angle sweeps from a true cusp to an ordinary corner. A quadrilateral's corner is at its tip, or not.
import type { Node } from "../draw.ts";
import type { Family } from "../family.ts";
import { MODULUS_ONE, selfConjugate } from "../self-conjugate.ts";

export default {
  runs: { panel: [16, 1e-13], fem: [5, 1e-12] },
  draw(random) {
    const length = random.uniform(0.3, 0.8);
    const outward = random.chance(0.3) ? 1 : -1;
    const opening = random.chance(0.15) ? 0 : random.scale(1e-10, 1);
    // The ends of the horn's mouth; both on one side of its axis make a claw.
    const high = length * random.uniform(0.15, 0.6);
    const low = high * random.pick(-1, 0, random.uniform(-1, 0.6));
    // An arc leaves its chord by twice the arctangent of its bulge.
    const bulge = (y: number) => outward * Math.tan(((1 - opening) * Math.atan2(y, length)) / 2);
    const half: Node[] = [
      [0, -1],
      [1, -1],
      [1, low, bulge(low)],
      [1 + outward * length, 0, -bulge(high)],
      [1, high],
      [1, 1],
      [0, 1],
    ];
    return {
      scene: selfConjugate(random, half, random.pick(3, 3, 3, 1, 5)),
      truths: [MODULUS_ONE],
    };
  },
} satisfies Family;
