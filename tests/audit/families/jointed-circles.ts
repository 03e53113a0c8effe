// A ring whose circles are each drawn as two arcs, with the bulges β and 1/β. The field is smooth, but a
// method sees tangent joints, and the probes come close to them.
import { add, polar } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { path } from "../../cases/shapes.ts";
import { circlePair } from "../circles.ts";
import type { Family } from "../family.ts";

export default {
  runs: { panel: [200, 1e-13], trapezoid: [40, 1e-8], fem: [25, 1e-12] },
  draw(random) {
    const dyadic = (low: number, high: number) => random.integer(64 * low, 64 * high) / 64;
    const circles = [0.5, 2].map((size) => {
      const bulge = 2 ** -random.integer(0, 6);
      // A multiple of 1 + β² keeps the joints dyadic.
      const unit = size * dyadic(0.75, 1) * (bulge === 1 ? 0.5 : 1);
      const center: XY = [dyadic(-0.25, 0.25), dyadic(-0.25, 0.25)];
      const joints = [1, -1].map((side) =>
        add(center, [side * 2 * bulge * unit, (1 - bulge * bulge) * unit]),
      );
      return { center, radius: (1 + bulge * bulge) * unit, bulge, joints };
    });
    const probes = circles.map(({ center, joints: [joint] }, k) => {
      const outward = Math.atan2(joint[1] - center[1], joint[0] - center[0]) + k * Math.PI;
      return add(joint, polar(random.scale(1e-10, 0.02), outward + random.uniform(-1.4, 1.4)));
    });
    const { scene, truths } = circlePair(random, circles, true, probes);
    const [plate, boundary] = [scene.plates?.[0], scene.boundary].map((shape, k) => {
      const { joints, bulge } = circles[k];
      return path(
        [bulge, 1 / bulge].map((b, n) => [...joints[n], b]),
        shape?.potential,
      );
    });
    return { scene: { ...scene, boundary, plates: [plate] }, truths };
  },
} satisfies Family;
