// A parallel-plate condenser of two slits, up to a million times longer than they are apart.
import { polygon, slit, unbounded } from "../../cases/shapes.ts";
import { twoPotentials } from "../draw.ts";
import type { Family } from "../family.ts";
import { exact, ONE } from "../truth/exact.ts";
import { parallelSlits } from "../truth/formulas.ts";
import { known, networkTruth, pairMatrix } from "../truth/truth.ts";

export default {
  runs: { panel: [30, 1e-13] },
  draw(random) {
    const gap = random.scale(1e-6, 1);
    const given = twoPotentials(random);
    const slits = given.map((v, k) => slit(polygon(0, k * gap, 1, k * gap), v));
    const { truth } = networkTruth(pairMatrix(parallelSlits(ONE.div(gap))), given);
    const probes = [random.uniform(), 1 + random.scale(1e-9, 1)].map((x) => [x, gap / 2] as const);
    const midway = known(exact(given[0]).add(given[1]).mul(0.5));
    return {
      scene: { ...unbounded(...slits), probes },
      truths: [{ ...truth, "probes[0]": midway, "probes[1]": midway }],
    };
  },
} satisfies Family;
