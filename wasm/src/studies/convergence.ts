// How the error of each method falls as it refines.
import type { Progress, Result, Step } from "../engine/types.ts";
import { ArccapError, type Refusal } from "../error.ts";
import { METHODS } from "../scene/description/options.ts";
import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Method, Scene } from "../scene/types.ts";
import { type Fit, fitRate } from "./fit.ts";
import {
  checkStudyOptions,
  headingOf,
  refusalOf,
  type StudyBase,
  type StudyOptions,
  type Workers,
  withoutOptions,
} from "./run.ts";

/** The value from which errors are measured. */
export interface Reference {
  readonly value: number;
  /** Its own absolute error. */
  readonly error: number;
  /** Where it came from, in a few words. */
  readonly source: string;
}

export interface ConvergencePoint extends Step {
  /** The distance from the reference. */
  readonly error: number;
  /** Whether that is clearly more than the reference's own error. Only such points are fitted. */
  readonly resolved: boolean;
  /** Finite elements: the true error over the auxiliary-space estimate, both in the energy norm. */
  readonly effectivity?: number;
}

export interface ConvergenceSeries {
  readonly method: Method;
  readonly points: readonly ConvergencePoint[];
  readonly fit?: Fit;
  readonly refusal?: Refusal;
}

export interface ConvergenceStudy extends StudyBase {
  readonly study: "convergence";
  readonly reference: Reference;
  readonly series: readonly ConvergenceSeries[];
}

export interface ConvergenceOptions extends StudyOptions<ConvergenceStudy> {
  /** All three by default. */
  readonly methods?: readonly Method[];
  /** Where the methods stop: by default 1e-12 for panel, 1e-8 for trapezoid and 1e-10 for fem. */
  readonly tolerance?: number;
  /** A value known beforehand. By default the panel method finds one. */
  readonly reference?: Pick<Reference, "value"> & Partial<Reference>;
}

const FINEST: Readonly<Record<Method, number>> = { panel: 1e-12, trapezoid: 1e-8, fem: 1e-10 };
const PANEL_LADDER = [1e-4, 1e-6, 1e-8, 1e-10];
const REFERENCE_TOLERANCE = 1e-13;
/** An error this many times the reference's own is known to a tenth of itself. */
const RESOLVED = 10;

export const rounding = (value: number) => 4 * Number.EPSILON * Math.abs(value);

export function seriesOf(
  method: Method,
  steps: readonly Step[],
  reference: Reference,
): ConvergenceSeries {
  const points = steps.map((step) => {
    const error = Math.abs(step.value - reference.value);
    const resolved = error > RESOLVED * reference.error;
    // By Galerkin orthogonality the excess energy is the squared norm of the error.
    const effectivity = Math.sqrt(error / (step.estimate ?? Number.NaN));
    const known = method === "fem" && resolved && Number.isFinite(effectivity);
    return { ...step, error, resolved, ...(known ? { effectivity } : {}) };
  });
  const fit = fitRate(method, points);
  return { method, points, ...(fit ? { fit } : {}) };
}

export function referenceFrom({ value, error, history }: Result, source: string): Reference {
  const lastChange = Math.abs(value - (history.at(-2)?.value ?? value));
  return { value, error: Math.max(error ?? lastChange, rounding(value)), source };
}

function checkedReference(given: NonNullable<ConvergenceOptions["reference"]>): Reference {
  const { value, error = 0, source = "the given value" } = given;
  if (Number.isFinite(value) && Number.isFinite(error) && error >= 0) {
    return { value, error: Math.max(error, rounding(value)), source: String(source) };
  }
  const message = 'Give "reference" as { value, error }: a number, and its absolute error.';
  throw new ArccapError("syntax", message, "options.reference");
}

/** The methods asked for, each once and in the usual order. */
function chosenMethods(methods: readonly Method[]): Method[] {
  if (Array.isArray(methods) && methods.length > 0 && methods.every((m) => METHODS.includes(m))) {
    return METHODS.filter((method) => methods.includes(method));
  }
  const message = 'Give "methods" as a list of one or more of "panel", "trapezoid" and "fem".';
  throw new ArccapError("syntax", message, "options.methods");
}

/** The methods run one after another, so that none is timed while it shares a core with another. */
export async function runConvergence(
  pool: Workers,
  input: Scene,
  options: ConvergenceOptions = {},
): Promise<ConvergenceStudy> {
  const scene = withoutOptions(restoreScene(input));
  checkStudyOptions(options, ["methods", "tolerance", "reference"], scene);
  const { parameters, tolerance, signal, onUpdate } = options;
  const methods = chosenMethods(options.methods ?? METHODS);
  const heading = headingOf(scene, resolveScene(scene, parameters));
  const solve = (method: Method, asked: number, onProgress?: (progress: Progress) => void) => {
    const task = { scene, options: { method, tolerance: asked, parameters } };
    return pool.run("solve", task, { signal, onProgress });
  };

  await pool.run("check", { scene, parameters }, { signal });
  const reference = options.reference
    ? checkedReference(options.reference)
    : referenceFrom(await solve("panel", REFERENCE_TOLERANCE), "found by panels at their finest");

  const series = methods.map((method) => seriesOf(method, [], reference));
  const snapshot = (progress: number): ConvergenceStudy => {
    return { study: "convergence", ...heading, progress, reference, series: [...series] };
  };
  onUpdate?.(snapshot(0));
  for (const [index, method] of methods.entries()) {
    const finest = tolerance ?? FINEST[method];
    const steps = new Map<number, Step>();
    const advance = (fraction: number, step?: Step) => {
      if (step) steps.set(step.unknowns, step);
      const sorted = [...steps.values()].sort((a, b) => a.unknowns - b.unknowns);
      series[index] = seriesOf(method, sorted, reference);
      onUpdate?.(snapshot((index + 0.99 * fraction) / methods.length));
    };
    try {
      if (method === "panel") {
        // It picks its order from the tolerance, so each point is a solve of its own.
        const ladder = [...PANEL_LADDER.filter((asked) => asked > finest), finest];
        for (const [rung, asked] of ladder.entries()) {
          const result = await solve(method, asked);
          const { unknowns, value, seconds, error, reciprocalError, history } = result;
          const [coarsest] = history;
          if (rung === 0 && coarsest) advance(0, coarsest);
          const size = history.at(-1)?.size ?? 0;
          const step = { unknowns, value, size, seconds, estimate: error ?? undefined };
          advance((rung + 1) / ladder.length, { ...step, reciprocalError });
          if (!result.converged) break;
        }
      } else {
        const result = await solve(method, finest, ({ fraction, step }) => advance(fraction, step));
        series[index] = seriesOf(method, result.history, reference);
      }
    } catch (error) {
      series[index] = { method, points: [], ...series[index], refusal: refusalOf(error) };
    }
  }
  const study = snapshot(1);
  onUpdate?.(study);
  return study;
}
