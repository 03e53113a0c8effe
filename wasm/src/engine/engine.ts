import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Scene } from "../scene/types.ts";
import type { CoreResult } from "./bindings.ts";
import { type Core, callCore } from "./core.ts";
import { fitErrorOf } from "./fit-error.ts";
import { checkOptions } from "./options.ts";
import { settingsOf } from "./settings.ts";
import { CoreSolution } from "./solution.ts";
import type { PlainOptions, Progress, Result, SolveOptions } from "./types.ts";

let lastId = 0;

function errorNumberOf({ reciprocalError }: CoreResult): Pick<Result, "errorNumber"> {
  if (reciprocalError === undefined) return {};
  return { errorNumber: Math.min(16, Math.abs(Math.ceil(Math.log10(reciprocalError)))) };
}

/** Solves scenes on one loaded module, on the calling thread. */
export class Engine {
  constructor(readonly core: Core) {}

  /** Throws the refusal that solving would, short of those that depend on the method. */
  check(scene: Scene, parameters?: PlainOptions["parameters"]): void {
    callCore(this.core, "check", resolveScene(restoreScene(scene), parameters));
  }

  solve(scene: Scene, options: SolveOptions = {}): Result {
    const solution = this.solveField(scene, options);
    solution.dispose();
    return solution.result;
  }

  /** With `wholeField`, more is spent on the field at tangent joints, cusps and bends of slits. */
  solveField(scene: Scene, options: SolveOptions = {}, wholeField = false): CoreSolution {
    const started = performance.now();
    const { onProgress, signal, ...plain } = options;
    signal?.throwIfAborted();
    const restored = restoreScene(scene);
    checkOptions(plain);
    const settings = { ...settingsOf(restored.options, plain), wholeField };
    const resolved = resolveScene(restored, plain.parameters);

    // An exception must not unwind through the core, so it is carried around it.
    let interruption: { readonly reason: unknown } | undefined;
    const listener = (progress: Progress): boolean => {
      try {
        onProgress?.(progress);
        signal?.throwIfAborted();
        return true;
      } catch (reason) {
        interruption = { reason };
        return false;
      }
    };
    const id = ++lastId;
    try {
      const heard = onProgress || signal ? listener : undefined;
      const found = callCore(this.core, "solve", id, resolved, settings, heard);
      const seconds = (performance.now() - started) / 1000;
      const result = { ...found, ...errorNumberOf(found), method: settings.method, seconds };
      const solution = new CoreSolution(this.core, id, result);
      Object.assign(result, fitErrorOf(solution, resolved));
      return solution;
    } catch (error) {
      throw interruption ? interruption.reason : error;
    }
  }
}
