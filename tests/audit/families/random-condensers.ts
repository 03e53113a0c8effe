// Closed conductors at any potentials or floating, inside a boundary: what all three methods take.
import type { Condition } from "../../../wasm/src/scene/types.ts";
import { condenser } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { randomBoundary, randomPlates } from "../random-plates.ts";
import { witnesses } from "../truth/witness.ts";

export default {
  runs: { panel: [8, 1e-13], trapezoid: [10, 1e-7], fem: [5, 1e-10] },
  draw(random, method) {
    const others = random.list(random.integer(0, 2), () =>
      random.pick<Condition>(1, 0, "floating", random.uniform(-2, 2)),
    );
    const { plates, probes } = randomPlates(random, [1, ...others], ["disk", "star"]);
    const scene = { ...condenser(randomBoundary(random, 0), ...plates), probes };
    return { scene, truths: witnesses(scene, method, "fem"), reach: 1e-11 };
  },
} satisfies Family;
