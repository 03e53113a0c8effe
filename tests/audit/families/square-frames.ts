// A square in a square, from a speck to a closing gap all round.
import { condenser, rectangle } from "../../cases/shapes.ts";
import { twoPotentials } from "../draw.ts";
import type { Family } from "../family.ts";
import { squareFrame } from "../truth/formulas.ts";
import { networkTruth } from "../truth/truth.ts";

export default {
  runs: { panel: [20, 1e-13], trapezoid: [15, 1e-7], fem: [6, 1e-13] },
  draw(random, method) {
    const gap = random.scale(method === "trapezoid" ? 0.03 : 1e-5, 0.5);
    const a = random.pick(1 - gap, random.scale(1e-4, 0.5));
    const [ground, given] = twoPotentials(random);
    return {
      scene: condenser(rectangle(-1, -1, 1, 1, ground), rectangle(-a, -a, a, a, given)),
      truths: [networkTruth([[squareFrame(a)]], [given], { ground }).truth],
    };
  },
} satisfies Family;
