// A self-conjugate square with two holes that mirror each other. One is a wall and the other floats, since
// conjugation swaps those too. They may be thin, and may nearly touch each other or the sides.
import type { Shape } from "../../../wasm/src/scene/types.ts";
import { disk, path, polygon } from "../../cases/shapes.ts";
import { mirrored, type Node, star } from "../draw.ts";
import type { Family } from "../family.ts";
import type { Random } from "../random.ts";
import { MODULUS_ONE, selfConjugate } from "../self-conjugate.ts";

function outline(random: Random, gap: number): Node[] {
  const thin = random.scale(1e-5, 0.3);
  const [y0, y1] = random.list(2, () => random.uniform(-0.6, 0.6));
  return random.pick<Node[]>(
    star(random, [0.5, y0], 0.35, random.integer(3, 5)),
    [
      [gap, y0, thin / 4],
      [0.8, y1, random.pick(thin / 4, 0)],
    ],
    polygon(gap, y0, 0.7, y1, 0.7, y1 + thin),
    polygon(gap, -0.5, gap + thin, -0.5, gap + thin, 0.3, gap, 0.3),
  );
}

export default {
  runs: { panel: [8, 1e-13], fem: [3, 1e-11] },
  draw(random) {
    const gap = random.scale(1e-6, 0.2);
    let holes: Shape[];
    if (random.chance(0.3)) {
      const [radius, y] = [random.uniform(0.05, 0.35), random.uniform(-0.5, 0.5)];
      const x = random.pick(radius + gap, 1 - radius - gap);
      holes = [disk(x, y, radius, "insulated"), disk(-x, y, radius, "floating")];
    } else {
      const nodes = outline(random, gap);
      holes = [path(nodes, "insulated"), path(mirrored(nodes), "floating")];
    }
    const half = polygon(0, -1, 1, -1, 1, random.uniform(-0.8, 0.8), 1, 1, 0, 1);
    const scene = selfConjugate(random, half, random.integer(1, 3), holes);
    return { scene, truths: [MODULUS_ONE] };
  },
} satisfies Family;
