// Two slits on one line, equal or not, across a closing gap. The field is that of an elliptic integral,
// whose derivative gives the gradient, up to the tips.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { polygon, slit, unbounded } from "../../cases/shapes.ts";
import { beside, twoPotentials } from "../draw.ts";
import type { Family } from "../family.ts";
import { exact, ONE } from "../truth/exact.ts";
import { ellipk, periodRatio } from "../truth/special.ts";
import { known, networkTruth, pairMatrix } from "../truth/truth.ts";

export default {
  runs: { panel: [150, 1e-13] },
  draw(random) {
    const gap = random.scale(1e-9, 10);
    const ends = [-gap - 1, -gap, gap, gap + random.pick(1, random.scale(1e-3, 10))];
    const [a, b, c, d] = ends.map(exact);
    const span = c.sub(a).mul(d.sub(b));
    const k = c.sub(b).mul(d.sub(a)).div(span).sqrt();
    const [left, right] = twoPotentials(random);
    const { truth } = networkTruth(pairMatrix(exact(2).div(periodRatio(k))), [left, right]);

    const probes = ends.map((x): XY => beside(random, [x, 0], 1e-10, 1));
    // f′ = strength/√((z − a)(z − b)(z − c)(z − d)), whose integral across the gap is the voltage.
    const strength = exact(left).sub(right).mul(span.sqrt()).div(ellipk(k).mul(2));
    probes.forEach((z, n) => {
      const root = ends.reduce((product, x) => product.mul(exact(z).sub(x).sqrt()), ONE);
      truth[`gradients[${n}]`] = known(strength.div(root).conj());
    });
    const strips = [left, right].map((v, n) =>
      slit(polygon(ends[2 * n], 0, ends[2 * n + 1], 0), v),
    );
    return { scene: { ...unbounded(...strips), probes }, truths: [truth] };
  },
} satisfies Family;
