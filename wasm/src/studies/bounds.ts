// The capacity of one plate in a disk, between the two bounds from its hyperbolic perimeter.
import { range } from "d3-array";
import type { PerimeterBounds, PlateBounds } from "../engine/bindings.ts";
import type { PlainOptions } from "../engine/types.ts";
import { perVoltSquared, withFit } from "../format/quantity.ts";
import { readSweep } from "../scene/description/view.ts";
import { expected, isRecord } from "../scene/fields.ts";
import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Scene } from "../scene/types.ts";
import {
  checkStudyOptions,
  inParallel,
  type Reading,
  refused,
  SOLVER_OPTIONS,
  type SolverOptions,
  type StudyBase,
  type StudyOptions,
  type Workers,
} from "./run.ts";
import { planSweep, type SweepPlan, sweepValues } from "./sweep.ts";

/** `value` is the capacity, whatever the two potentials are. */
export interface BoundedPlate extends Reading, Omit<PlateBounds, "voltage"> {
  readonly value: number;
}

/** One plate of a sweep. Where there is a `refusal` there are no bounds. */
export interface BoundsPoint extends Reading, Partial<Omit<PlateBounds, "voltage">> {
  /** The parameter's value. */
  readonly at: number;
}

export interface BoundsFamily extends SweepPlan {
  readonly points: readonly BoundsPoint[];
  readonly progress: number;
}

export interface BoundsStudy extends StudyBase, BoundedPlate {
  readonly study: "bounds";
  /** Both bounds as functions of the perimeter, around this plate's. */
  readonly curves: readonly PerimeterBounds[];
  readonly sweep?: BoundsFamily;
}

export interface BoundsOptions extends StudyOptions<BoundsStudy>, SolverOptions {
  /** A family of plates to bound as well: by default the scene's `sweep`; `false` for none. */
  readonly sweep?: Partial<SweepPlan> | false;
}

const CURVE_STEPS = 60;

async function boundPlate(
  pool: Workers,
  scene: Scene,
  options: PlainOptions,
  signal?: AbortSignal,
) {
  const resolved = resolveScene(scene, options.parameters);
  const { voltage, ...bounds } = await pool.run("hyperbolicBounds", resolved, { signal });
  const result = await pool.run("solve", { scene, options }, { signal });
  return { ...perVoltSquared(withFit(result), voltage), converged: result.converged, ...bounds };
}

/** The bounds along a sweep, in the scene's own options unless others are given. */
export async function boundFamily(
  pool: Workers,
  scene: Scene,
  plan: SweepPlan,
  { signal, onUpdate }: StudyOptions<BoundsFamily>,
  solver: PlainOptions = { matrix: false },
): Promise<BoundsFamily> {
  const bound = async (at: number): Promise<BoundsPoint> => {
    const parameters = { ...solver.parameters, [plan.parameter]: at };
    const plate = boundPlate(pool, scene, { ...solver, parameters }, signal);
    return { at, ...(await plate.catch(refused)) };
  };
  const report = (points: BoundsPoint[], progress: number) =>
    onUpdate?.({ ...plan, points, progress });
  return { ...plan, points: await inParallel(pool, sweepValues(plan), bound, report), progress: 1 };
}

export async function runBounds(
  pool: Workers,
  input: Scene,
  options: BoundsOptions = {},
): Promise<BoundsStudy> {
  const scene = restoreScene(input);
  const solver = checkStudyOptions(options, [...SOLVER_OPTIONS, "sweep"], scene);
  const { parameters, signal, onUpdate, sweep = scene.sweep ?? false } = options;
  if (sweep !== false) {
    if (!isRecord(sweep)) expected("an object or false", sweep, "options.sweep");
    readSweep({ parameter: "", ...sweep }, "options.sweep");
  }
  const plan = sweep && planSweep(scene, { ...sweep, parameters });

  const plate = await boundPlate(pool, scene, solver, signal);
  const shares = range(CURVE_STEPS + 1).map((k) => 0.25 + (1.25 * k) / CURVE_STEPS);
  const perimeters = shares.map((share) => share * plate.perimeter);
  const curves = await pool.run("boundsAt", perimeters, { signal });
  const heading = { ...(scene.title && { title: scene.title }), quantity: "Capacity" };
  const alone = { study: "bounds", ...heading, progress: 1, ...plate, curves } as const;
  if (!plan) {
    onUpdate?.(alone);
    return alone;
  }
  const joined = (family: BoundsFamily) => ({ ...alone, progress: family.progress, sweep: family });
  const watch = { signal, onUpdate: (family: BoundsFamily) => onUpdate?.(joined(family)) };
  return joined(await boundFamily(pool, scene, plan, watch, solver));
}
