// What the library offers of a field, besides its values at points.
import { loadEngine } from "../engine/load.ts";
import { methodOf } from "../engine/settings.ts";
import type { CoreSolution, Solutions } from "../engine/solution.ts";
import type { PlainOptions, SolveOptions } from "../engine/types.ts";
import {
  expected,
  readBoolean,
  readList,
  readNumber,
  readObject,
  wholeNumber,
} from "../scene/fields.ts";
import type { Scene, XY } from "../scene/types.ts";
import { type PeakField, peaks } from "./peaks.ts";
import { MOST_POINTS, type ProfileLine, type ProfilePoint, profile } from "./profile.ts";

/** Solves on the calling thread what `work` asks for, and frees it afterwards. */
export async function withSolutions<T>(
  scene: Scene,
  options: SolveOptions,
  work: (solutions: Solutions) => Promise<T>,
): Promise<T> {
  const kept = new Map<string, CoreSolution>();
  const solution = async (companion?: PlainOptions) => {
    const { parameters, onProgress, signal } = options;
    const [task, settings] = companion
      ? [
          { ...scene, options: undefined },
          { parameters, onProgress, signal, ...companion },
        ]
      : [scene, options];
    const name = JSON.stringify(companion ?? null);
    const engine = await loadEngine(methodOf(task?.options, settings));
    const found = kept.get(name) ?? engine.solveField(task, settings, true);
    kept.set(name, found);
    return found;
  };
  try {
    return await work({ solution });
  } finally {
    for (const each of kept.values()) each.dispose();
  }
}

/** The strongest field on each conductor, the boundary's first. It always comes from the panel method. */
export const peakFields = (
  scene: Scene,
  options: SolveOptions = {},
): Promise<readonly PeakField[]> =>
  withSolutions(scene, options, (solutions) => peaks(undefined, solutions));

function readPoint(value: unknown, path: string): XY {
  const what = "a point [x, y]";
  const [x, y, more] = readList(value, path, what, readNumber);
  return x === undefined || y === undefined || more !== undefined
    ? expected(what, value, path)
    : [x, y];
}

/** The potential and its gradient, with their errors, at equally spaced points of a segment. */
export async function fieldAlong(
  scene: Scene,
  line: ProfileLine,
  options: SolveOptions = {},
): Promise<ProfilePoint[]> {
  const readers = {
    from: readPoint,
    to: readPoint,
    count: wholeNumber(2, MOST_POINTS),
    surfaces: readBoolean,
  };
  const checked = readObject<ProfileLine>(line, "line", "an object", readers, ["from", "to"]);
  return withSolutions(scene, options, (solutions) => profile(checked, solutions));
}
