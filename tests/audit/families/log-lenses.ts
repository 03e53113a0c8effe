// The logarithmic capacity and Green's function of a lens, a crescent, a disk, or an arc of no thickness,
// with probes up to the corners.
import { add, polar } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { logarithmic, path, slit } from "../../cases/shapes.ts";
import { beside } from "../draw.ts";
import type { Family } from "../family.ts";
import { Lens } from "../truth/lens.ts";
import { fieldTruth, known } from "../truth/truth.ts";

export default {
  runs: { panel: [250, 1e-13], trapezoid: [25, 1e-8] },
  draw(random, method) {
    const size = random.pick(1, random.scale(1e-3, 1e3));
    const a = polar(size * random.uniform(), random.angle());
    const b = add(a, polar(size, random.angle()));
    // The angle inside the plate at its corners, and the direction of its bisector.
    const wide = random.uniform(0.5, 5.5);
    const inner =
      method === "panel"
        ? random.pick(wide, wide, 0, random.scale(1e-6, 0.5), Math.PI + random.scale(1e-9, 0.1))
        : wide;
    const tilt = random.pick(0, random.uniform(-0.4, 0.4)) * (2 * Math.PI - inner);
    const [low, high] = [-1, 1].map((side) => Math.tan((tilt + (side * inner) / 2) / 2));
    const lens = new Lens(a, b, [low, high], "outside");
    const plate =
      inner === 0
        ? slit([[...a, high], b])
        : path([
            [...a, high],
            [...b, -low],
          ]);
    const near = (end: XY) => beside(random, end, 1e-10 * size, size);
    const probes = [near(a), near(b), near(a), beside(random, a, size, 1e6 * size)].filter((z) =>
      lens.holds(z),
    );
    return {
      scene: { ...logarithmic(plate), probes },
      truths: [{ value: known(lens.capacity()) }, fieldTruth((z) => lens.green(z), probes)],
    };
  },
} satisfies Family;
