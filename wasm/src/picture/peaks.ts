// The strongest field on each conductor. core/picture/peaks.cpp finds it.
import { callCore } from "../engine/core.ts";
import type { CoreSolution, Solutions } from "../engine/solution.ts";
import type { XY } from "../scene/types.ts";
import { finiteOrNull, panelSolution } from "./reading.ts";

export interface PeakField {
  /** The index of the plate; null for the boundary. */
  readonly plate: number | null;
  /** It tells apart the conductors of a shape whose edges are at several potentials. */
  readonly potential: number | "floating";
  /** The largest |∇u| on the conductor; Infinity if it has a sharp corner or a tip. */
  readonly strength: number;
  /** Absolute; null where the strength is infinite, or there is no estimate. */
  readonly error: number | null;
  /** Of several sharp corners, the one where the field grows fastest. */
  readonly at: XY;
  /** The other sharp corners, or the other maxima that are within their errors of the peak. */
  readonly others: readonly XY[];
  /** The true peak lies within this distance of `at`, or of one of `others`; 0 at a sharp corner. */
  readonly placeError: number;
  /** The number of corners at which the field is infinite. */
  readonly corners: number;
  /** Whether the field is within its error of the peak all over the conductor. */
  readonly uniform: boolean;
}

const found = new WeakMap<CoreSolution, readonly PeakField[]>();

/** Those that have been asked for before, at no cost. */
export const knownPeaks = (panel: CoreSolution) => found.get(panel);

export async function peaks(_: undefined, solutions: Solutions): Promise<readonly PeakField[]> {
  const panel = await panelSolution(solutions);
  const all =
    found.get(panel) ??
    callCore(panel.core, "picturePeaks", panel.id).map((peak): PeakField => {
      const [strength = 0, error, x = 0, y = 0, placeError = 0] = peak.numbers;
      return {
        plate: peak.plate < 0 ? null : peak.plate,
        potential: peak.floating ? "floating" : peak.potential,
        strength,
        error: peak.corners > 0 ? null : finiteOrNull(error),
        at: [x, y],
        others: Array.from(
          { length: peak.others.length / 2 },
          (_, k): XY => [peak.others[2 * k] ?? 0, peak.others[2 * k + 1] ?? 0],
        ),
        placeError,
        corners: peak.corners,
        uniform: peak.uniform,
      };
    });
  found.set(panel, all);
  return all;
}
