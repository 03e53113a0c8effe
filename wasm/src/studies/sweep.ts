// The value against one parameter.
import { range } from "d3-array";
import type { PlainOptions } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import { checkFormula, evaluateReal } from "../formula/formula.ts";
import type { Sweep } from "../scene/description/view.ts";
import { readSweep } from "../scene/description/view.ts";
import { refuse } from "../scene/fields.ts";
import { parameterRanges, parameterValues, resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Scene, XY } from "../scene/types.ts";
import { exponentOf } from "../text/digits.ts";
import { quote, suggestion } from "../text/words.ts";
import {
  checkStudyOptions,
  headingOf,
  inParallel,
  type Reading,
  readingOf,
  refused,
  SOLVER_OPTIONS,
  type SolverOptions,
  type StudyBase,
  type StudyOptions,
  type Workers,
} from "./run.ts";

/** A sweep with its defaults filled in. */
export type SweepPlan = Required<Omit<Sweep, "overlay">>;

export interface SweepPoint extends Reading {
  /** The parameter's value. */
  readonly at: number;
  /** The overlaid formula's; null where it has none. */
  readonly overlay?: number | null;
}

export interface SweepStudy extends StudyBase, SweepPlan {
  readonly study: "sweep";
  /** Those solved so far, in the sweep's order. An invalid geometry has a `refusal`. */
  readonly points: readonly SweepPoint[];
  /** The formula, and its graph on a finer grid; NaN where it has no value. */
  readonly overlay?: { readonly formula: string; readonly curve: readonly XY[] };
}

export interface SweepOptions extends StudyOptions<SweepStudy>, SolverOptions, Partial<Sweep> {}

const SWEEP_OPTIONS = ["parameter", "from", "to", "count", "log"] as const;
const DEFAULT_COUNT = 31;
const CURVE_COUNT = 241;
const SHORT_DIGITS = 10;
const STEP_DIGITS = 6;

/** The scene's own sweep, unless that is of another parameter than the one asked for. */
function savedSweep({ sweep }: Scene, parameter?: string): Partial<Sweep> {
  return sweep && (parameter ?? sweep.parameter) === sweep.parameter ? sweep : {};
}

/**
 * What is not given comes from the scene's `sweep`, then from the parameter's slider, and failing
 * that reaches half the parameter's value to either side.
 */
export function planSweep(
  scene: Scene,
  given: Partial<Sweep> & Pick<PlainOptions, "parameters"> = {},
): SweepPlan {
  const saved = savedSweep(scene, given.parameter);
  const ranges = parameterRanges(scene, given.parameters);
  const names = Object.keys(ranges);
  const sliding = names.find((name) => ranges[name]?.min !== undefined);
  const parameter = given.parameter ?? saved.parameter ?? sliding ?? names[0];
  if (parameter === undefined) {
    const message = `The scene has no parameter to sweep. Add one, and use it in a coordinate or a potential.`;
    refuse("parameters", message);
  }
  const fields = SWEEP_OPTIONS.map((key) => [key, given[key] ?? saved[key]]);
  const asked = readSweep({ ...Object.fromEntries(fields), parameter }, "sweep");
  if (!names.includes(parameter)) {
    const mend = names.length > 0 ? suggestion(parameter, names) : "Add a parameter of that name.";
    refuse("sweep.parameter", `The scene has no parameter ${quote(parameter)}. ${mend}`);
  }
  const { value = 0, min, max } = ranges[parameter] ?? {};
  const reach = Math.abs(value) / 2 || 1;
  const { from = min ?? value - reach, to = max ?? value + reach } = asked;
  const { count = DEFAULT_COUNT, log = false } = asked;
  if (from === to) refuse("sweep.to", `The sweep starts and ends at ${to}. Move one of its ends.`);
  if (log && !(from > 0 && to > 0)) {
    refuse("sweep.log", "Both ends of a logarithmic sweep must be positive.");
  }
  return { parameter, from, to, count, log };
}

/** Rid of the noise in their last digits: 0.075, not 0.07500000000000001. */
export function sweepValues({ from, to, count, log }: SweepPlan): number[] {
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  return range(count).map((k) => {
    if (k === 0 || k === count - 1) return k === 0 ? from : to;
    const share = k / (count - 1);
    if (log) return Number((from ** (1 - share) * to ** share).toPrecision(14));
    const value = from * (1 - share) + to * share;
    return Number(decimals >= 0 && decimals <= 100 ? value.toFixed(decimals) : value) + 0;
  });
}

/**
 * The same for a table that people read. A value that is not a short decimal is rounded to one, at
 * the sixth digit of its step, and solved there: 0.0833333, not 0.083333333333333.
 */
export function shortSweepValues(plan: SweepPlan): number[] {
  const values = sweepValues(plan);
  return values.map((value, k) => {
    const step = Math.abs((values[k + 1] ?? value) - value);
    if (k === 0 || step === 0 || Number(value.toPrecision(SHORT_DIGITS)) === value) return value;
    const digits = exponentOf(value) - exponentOf(step) + STEP_DIGITS;
    return digits < 1 ? 0 : Number(value.toPrecision(Math.min(digits, 15)));
  });
}

/** The study with a formula in the scene's parameters drawn over it. Throws if it cannot be read. */
export function withOverlay(
  study: SweepStudy,
  scene: Scene,
  formula: string | undefined,
  parameters?: PlainOptions["parameters"],
): SweepStudy {
  if (!formula) return study;
  checkFormula(formula, parameterValues(scene, parameters), "sweep.overlay");
  const valueAt = (at: number) => {
    try {
      const variables = parameterValues(scene, { ...parameters, [study.parameter]: at });
      return evaluateReal(formula, variables);
    } catch (error) {
      if (error instanceof ArccapError) return null;
      throw error;
    }
  };
  const fine = sweepValues({ ...study, count: CURVE_COUNT });
  return {
    ...study,
    points: study.points.map((point) => ({ ...point, overlay: valueAt(point.at) })),
    overlay: { formula, curve: fine.map((at) => [at, valueAt(at) ?? Number.NaN]) },
  };
}

export async function runSweep(
  pool: Workers,
  input: Scene,
  options: SweepOptions = {},
  spacing = sweepValues,
): Promise<SweepStudy> {
  const scene = restoreScene(input);
  const own = [...SOLVER_OPTIONS, ...SWEEP_OPTIONS, "overlay"];
  const solver = checkStudyOptions(options, own, scene);
  const { parameters, signal, onUpdate } = options;
  const plan = planSweep(scene, options);
  const { overlay = savedSweep(scene, plan.parameter).overlay } = options;
  readSweep({ ...plan, overlay }, "sweep");
  const values = spacing(plan);
  const setting = (at: number) => ({ ...parameters, [plan.parameter]: at });

  // The quantity has a name only if it has the same one wherever the scene can be drawn.
  const headings = values
    .slice(0, 4)
    .concat(plan.to)
    .flatMap((at) => {
      try {
        return headingOf(scene, resolveScene(scene, setting(at)));
      } catch {
        return [];
      }
    });
  const [quantity = "Value", other] = new Set(headings.map((heading) => heading.quantity));
  const rescaled = headings.find((heading) => heading.rescaled);
  const heading = {
    ...headings[0],
    ...rescaled,
    quantity: other ? "Dirichlet integral" : quantity,
  };
  const snapshot = (points: SweepPoint[], progress: number) => {
    const study = { study: "sweep", ...heading, progress, ...plan, points } as const;
    return withOverlay(study, scene, overlay, parameters);
  };
  const empty = snapshot([], 0);
  onUpdate?.(empty);

  const solve = async (at: number): Promise<SweepPoint> => {
    const task = { scene, options: { ...solver, parameters: setting(at) } };
    return { at, ...(await pool.run("solve", task, { signal }).then(readingOf, refused)) };
  };
  const report = (points: SweepPoint[], progress: number) => onUpdate?.(snapshot(points, progress));
  return snapshot(await inParallel(pool, values, solve, report), 1);
}
