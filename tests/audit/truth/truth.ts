// What is known about a scene, under the names that the numbers have in a result.
import type { XY } from "../../../wasm/src/scene/types.ts";
import { type Exact, exact, I, type Operand } from "./exact.ts";

export type Label =
  | "value"
  | `plates[${number}].${"charge" | "potential"}`
  | `matrix[${number}][${number}]`
  | `${"probes" | "gradients"}[${number}]`;

/** A gradient is held as a complex number. `accuracy` is absolute. */
export interface Known {
  readonly value: Exact;
  readonly accuracy: number;
}

export type Truth = Partial<Record<Label, Known>>;

/** The default allows for the arithmetic, and for the differences that give a gradient. */
export function known(value: Operand, accuracy = 0): Known {
  return { value: exact(value), accuracy: accuracy + 1e-19 * exact(value).size + 1e-30 };
}

/** A formula for u, which must continue smoothly across an edge that has a probe on it. */
export type Potential = (z: Exact) => Exact;

const STEP = 2 ** -115;

/** u and ∇u at each probe. `accuracy` gives that of u and that of ∇u, where the formula is not exact. */
export function fieldTruth(
  u: Potential,
  probes: readonly XY[],
  accuracy = (_probe: XY): XY => [0, 0],
): Truth {
  const truth: Truth = {};
  probes.forEach((probe, k) => {
    const z = exact(probe);
    const here = u(z);
    const slope = (step: XY) => u(z.add(step)).sub(here).div(STEP);
    const [ofPotential, ofGradient] = accuracy(probe);
    truth[`probes[${k}]`] = known(here, ofPotential);
    truth[`gradients[${k}]`] = known(slope([STEP, 0]).add(I.mul(slope([0, STEP]))), ofGradient);
  });
  return truth;
}

const dot = (row: readonly Exact[], column: readonly Exact[]) =>
  row.reduce((sum, entry, j) => sum.add(entry.mul(column[j])), exact(0));

/**
 * All that follows from the capacitance matrix, when any boundary is at `ground` and at most one plate
 * floats. `accuracy` bounds the error of each entry, absolutely.
 */
export function networkTruth(
  matrix: readonly (readonly Exact[])[],
  given: readonly (number | "floating")[],
  { ground = 0, accuracy = 0 } = {},
): { truth: Truth; potentials: Exact[]; charges: Exact[] } {
  const truth: Truth = {};
  const rises = given.map((v) => (v === "floating" ? exact(0) : exact(v).sub(ground)));
  // A floating potential lies among the others, so this bounds the sum of all of them.
  const total = rises.length * Math.max(...rises.map((rise) => rise.size));
  const floating = given.indexOf("floating");
  if (floating >= 0) {
    const own = matrix[floating][floating];
    rises[floating] = dot(matrix[floating], rises).div(own).mul(-1);
    truth[`plates[${floating}].potential`] = known(
      rises[floating].add(ground),
      (accuracy * total) / own.x,
    );
  }
  const charges = matrix.map((row) => dot(row, rises));
  truth.value = known(dot(charges, rises), accuracy * total ** 2);
  matrix.forEach((row, i) => {
    if (i !== floating) truth[`plates[${i}].charge`] = known(charges[i], 2 * accuracy * total);
    row.forEach((entry, j) => {
      truth[`matrix[${i}][${j}]`] = known(entry, accuracy);
    });
  });
  return { truth, charges, potentials: rises.map((rise) => rise.add(ground)) };
}

/** The matrix of two plates with no boundary. */
export const pairMatrix = (capacity: Exact) => [
  [capacity, capacity.mul(-1)],
  [capacity.mul(-1), capacity],
];
