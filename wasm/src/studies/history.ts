// How the method of one result converges on its scene: the curve that is shown beside the value.
import { range } from "d3-array";
import { DEFAULT_TOLERANCE, settingsOf } from "../engine/settings.ts";
import type { Progress, Result, Step } from "../engine/types.ts";
import { headlineOf, perVoltSquared } from "../format/quantity.ts";
import { resolveScene } from "../scene/resolve.ts";
import type { Scene } from "../scene/types.ts";
import {
  type ConvergenceStudy,
  type Reference,
  referenceFrom,
  rounding,
  seriesOf,
} from "./convergence.ts";
import { refusalOf, type StudyOptions, type Workers, withoutOptions } from "./run.ts";

/** A curve has this many points, where the method can give them. */
const POINTS = 7;
/** Up to this many unknowns, solving again to full precision takes a moment. */
export const LIGHT_UNKNOWNS = 3000;
/** No fewer nodes on a curve resolve anything. */
const FEWEST_NODES = 8;

/** Aitken's limit of three steps whose changes shrink steadily; otherwise NaN. */
function limitOf(steps: readonly Step[]): number {
  const [a = Number.NaN, b = Number.NaN, c = Number.NaN] = steps.map(({ value }) => value);
  const ratio = (b - a) / (c - b);
  return ratio > 2 ? c + (c - b) / (ratio - 1) : Number.NaN;
}

/**
 * The best that a solve knows of the true value. Measured from its last step, errors that fall as a
 * power would seem to fall faster, so those are measured from their limit.
 */
export function ownReference(result: Result): Reference {
  const { method, history } = result;
  const limit = limitOf(history.slice(-3));
  const doubt = Math.abs(limit - limitOf(history.slice(-4, -1)));
  const source = "the limit of this solve's steps";
  return method === "trapezoid" && history.length > 3 && doubt < Math.abs(limit - result.value)
    ? { value: limit, error: Math.max(doubt, rounding(limit)), source }
    : referenceFrom(result, "the value above");
}

/** The fixed sizes to try, best first, where a solve of the other two methods took few steps. */
function moreSizes({ method, history }: Result): number[] {
  const known = history.map(({ size }) => size);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const coarser = range(1, POINTS).map((k) => 2 * Math.round(least / 2 ** (k + 1)));
  const between = [...known, ...coarser].map((n) => 2 * Math.round((3 * n) / 8));
  const sizes =
    method === "fem"
      ? range(1, POINTS + 1).map((k) => Math.round((k * Math.max(most, POINTS)) / POINTS))
      : [...coarser, ...between].filter((n) => n >= FEWEST_NODES);
  return [...new Set(sizes)].filter((size) => !known.includes(size));
}

/**
 * Panels reach their value in two or three solves, so their mesh is solved again at each order. The
 * other methods' own steps are filled out with fixed sizes. The values are those of the headline.
 */
export async function runHistory(
  pool: Workers,
  scene: Scene,
  result: Result,
  { signal, onUpdate }: StudyOptions<ConvergenceStudy> = {},
): Promise<ConvergenceStudy> {
  const { method, history, unknowns } = result;
  const [bare, resolved] = [withoutOptions(scene), resolveScene(scene)];
  const { quantity, voltage } = headlineOf({ result, resolved });
  const steps = method === "panel" ? [] : [...history];
  let reference = ownReference(result);
  const snapshot = (progress: number): ConvergenceStudy => {
    const { value, error } = perVoltSquared(reference, voltage);
    const from = { ...reference, value, error: error ?? 0 };
    const points = steps
      .map((step) => ({
        ...step,
        value: step.value / voltage / voltage,
        estimate: step.estimate && step.estimate / voltage / voltage,
      }))
      .sort((a, b) => a.unknowns - b.unknowns);
    const series = [seriesOf(method, points, from)];
    return {
      study: "convergence",
      title: scene.title,
      quantity,
      progress,
      reference: from,
      series,
    };
  };
  const add = (step?: Step) => {
    if (!step) return;
    steps.push(step);
    onUpdate?.(snapshot(Math.min(steps.length / POINTS, 0.99)));
  };
  const solve = (options: Scene["options"]) =>
    pool.run("solve", { scene: bare, options }, { signal }).catch((error) => void refusalOf(error));

  // A large scene that was asked for few digits is not solved again for more.
  const asked = settingsOf(scene.options).tolerance;
  const finest = DEFAULT_TOLERANCE.panel;
  const tolerance = method === "panel" && unknowns > LIGHT_UNKNOWNS ? asked : finest;
  if (tolerance === finest && reference.error > finest * Math.abs(result.value)) {
    const finer = await solve({ tolerance });
    const other = finer && referenceFrom(finer, "found by panels at full precision");
    if (other && other.error < reference.error) reference = other;
  }

  if (method === "panel") {
    const highest = Math.max(history.at(-1)?.size ?? 0, 2 * POINTS - (tolerance > finest ? 2 : 0));
    const input = { scene: resolved, tolerance, orders: range(2, highest + 1, 2) };
    await pool.run("panelOrders", input, { signal, onProgress: ({ step }: Progress) => add(step) });
  } else {
    onUpdate?.(snapshot(0));
    for (const size of moreSizes(result)) {
      if (steps.length >= POINTS) break;
      const fixed = await solve({ method, [method === "fem" ? "degree" : "nodesPerCurve"]: size });
      const step = fixed?.history.at(-1);
      if (!steps.some((other) => other.unknowns === step?.unknowns)) add(step);
    }
  }
  return snapshot(1);
}
