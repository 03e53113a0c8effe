// Two circles across a closing gap, at equal or unequal potentials or with one floating, and a thin wire
// at the origin. The wire acts as a point charge, whose field is a series of images; the dipole that it
// also carries is of the order of its radius squared, and sets the accuracy.
import { distance, polar } from "../../../wasm/src/maths/complex.ts";
import type { XY } from "../../../wasm/src/scene/types.ts";
import { condenser, disk, unbounded } from "../../cases/shapes.ts";
import { diskOf, NARROWEST, neighbour, pointsRound } from "../circles.ts";
import type { Family } from "../family.ts";
import { Annulus } from "../truth/annulus.ts";
import { type Exact, ONE, TWO_PI } from "../truth/exact.ts";
import { fieldTruth, networkTruth } from "../truth/truth.ts";

const WIRE = 2 ** -30;

export default {
  runs: { panel: [100, 1e-13], trapezoid: [20, 1e-13], fem: [4, 1e-11] },
  draw(random, method) {
    const nested = method === "fem" || random.chance(0.5);
    const [angle, radius] = [random.pick(0, random.angle()), random.uniform(0.3, 1)];
    const first = { center: polar(radius + 1, angle + random.uniform(-0.5, 0.5)), radius };
    const gap = random.scale(NARROWEST[method] * 3, 0.3);
    const second = neighbour(first, nested ? 3 : random.pick(radius, 0.7), gap, angle, nested);
    const ring = new Annulus(first, second);

    // The mean of Green's function round the wire, and the shares of its charge's image.
    const own = ring.green(WIRE, 0).add(ring.green(-WIRE, 0)).mul(0.5);
    const weights = [ONE.sub(ring.measure(0)).mul(-1), ONE, ring.measure(0).mul(-1)];
    const across = [1, 0, -1];
    const size = nested ? 2 : 3;
    const matrix = random.list(size, (i) =>
      random.list(size, (j) =>
        ring.capacity
          .mul(across[i] * across[j])
          .add(TWO_PI.div(own).mul(weights[i]).mul(weights[j])),
      ),
    );
    const given = [random.pick<number | "floating">(0, 0, "floating", 1e-4, 0.5), 1, 0].slice(
      0,
      size,
    );
    const dipole = 50 * WIRE ** 2;
    const { truth, potentials, charges } = networkTruth(matrix, given, { accuracy: dipole });

    const probes = [...pointsRound(random, first, gap, angle), polar(0.3, random.angle())];
    const u = (z: Exact) =>
      ONE.sub(ring.measure(z)).mul(potentials[0]).add(ring.green(z, 0).mul(charges[1]).div(TWO_PI));
    const accuracy = (z: XY): XY => [dipole, dipole / Math.min(1, distance(z, [0, 0]))];
    const plates = [diskOf(first, given[0]), disk(0, 0, WIRE, 1)];
    const other = diskOf(second, 0);
    const scene = nested ? condenser(other, ...plates) : unbounded(...plates, other);
    return { scene: { ...scene, probes }, truths: [truth, fieldTruth(u, probes, accuracy)] };
  },
} satisfies Family;
