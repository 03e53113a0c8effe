// What the studies share: their options, and how they put work on a pool.

import { checkOptions } from "../engine/options.ts";
import { settingsOf } from "../engine/settings.ts";
import type { PlainOptions, Result } from "../engine/types.ts";
import { ArccapError, type Refusal } from "../error.ts";
import { isRescaled, quantityOf } from "../format/quantity.ts";
import { expected, isRecord, unknownField } from "../scene/fields.ts";
import { shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene, Scene } from "../scene/types.ts";
import type { Pool } from "../workers/pool.ts";

export type Workers = Pick<Pool, "run" | "size">;

export interface StudyOptions<Study> extends Pick<PlainOptions, "parameters"> {
  readonly signal?: AbortSignal;
  /** Called with the study so far, each time that it grows. */
  readonly onUpdate?: (study: Study) => void;
}

export interface StudyBase {
  /** The scene's. */
  readonly title?: string;
  /** What the values are: "Capacity", "Modulus" and so on. */
  readonly quantity: string;
  /** Set if the values are a capacity times the square of a voltage other than 1. */
  readonly rescaled?: true;
  /** Set if the scene's arcs were fitted to other curves. */
  readonly fitted?: true;
  /** From 0 to 1; 1 only when the study is complete. */
  readonly progress: number;
}

/** One solve of a study: a value, or the reason why there is none. */
export interface Reading {
  readonly value: number | null;
  /** An estimate of the absolute error. */
  readonly error: number | null;
  readonly converged: boolean;
  /** As in a result: how far fitting curves with arcs can have moved the value. */
  readonly fitError?: number;
  readonly refusal?: Refusal;
}

export function headingOf(
  scene: Pick<Scene, "title">,
  resolved: ResolvedScene,
): Omit<StudyBase, "progress"> {
  return {
    ...(scene.title ? { title: scene.title } : {}),
    quantity: quantityOf(resolved),
    ...(isRescaled(resolved) && { rescaled: true }),
    ...(shapesOf(resolved).some((shape) => shape.deviation) && { fitted: true }),
  };
}

/** The scene without its saved solver options, for a study that chooses its own. */
export function withoutOptions({ options: _saved, ...scene }: Scene): Scene {
  return scene;
}

/** The options of `solve` that a study which solves many scenes alike passes on. */
export const SOLVER_OPTIONS = ["method", "tolerance", "nodesPerCurve", "degree"] as const;
export type SolverOptions = Pick<PlainOptions, (typeof SOLVER_OPTIONS)[number]>;

/** Refuses an option that is neither common nor among `own`. Gives those that are `solve`'s. */
export function checkStudyOptions(options: unknown, own: readonly string[], scene: Scene) {
  if (!isRecord(options)) expected("an object of options", options, "options");
  const known = ["parameters", "signal", "onUpdate", ...own];
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) unknownField(key, known, "options");
  }
  const { parameters, signal, onUpdate, method, tolerance, nodesPerCurve, degree } = options;
  if (onUpdate !== undefined && typeof onUpdate !== "function") {
    expected("a function", onUpdate, "options.onUpdate");
  }
  const plain = { parameters, method, tolerance, nodesPerCurve, degree } as PlainOptions;
  checkOptions({ ...plain, signal });
  settingsOf(scene.options, plain);
  return { ...plain, matrix: false };
}

export const readingOf = ({ value, error, converged, fitError }: Result): Reading => ({
  value,
  error,
  converged,
  ...(fitError && { fitError }),
});

/** A refusal as data. Any other error, an abort among them, is thrown on. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof ArccapError) return error.toJSON();
  throw error;
}

export function refused(error: unknown): Reading & { readonly refusal: Refusal } {
  return { value: null, error: null, converged: false, refusal: refusalOf(error) };
}

/**
 * Does a task for each item and reports the outcomes so far, in the items' order, as each arrives.
 * Only a few are queued at a time, so that the pool's other users get their turn.
 */
export async function inParallel<Item, Outcome>(
  pool: Workers,
  items: readonly Item[],
  task: (item: Item) => Promise<Outcome>,
  report: (outcomes: Outcome[], progress: number) => void,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const arrived = () => outcomes.filter(() => true);
  const queue = items.entries();
  let failed = false;
  const lane = async () => {
    try {
      for (const [index, item] of queue) {
        outcomes[index] = await task(item);
        if (failed) return;
        const soFar = arrived();
        report(soFar, soFar.length / items.length);
      }
    } catch (error) {
      failed = true;
      throw error;
    }
  };
  await Promise.all(Array.from({ length: pool.size + 1 }, lane));
  return outcomes;
}
