// Rectangles up to a million times longer than wide, with the field along them or across.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { polygon } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { withCorners } from "../self-conjugate.ts";
import { exact } from "../truth/exact.ts";
import { fieldTruth, known } from "../truth/truth.ts";

export default {
  runs: { panel: [40, 1e-13], fem: [15, 1e-13] },
  draw(random) {
    const sides = [random.scale(1, 1e6), 1];
    const [width, height] = random.chance(0.5) ? sides : sides.reverse();
    const nodes = polygon(0, 0, width, 0, width, height, 0, height);
    const share = () => random.pick(random.uniform(0.01, 0.99), random.scale(1e-7, 0.01));
    const probes = random.list(3, (): XY => [width * share(), height * share()]);
    return {
      scene: { ...withCorners(random, nodes, [0, 1, 2, 3]), probes },
      truths: [
        { value: known(exact(height).div(width)) },
        fieldTruth((z) => z.re.div(width), probes),
      ],
      reach: Math.max(...sides) <= 1000 ? 1e-11 : undefined,
    };
  },
} satisfies Family;
