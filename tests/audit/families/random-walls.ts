// Slits, walls, floating plates, and shapes that are part conductor and part wall.
import type { Condition, Shape } from "../../../wasm/src/scene/types.ts";
import { condenser } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { randomBoundary, randomPlates } from "../random-plates.ts";
import { witnesses } from "../truth/witness.ts";

export default {
  runs: { panel: [8, 1e-13], fem: [5, 1e-10] },
  draw(random, method) {
    const third = random.pick<Condition>("floating", "insulated", 1);
    const { plates, probes } = randomPlates(random, [1, 0, third], ["disk", "star", "slit"]);
    const withWall = (shape: Shape): Shape => {
      if (!shape.path || random.chance(0.4)) return shape;
      const [first, ...rest] = shape.path;
      return { ...shape, path: [{ ...first, potential: "insulated" }, ...rest] };
    };
    const boundary = withWall(randomBoundary(random, random.pick<Condition>(0, "insulated")));
    const scene = { ...condenser(boundary, ...plates.map(withWall)), probes };
    return { scene, truths: witnesses(scene, method, "fem"), reach: 1e-10 };
  },
} satisfies Family;
