import type { Layers } from "@lib/picture/picture.ts";
import type { DrawingView } from "@lib/scene/view-drawing.ts";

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
