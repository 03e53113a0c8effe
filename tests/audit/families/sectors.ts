// A sector of a ring, of any angle short of a full turn, with the field along its arcs or across them.
// With a dyadic bulge β the far side has the direction (1 + iβ)⁴, so every vertex is exact.
import { multiply, polar, times } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import type { Node } from "../draw.ts";
import type { Family } from "../family.ts";
import { withCorners } from "../self-conjugate.ts";
import { type Exact, exact } from "../truth/exact.ts";
import { atan, turn } from "../truth/special.ts";
import { fieldTruth, known } from "../truth/truth.ts";

export default {
  runs: { panel: [120, 1e-13], fem: [12, 1e-13] },
  draw(random) {
    const bulge = Math.round(random.scale(1, 127)) / random.pick(32, 32, 4, 1);
    const half = multiply([1, bulge], [1, bulge]);
    const [near, far]: XY[] = [[(1 + bulge * bulge) ** 2, 0], multiply(half, half)];
    const small = 2 ** -random.integer(1, 12);
    const ratio = random.pick(small, 1 - small);
    const nodes: Node[] = [
      [...times(near, ratio)],
      [...near, bulge],
      [...far],
      [...times(far, ratio), -bulge],
    ];
    const [angle, modulus] = [atan(bulge).mul(4), exact(ratio).log().mul(-1)];
    const radial = random.chance(0.5);
    const u = (z: Exact) =>
      radial
        ? z.div(near).log().re.div(modulus).add(1)
        : z
            .mul(turn(angle.mul(-0.5)))
            .arg()
            .div(angle)
            .add(0.5);
    const share = () => random.pick(random.uniform(0.01, 0.99), random.scale(1e-8, 0.01));
    const probes = random.list(3, () => polar(near[0] * ratio ** share(), angle.x * share()));
    const ordered = radial ? nodes : [...nodes.slice(1), nodes[0]];
    return {
      scene: { ...withCorners(random, ordered, [0, 1, 2, 3]), probes },
      truths: [
        { value: known(radial ? angle.div(modulus) : modulus.div(angle)) },
        fieldTruth(u, probes),
      ],
    };
  },
} satisfies Family;
