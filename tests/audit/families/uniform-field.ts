// The field u = x, in a staircase whose risers are conductors and whose treads are walls, with slits on
// its equipotentials and a hole made in the same way. Every charge is 0. The scene is turned by a Gaussian
// integer, which keeps its dyadic coordinates exact.
import { multiply } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { condenser, path, slit } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { exact } from "../truth/exact.ts";
import { fieldTruth, known, type Truth } from "../truth/truth.ts";

export default {
  runs: { panel: [20, 1e-13], fem: [4, 1e-13] },
  draw(random) {
    const factor = random.pick<XY>([1, 0], [1, 0], [3, 4], [-2, 1], [5, -12]);
    const at = (x: number, y: number) => multiply(factor, [x, y]);
    const dyadic = (low: number, high: number) => random.integer(64 * low, 64 * high) / 64;
    const tiny = (most: number) => 2 ** -random.integer(4, most);
    /** The first edge is a tread, and the others take turns. */
    const stairs = (...points: XY[]) =>
      path(points.map(([x, y], k) => [...at(x, y), 0, k % 2 === 1 ? x : "insulated"]));

    const [step, top] = [dyadic(0.25, 1.75), dyadic(1.25, 2)];
    const boundary = stairs([0, 0], [2, 0], [2, 1], [step, 1], [step, top], [0, top]);
    let area = 2 + step * (top - 1);
    const first = dyadic(0.125, 0.75);
    const places = [first, first + tiny(20)].slice(0, random.integer(0, 2));
    const truth: Truth = {};
    const plates = places.map((x, k) => {
      const floating = random.chance(0.5);
      if (floating) truth[`plates[${k}].potential`] = known(x);
      const ends = [random.pick(tiny(20), dyadic(0.125, 0.375)), dyadic(0.5, 0.875)];
      const nodes = ends.map((y) => at(x, y));
      return slit(nodes, floating ? "floating" : x);
    });
    if (random.chance(0.5)) {
      const [right, high] = [1.25 + random.pick(0.5, tiny(10)), 0.25 + random.pick(0.5, tiny(10))];
      plates.push(stairs([1.25, 0.25], [right, 0.25], [right, high], [1.25, high]));
      area -= (right - 1.25) * (high - 0.25);
    }
    for (const k of plates.keys()) truth[`plates[${k}].charge`] = known(0);
    truth.value = known(area);

    const probes = [
      at(dyadic(0.875, 1.125), dyadic(0.125, 0.875)),
      at(dyadic(0.875, 1.125), random.pick(0, tiny(40))),
      at(2 - random.pick(0, tiny(40)), dyadic(0.125, 0.875)),
      at(step - tiny(40), 1 - random.pick(0, tiny(40))),
      at(tiny(40), tiny(40)),
      at(first - tiny(40), 0.4375),
    ];
    return {
      scene: { ...condenser(boundary, ...plates), probes },
      truths: [truth, fieldTruth((z) => z.div(exact(factor)).re, probes)],
    };
  },
} satisfies Family;
