import { loadEngine } from "../engine/load.ts";
import { checkOptions } from "../engine/options.ts";
import { methodOf } from "../engine/settings.ts";
import type { Result, Solution, SolveOptions } from "../engine/types.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Scene } from "../scene/types.ts";
import { libraryPool } from "./library-pool.ts";

/**
 * Solves a scene. Rejects with an ArccapError if the scene is refused, and with the signal's reason
 * if it is aborted.
 *
 * With a `signal` the work is done in a worker, so that a timer or a click can abort it. Without
 * one it is done on the calling thread.
 */
export async function solve(scene: Scene, options: SolveOptions = {}): Promise<Result> {
  const { signal, onProgress, ...plain } = options;
  if (!signal) return (await loadEngine(methodOf(scene?.options, plain))).solve(scene, options);
  signal.throwIfAborted();
  checkOptions(plain);
  const request = { scene: restoreScene(scene), options: plain };
  return libraryPool().run("solve", request, { signal, onProgress });
}

/**
 * Solves a scene on the calling thread and keeps its field, to evaluate anywhere. A `signal` is
 * looked at after each progress report.
 */
export async function solveField(scene: Scene, options: SolveOptions = {}): Promise<Solution> {
  return (await loadEngine(methodOf(scene?.options, options))).solveField(scene, options, true);
}
