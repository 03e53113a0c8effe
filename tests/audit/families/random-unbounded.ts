// Closed conductors with no boundary, as a condenser or for their logarithmic capacity.
import type { Condition } from "../../../wasm/src/scene/types.ts";
import { logarithmic, unbounded } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { randomPlates } from "../random-plates.ts";
import { witnesses } from "../truth/witness.ts";

export default {
  runs: { panel: [8, 1e-13], trapezoid: [6, 1e-7] },
  draw(random, method) {
    const kind = random.pick(unbounded, logarithmic);
    const conditions: Condition[] =
      kind === logarithmic ? [1, 1] : [1, 0, random.pick<Condition>("floating", 1, -0.5)];
    const { plates, probes } = randomPlates(random, conditions, ["disk", "star"]);
    const scene = { ...kind(...plates), probes };
    return { scene, truths: witnesses(scene, method, "trapezoid"), reach: 1e-11 };
  },
} satisfies Family;
