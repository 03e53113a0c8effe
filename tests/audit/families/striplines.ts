// Two strips midway between ground planes, from nearly touching to hardly coupled. The even and odd modes
// are those of Cohn, "Shielded coupled-strip transmission line".
import { condenser, rectangle, slit } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { striplineMatrix } from "../truth/formulas.ts";
import { networkTruth } from "../truth/truth.ts";

/** In heights. The field decays as exp(−πx), so the box's ends change an entry by about exp(−2πx). */
const MARGIN = 8;

export default {
  runs: { panel: [100, 1e-13], fem: [6, 1e-12] },
  draw(random) {
    const inner = random.scale(1e-9, 5);
    const outer = inner + random.scale(0.02, 4);
    const given = [1, random.pick<number | "floating">(1, 1, 0, -1, "floating", random.uniform())];
    const strips = [-1, 1].map((side, k) =>
      slit(
        [inner, outer].map((x) => [side * x, 0]),
        given[k],
      ),
    );
    const accuracy = 100 * Math.exp(-2 * Math.PI * MARGIN);
    return {
      scene: condenser(rectangle(-outer - MARGIN, -0.5, outer + MARGIN, 0.5), ...strips),
      truths: [networkTruth(striplineMatrix(inner, outer), given, { accuracy }).truth],
    };
  },
} satisfies Family;
