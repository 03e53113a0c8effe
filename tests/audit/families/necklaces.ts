// Equal disks at one potential, evenly spaced round a circle and nearly touching. With more than eight
// the mesh skips their necks, and each must still have its share of the charge within its error.
import { condenser, disk } from "../../cases/shapes.ts";
import type { Family } from "../family.ts";
import { known } from "../truth/truth.ts";
import { witness } from "../truth/witness.ts";

/** The centres are rounded, which moves a charge by a few roundings of the value. */
const ASYMMETRY = 2e-15;

export default {
  runs: { panel: [25, 1e-13] },
  draw(random) {
    const count = random.pick(3, 4, 9, 10, 13);
    const radius = Math.sin(Math.PI / count) * (1 - random.scale(1e-8, 1e-2));
    const phase = random.uniform(0, 1);
    const disks = Array.from({ length: count }, (_, k) => {
      const angle = phase + (2 * Math.PI * k) / count;
      return disk(Math.cos(angle), Math.sin(angle), radius);
    });
    const scene = { ...condenser(disk(0, 0, 3), ...disks), options: { matrix: false } };
    const { value } = witness(scene, "panel", 1e-13);
    const share =
      value && known(value.value.div(count), value.accuracy / count + ASYMMETRY * value.value.x);
    const charges = Object.fromEntries(disks.map((_, k) => [`plates[${k}].charge`, share]));
    return { scene, truths: [{ value, ...charges }] };
  },
} satisfies Family;
