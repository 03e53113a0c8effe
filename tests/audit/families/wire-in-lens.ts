// A thin wire in a lens, whose potential is Green's function but for a dipole of the order of the wire's
// radius squared. It gives the field of a bounded scene up to corners of every angle.
import { distance } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { condenser, disk, path } from "../../cases/shapes.ts";
import { beside } from "../draw.ts";
import type { Family } from "../family.ts";
import { TWO_PI } from "../truth/exact.ts";
import { Lens } from "../truth/lens.ts";
import { fieldTruth, networkTruth } from "../truth/truth.ts";

const WIRE = 2 ** -32;

export default {
  runs: { panel: [250, 1e-13], trapezoid: [80, 1e-7], fem: [4, 1e-11] },
  draw(random, method) {
    const ends = [-1, 1].map((side): XY => [side * random.uniform(0.5, 1), 0]);
    const [low, high] = random.list(2, () => random.scale(0.2, method === "trapezoid" ? 3 : 30));
    const lens = new Lens(ends[0], ends[1], [-low, high], "inside");
    const own = lens.green(WIRE, 0).add(lens.green(-WIRE, 0)).mul(0.5);
    const dipole = 100 * WIRE ** 2;
    const probes = [...ends, ...ends, [0, 0] as XY]
      .map((point) => beside(random, point, point[0] === 0 ? 0.01 : 1e-9, 0.4))
      .filter((z) => lens.holds(z));
    const nearest = (z: XY) => Math.min(...[...ends, [0, 0] as XY].map((p) => distance(p, z)));
    const accuracy = (z: XY): XY => [dipole, dipole / nearest(z)];
    const boundary = path([
      [...ends[0], high],
      [...ends[1], low],
    ]);
    return {
      scene: { ...condenser(boundary, disk(0, 0, WIRE)), probes },
      truths: [
        networkTruth([[TWO_PI.div(own)]], [1], { accuracy: dipole }).truth,
        fieldTruth((z) => lens.green(z, 0).div(own), probes, accuracy),
      ],
    };
  },
} satisfies Family;
