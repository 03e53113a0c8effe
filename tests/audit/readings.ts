// Solves a scene, and lists every number of the result with its estimate.
import { loadEngine } from "../../wasm/src/engine/load.ts";
import type { Result, Solution } from "../../wasm/src/engine/types.ts";
import { resolveScene } from "../../wasm/src/scene/resolve.ts";
import type { Scene, XY } from "../../wasm/src/scene/types.ts";
import type { Label } from "./truth/truth.ts";

export const KINDS = ["value", "charge", "potential", "matrix", "probe", "gradient"] as const;
export type Kind = (typeof KINDS)[number];

export interface Reading {
  readonly kind: Kind;
  readonly label: Label;
  readonly found: number | XY | null;
  readonly error: number | null;
  /** What the tolerance is relative to, if `converged` covers this number. */
  readonly scale?: number;
}

export interface Solved {
  readonly result: Result;
  readonly readings: readonly Reading[];
}

const engines = {
  panel: await loadEngine("panel"),
  trapezoid: await loadEngine("trapezoid"),
  fem: await loadEngine("fem"),
};

function probeScale(scene: Scene, potential: number): number {
  const { problem, boundary, plates } = resolveScene(scene);
  if (problem === "logarithmic") return Math.max(1, Math.abs(potential));
  if (problem === "quadrilateral") return 1;
  const given = [...(boundary ? [boundary] : []), ...plates]
    .flatMap((shape) =>
      shape.kind === "circle"
        ? [shape.potential]
        : shape.nodes.map((node) => node.potential ?? shape.potential),
    )
    .filter((condition) => typeof condition === "number");
  return Math.max(...given) - Math.min(...given);
}

function* ofResult(scene: Scene, result: Result): Generator<Reading> {
  const { value, error, plates, matrix = [], probes } = result;
  yield { kind: "value", label: "value", found: value, error, scale: value };
  for (const [i, { charge, error, potential, potentialError = null }] of plates.entries()) {
    yield { kind: "charge", label: `plates[${i}].charge`, found: charge, error };
    if (scene.plates?.[i].potential !== "floating") continue;
    const label = `plates[${i}].potential` as const;
    yield { kind: "potential", label, found: potential, error: potentialError };
  }
  for (const [i, row] of matrix.entries()) {
    for (const [j, found] of row.entries()) {
      const error = result.matrixError?.[i][j] ?? null;
      const scale = Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j]));
      yield { kind: "matrix", label: `matrix[${i}][${j}]`, found, error, scale };
    }
  }
  for (const [k, found] of probes.entries()) {
    const scale = probeScale(scene, found ?? 0);
    yield { kind: "probe", label: `probes[${k}]`, found, error: result.probeErrors[k], scale };
    const [gradient, error] = [result.gradients[k], result.gradientErrors[k]];
    yield { kind: "gradient", label: `gradients[${k}]`, found: gradient, error };
  }
}

function* ofField(solution: Solution, points: readonly XY[]): Generator<Reading> {
  const finite = (x: number) => (Number.isFinite(x) ? x : null);
  const { potential, gradient } = solution.evaluate(points);
  const errors = solution.errors(points);
  for (const k of points.keys()) {
    const [found, error] = [finite(potential[k]), finite(errors.potential[k])];
    yield { kind: "probe", label: `probes[${k}]`, found, error };
    const slope: XY = [gradient[2 * k], gradient[2 * k + 1]];
    yield {
      kind: "gradient",
      label: `gradients[${k}]`,
      found: slope.every(Number.isFinite) ? slope : null,
      error: finite(errors.gradient[k]),
    };
  }
}

/** With the scene's own options. `points` are read from the field afterwards, in place of probes. */
export function solveAndRead(scene: Scene, points: readonly XY[] = []): Solved {
  const solution = engines[scene.options?.method ?? "panel"].solveField(scene);
  try {
    const { result } = solution;
    return { result, readings: [...ofResult(scene, result), ...ofField(solution, points)] };
  } finally {
    solution.dispose();
  }
}
