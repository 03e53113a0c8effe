// The field u = x in a square, with up to 150 slits on its equipotentials, some of them floating. It takes
// the tree code, with walls.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { condenser, path, polygon, slit } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { fieldTruth, known, type Truth } from "../truth/truth.ts";

export default {
  runs: { panel: [8, 1e-13] },
  draw(random) {
    const n = random.integer(4, 12);
    const truth: Truth = { value: known(1) };
    const slits = random.list(n * n, (k) => {
      const [x, y] = [((k % n) + random.uniform(0.1, 0.9)) / n, Math.floor(k / n) / n];
      const [low, high] = [0.05, 0.6].map((from) => y + (from + random.uniform(0, 0.35)) / n);
      const floating = random.chance(0.3);
      truth[`plates[${k}].charge`] = known(0);
      if (floating) truth[`plates[${k}].potential`] = known(x);
      return slit(polygon(x, low, x, high), floating ? "floating" : x);
    });
    const square = path([
      [0, 0, 0, "insulated"],
      [1, 0, 0, 1],
      [1, 1, 0, "insulated"],
      [0, 1, 0, 0],
    ]);
    const probes = random.list(5, (): XY => [random.uniform(), random.uniform()]);
    return {
      scene: { ...condenser(square, ...slits), probes, options: { matrix: false } },
      truths: [truth, fieldTruth((z) => z.re, probes)],
    };
  },
} satisfies Family;
