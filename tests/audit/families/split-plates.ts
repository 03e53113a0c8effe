// Two plates at one potential that mirror each other across a closing gap, with flat faces or corners
// towards it. The value hardly feels the gap, but each charge is half of it, which tests how they are split.
import { condenser, disk, path, polygon, rectangle } from "../../cases/shapes.ts";
import { NARROWEST } from "../circles.ts";
import { mirrored, type Node } from "../draw.ts";
import type { Family } from "../family.ts";
import { known } from "../truth/truth.ts";
import { witness } from "../truth/witness.ts";

export default {
  runs: { panel: [8, 1e-13], trapezoid: [4, 1e-6], fem: [5, 1e-10] },
  draw(random, method) {
    const gap = random.scale(NARROWEST[method] * 3, 0.1);
    const [y, slope] = [random.uniform(-0.5, 0.3), random.scale(1e-4, 0.3)];
    const nodes = random.pick<Node[]>(
      polygon(gap, y, 1, y, 1, 0.7, gap, 0.7),
      polygon(gap, y, 1, y, 1, 0.7, gap + slope, 0.7),
      polygon(gap, y, 1, y - 0.5, 1, y + 0.6),
    );
    const boundary = random.pick(disk(0, 0, 2), rectangle(-2, -2, 2, 2));
    const scene = condenser(boundary, path(nodes), path(mirrored(nodes)));
    const { value } = witness({ ...scene, options: { matrix: false } }, "panel", 1e-13);
    const half = value && known(value.value.mul(0.5), value.accuracy / 2);
    return { scene, truths: [{ value, "plates[0].charge": half, "plates[1].charge": half }] };
  },
} satisfies Family;
