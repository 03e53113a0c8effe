// A condenser as the cross-section of a transmission line in a uniform dielectric.
import { edgesOf, shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene, ResolvedShape } from "../scene/types.ts";
import type { Estimate } from "../text/digits.ts";
import { headlineOf, measuresOf, type Outcome, scaled, voltageOf, withFit } from "./quantity.ts";

/** CODATA 2022, in pF/m and ohms, and the relative uncertainty of both. */
const VACUUM_PERMITTIVITY = 8.8541878188;
const VACUUM_IMPEDANCE = 376.730313412;
const VACUUM_DOUBT = 1.6e-10;
/** A pair whose own capacities differ by less than this share is taken as symmetric. */
const SYMMETRY = 1e-6;

export interface LineConstant extends Estimate {
  readonly name: string;
  readonly unit: string;
}

const conditionsOf = (shape: ResolvedShape) => edgesOf(shape).map(({ potential }) => potential);

/** The two plates that carry a signal against a ground, if the scene is such a pair. */
export function pairOf(scene: ResolvedScene): [number, number] | undefined {
  if (scene.problem !== "condenser") return undefined;
  // The matrix grounds floating plates, so it says nothing of modes beside them.
  if (shapesOf(scene).flatMap(conditionsOf).includes("floating")) return undefined;
  const conductors = scene.plates.flatMap((plate, k) =>
    conditionsOf(plate).some((each) => each !== "insulated") ? [k] : [],
  );
  const live = conductors.filter((k) =>
    scene.plates
      .slice(k, k + 1)
      .flatMap(conditionsOf)
      .some((each) => each !== 0),
  );
  const shielded =
    scene.boundary && conditionsOf(scene.boundary).some((each) => each !== "insulated");
  const [first, second, third] = conductors.length === 2 ? (shielded ? conductors : []) : live;
  return first !== undefined && second !== undefined && third === undefined
    ? [first, second]
    : undefined;
}

/** The far end of the interval is the one nearer to 0. */
function reciprocal({ value, error, converged }: Estimate): Estimate {
  const spread = error && (error < value ? error / value / (value - error) : Infinity);
  return { value: 1 / value, error: spread, converged };
}

/** The capacities of a symmetric pair's odd and even modes. Any asymmetry goes into their errors. */
function modesOf(outcome: Outcome): [odd: Estimate, even: Estimate] | undefined {
  const [i = -1, j = -1] = pairOf(outcome.resolved) ?? [];
  const { matrix } = measuresOf(outcome);
  const [own, other, mutual] = [matrix(i, i), matrix(j, j), matrix(i, j)];
  if (!own || !other || !mutual) return undefined;
  const apart = Math.abs(own.value - other.value);
  if (apart > SYMMETRY * own.value + (own.error ?? 0) + (other.error ?? 0)) return undefined;
  const error =
    own.error === null || other.error === null || mutual.error === null
      ? null
      : Math.max(own.error, apart + other.error) + mutual.error + Number.EPSILON * own.value;
  return [
    { value: own.value - mutual.value, error },
    { value: own.value + mutual.value, error },
  ];
}

/** C = ε c and Z = η / c for a capacity c, with ε = ε₀ εᵣ and η = η₀ / √εᵣ. */
export function lineConstants(outcome: Outcome, permittivity = 1): LineConstant[] {
  if (outcome.resolved.problem === "logarithmic") return [];
  const [epsilon, eta] = [
    VACUUM_PERMITTIVITY * permittivity,
    VACUUM_IMPEDANCE / Math.sqrt(permittivity),
  ];
  const line = (capacitance: string, impedance: string, capacity: Estimate) => [
    { name: capacitance, unit: "pF/m", ...scaled(capacity, epsilon, VACUUM_DOUBT) },
    { name: impedance, unit: "Ω", ...scaled(reciprocal(capacity), eta, VACUUM_DOUBT) },
  ];
  const [odd, even] = modesOf(outcome) ?? [];
  return [
    ...(voltageOf(outcome.resolved)
      ? line("Capacitance", "Impedance Z₀", withFit(headlineOf(outcome)))
      : []),
    ...(odd ? line("Odd-mode capacitance", "Odd-mode impedance", odd) : []),
    ...(even ? line("Even-mode capacitance", "Even-mode impedance", even) : []),
  ];
}
