// How fine a picture may go before it draws the solver's error. No number that is shown rests on this.
import type { CoreSolution } from "../engine/solution.ts";
import { extentOf, residualOf } from "./layers.ts";

/** Of the range of the potentials. A rough solution is drawn with its faults. */
const FINEST = 1e-7;
const ROUGH = 1e-4;
/** The residual is only sampled, and walls let the error grow a little beyond it. */
const MARGIN = 3;

const known = new WeakMap<CoreSolution, number>();

/**
 * One level for the whole domain, cheap enough for each frame of a drag. The value is an energy, so
 * its error is about the square of the field's; the residual catches a corner that is worse.
 */
export function noiseOf(solution: CoreSolution): number {
  let noise = known.get(solution);
  if (noise === undefined) {
    const { low, high } = extentOf(solution);
    const range = high - low || 1;
    const { value, error } = solution.result;
    const relative = Math.max(Math.sqrt((error ?? value) / value), FINEST);
    noise = Math.min(Math.max(relative * range, MARGIN * residualOf(solution)), ROUGH * range);
    known.set(solution, noise);
  }
  return noise;
}
