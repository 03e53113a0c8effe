// Random polygons and arc polygons with a mirror symmetry that swaps conductors and walls.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { chain, fan } from "../draw.ts";
import type { Family } from "../family.ts";
import { MODULUS_ONE, selfConjugate } from "../self-conjugate.ts";

export default {
  runs: { panel: [200, 1e-13], fem: [10, 1e-12] },
  draw(random) {
    const count = random.integer(1, 5);
    const least = random.pick(0.6, 0.2, 0.05);
    const end = (sign: number): XY => [0, sign * random.uniform(least, 1)];
    const points = [end(-1), ...fan(random, count, [-Math.PI / 2, Math.PI / 2], least), end(1)];
    const half = random.chance(0.4) ? points : [...chain(random, points), points[count + 1]];
    const nodes = half.map((node) => [...node] as [number, number]);
    const scene = selfConjugate(random, nodes, random.integer(1, count));
    return { scene, truths: [MODULUS_ONE], reach: 1e-10 };
  },
} satisfies Family;
