// The potential and its gradient at points, each with an error of its own.
import type { CoreSolution, Solutions } from "../engine/solution.ts";
import type { XY } from "../scene/types.ts";

/** The field at a point. Errors are absolute, and null where there is no estimate. */
export interface FieldReading {
  readonly at: XY;
  /** Null outside the boundary and inside a wall. */
  readonly potential: number | null;
  readonly error: number | null;
  /** ∇u, which is 0 in a conductor. Null where the potential is, at a vertex and on a slit. */
  readonly gradient: XY | null;
  /** As a length in the plane, so it is the error of the strength |∇u| too. */
  readonly gradientError: number | null;
}

/** Only the panel method knows the charge along the edges, so the others borrow from it. */
export async function panelSolution(solutions: Solutions): Promise<CoreSolution> {
  const solution = await solutions.solution();
  return solution.result.method === "panel" ? solution : solutions.solution({ tolerance: 1e-10 });
}

export const finiteOrNull = (x: number | undefined): number | null =>
  x !== undefined && Number.isFinite(x) ? x : null;

function ownReadings(solution: CoreSolution, points: readonly XY[]): FieldReading[] {
  const [values, errors] = [solution.evaluate(points), solution.errors(points)];
  return points.map((at, k) => {
    const [x = Number.NaN, y = Number.NaN] = values.gradient.subarray(2 * k);
    return {
      at,
      potential: finiteOrNull(values.potential[k]),
      error: finiteOrNull(errors.potential[k]),
      gradient: Number.isFinite(x + y) ? [x, y] : null,
      gradientError: finiteOrNull(errors.gradient[k]),
    };
  });
}

/** Fills in the errors that a reading lacks: its distance from a better one, and that one's error. */
function measured(own: FieldReading, panel: FieldReading): FieldReading {
  const beyond = (error: number | null, distance: number) =>
    error === null ? null : finiteOrNull(error + distance);
  const none = [Number.NaN, Number.NaN] as const;
  const [[x, y], [u, v]] = [own.gradient ?? none, panel.gradient ?? none];
  const apart = Math.abs((own.potential ?? Number.NaN) - (panel.potential ?? Number.NaN));
  return {
    ...own,
    error: own.error ?? beyond(panel.error, apart),
    gradientError: own.gradientError ?? beyond(panel.gradientError, Math.hypot(x - u, y - v)),
  };
}

/** A method that has no estimate, as at a fixed size, is measured against the panel method. */
export async function readingsAt(
  points: readonly XY[],
  solutions: Solutions,
): Promise<FieldReading[]> {
  const solution = await solutions.solution();
  let readings = ownReadings(solution, points);
  const unsure = readings.some(
    (each) => each.potential !== null && (each.error === null || each.gradientError === null),
  );
  if (unsure && solution.result.method !== "panel") {
    const panel = ownReadings(await panelSolution(solutions), points);
    readings = readings.map((each, k) => measured(each, panel[k] ?? each));
  }
  // Where ∇u has no one value, only the potential has an error.
  return readings.map((each) =>
    each.error !== null && each.gradientError === null ? { ...each, gradient: null } : each,
  );
}

/** Nothing outside the boundary and inside a wall. */
export async function reading(at: XY, solutions: Solutions): Promise<FieldReading | undefined> {
  const [found] = await readingsAt([at], solutions);
  return found?.potential === null ? undefined : found;
}
