// What a result's numbers are: the name of its value, its headline, and each of the others with its
// own error. The app, the figure, the command line, the studies and captions all read them here.
import type { Result } from "../engine/types.ts";
import { edgesOf, shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene } from "../scene/types.ts";
import type { Estimate, Measure } from "../text/digits.ts";

/** A result, and the scene that it is for, in plain numbers. */
export interface Outcome {
  readonly result: Result;
  readonly resolved: ResolvedScene;
}

interface Fitted extends Estimate {
  /** How far fitting a file's curves with arcs can have moved it. */
  readonly fitError?: number;
}

export interface Headline extends Fitted {
  readonly quantity: string;
  /** The result's value is the headline's times the square of this. */
  readonly voltage: number;
}

const potentials = new WeakMap<ResolvedScene, readonly number[]>();

/** The different potentials that a condenser is given, in order; 0 and 1 for the other problems. */
function givenPotentials(scene: ResolvedScene): readonly number[] {
  if (scene.problem !== "condenser") return [0, 1];
  let given = potentials.get(scene);
  if (!given) {
    const all = shapesOf(scene).flatMap((shape) => edgesOf(shape).map((edge) => edge.potential));
    given = [...new Set(all.filter((each) => typeof each === "number"))].sort((a, b) => a - b);
    potentials.set(scene, given);
  }
  return given;
}

/** The difference of the potentials, unless there are more than two. */
export function voltageOf(scene: ResolvedScene): number | undefined {
  const [low = 0, high, third] = givenPotentials(scene);
  if (high === undefined) return 1;
  return third === undefined ? high - low : undefined;
}

/** The name of a result's value or, given `headline`, of that divided by the voltage squared. */
export function quantityOf(scene: ResolvedScene, headline = false): string {
  if (scene.problem === "quadrilateral") return "Modulus";
  if (scene.problem === "logarithmic") return "Logarithmic capacity";
  const voltage = voltageOf(scene);
  // 2.3 − 1.3 is not quite 1.
  const unit = voltage && Math.abs(voltage - 1) <= 2 * Number.EPSILON;
  return unit || (headline && voltage) ? "Capacity" : "Dirichlet integral";
}

/** Whether the headline is a capacity and the result's value is not, as with 1 kV on a coax. */
export const isRescaled = (scene: ResolvedScene): boolean =>
  quantityOf(scene, true) !== quantityOf(scene);

/** A multiple of an estimate. `doubt` is the factor's relative error, besides a few roundings. */
export function scaled({ value, error, converged }: Estimate, factor: number, doubt = 0): Estimate {
  if (factor === 1 && doubt === 0) return { value, error, converged };
  const relative = doubt + 4 * Number.EPSILON;
  const spread = error === null ? null : error + relative * (Math.abs(value) + error);
  return { value: value * factor, error: spread && spread * Math.abs(factor), converged };
}

/** In two steps, since the square of a tiny voltage can underflow. */
export const perVoltSquared = (estimate: Estimate, voltage: number): Estimate =>
  scaled(scaled(estimate, 1 / voltage), 1 / voltage);

/** For a number that is shown with no word on fitted curves: its error then covers the fit. */
export function withFit({ value, error, converged, fitError = 0 }: Fitted): Estimate {
  return { value, error: error === null ? null : error + fitError, converged };
}

/** What leads a result. Between two potentials it is the capacity, whatever the voltage. */
export function headlineOf({ result, resolved }: Outcome): Headline {
  const [voltage, quantity] = [voltageOf(resolved) ?? 1, quantityOf(resolved, true)];
  const fitError = result.fitError && result.fitError / voltage / voltage;
  return { ...perVoltSquared(result, voltage), quantity, voltage, fitError };
}

/** Each is undefined where the result has no such number. Indices count from 0. */
export function measuresOf({ result, resolved }: Outcome) {
  const given = givenPotentials(resolved);
  const range = (given.at(-1) ?? 1) - (given[0] ?? 0);
  const largestCharge = result.plates.reduce((most, p) => Math.max(most, Math.abs(p.charge)), 0);
  const measure = (value?: number | null, error?: number | null, scale?: number) =>
    typeof value === "number" ? ({ value, error: error ?? null, scale } as Measure) : undefined;
  const gradient = (k: number, part: (x: number, y: number) => number) => {
    const at = result.gradients[k];
    return at ? measure(part(...at), result.gradientErrors[k], Math.hypot(...at)) : undefined;
  };
  return {
    charge: (k: number) =>
      measure(result.plates[k]?.charge, result.plates[k]?.error, largestCharge),
    /** A given potential has no error. */
    potential(k: number) {
      const plate = result.plates[k];
      const floating = resolved.plates[k]?.potential === "floating";
      return measure(plate?.potential, floating ? plate?.potentialError : 0, range);
    },
    matrix(i: number, j: number) {
      const own = (k: number) => Math.sqrt(Math.abs(result.matrix?.[k]?.[k] ?? 0));
      return measure(result.matrix?.[i]?.[j], result.matrixError?.[i]?.[j], own(i) * own(j));
    },
    probe: (k: number) => measure(result.probes[k], result.probeErrors[k], range),
    /** ∂u/∂x, ∂u/∂y and |∇u|. The error of the gradient is a length, so it bounds all three. */
    gradientX: (k: number) => gradient(k, (x) => x),
    gradientY: (k: number) => gradient(k, (_, y) => y),
    strength: (k: number) => gradient(k, Math.hypot),
  };
}
