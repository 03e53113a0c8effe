// How a scene asks for its field to be shown. The page needs this, and not the core.

import type { DrawingView } from "../scene/description/view.ts";
import type { Scene } from "../scene/types.ts";
import type { PeakField } from "./peaks.ts";
import type { Layers } from "./picture.ts";

/** The layers that a scene's view asks for, with the defaults filled in. */
export function layersOf(view: DrawingView = {}): Layers {
  return {
    map: view.map ?? "potential",
    equipotentials: view.equipotentials ?? true,
    fieldLines: view.fieldLines ?? true,
    lineCount: view.lineCount,
    fluxPerLine: view.fluxPerLine,
    peaks: view.peaks ?? false,
    chargeDensity: view.chargeDensity ?? false,
    mesh: view.mesh ?? false,
  };
}

/** The field is this times ∇u: a potential falls away from positive charge, Green's function rises. */
export const fieldSign = (scene: Scene | undefined): 1 | -1 =>
  scene?.problem === "logarithmic" ? 1 : -1;

/** A peak that is lost in its error has no place to show. */
export const isResolved = ({ strength, error }: PeakField): boolean => strength > (error ?? 0);
