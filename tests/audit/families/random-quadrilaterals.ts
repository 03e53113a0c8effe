// Arc polygons with any four vertices as corners, at times with a hole that floats or is a wall.
import { disk, path, quadrilateral } from "../../cases/shapes.ts";
import { star } from "../draw.ts";
import type { Family } from "../family.ts";
import { witnesses } from "../truth/witness.ts";

export default {
  runs: { panel: [8, 1e-13], fem: [5, 1e-10] },
  draw(random, method) {
    const nodes = star(random, [0, 0], 1, random.integer(5, 8));
    const corners = [...nodes.keys()];
    while (corners.length > 4) corners.splice(random.integer(0, corners.length - 1), 1);
    const hole = disk(0, 0, random.uniform(0.02, 0.15), random.pick("floating", "insulated"));
    const probes = nodes.slice(0, 3).map(([x, y]) => {
      const share = 1 - random.scale(1e-8, 0.5);
      return [share * x, share * y] as const;
    });
    const plates = random.chance(0.5) ? [hole] : [];
    const scene = { ...quadrilateral(path(nodes), corners, plates), probes };
    return { scene, truths: witnesses(scene, method, "fem"), reach: 1e-10 };
  },
} satisfies Family;
