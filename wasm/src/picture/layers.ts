// The exports of wasm/bindings/picture.cpp.
import type { Extent, FieldLines, Raster, RasterSettings } from "../engine/bindings.ts";
import { callCore } from "../engine/core.ts";
import type { CoreSolution } from "../engine/solution.ts";
import type { Polylines } from "./polylines.ts";
import type { Viewport } from "./viewport.ts";

export function extentOf({ core, id }: CoreSolution): Extent {
  return callCore(core, "pictureExtent", id);
}

/** The potential less `base`, or else the field's strength, at each pixel, lowest row first; and contours. */
export function rasterOf(
  { core, id }: CoreSolution,
  viewport: Viewport,
  {
    levels,
    tolerance,
    strength,
    share,
    base,
  }: RasterSettings & { readonly levels: readonly number[] },
): Raster {
  const heights = Float64Array.from(levels, (level) => level - base);
  const settings = { tolerance, strength, share, base };
  const raster = callCore(core, "pictureRaster", id, viewport, heights, settings);
  const values = raster.contours.values.map((height) => height + base);
  return { ...raster, contours: { ...raster.contours, values } };
}

/**
 * Panel method only. A positive `flux` between neighbours overrides `count`. With a viewport, the
 * lines share the flux that enters it.
 */
export function fieldLinesOf(
  { core, id }: CoreSolution,
  { count, flux, tolerance }: { count: number; flux: number; tolerance: number },
  closeUp?: Viewport,
): FieldLines {
  return callCore(core, "pictureFieldLines", id, count, flux, tolerance, closeUp);
}

/** Panel method only: bands along the edges, `pixels` wide at the median density. */
export function chargeOf(
  { core, id }: CoreSolution,
  viewport: Viewport,
  pixels: number,
  closeUp: boolean,
) {
  return callCore(core, "pictureCharge", id, viewport, pixels, closeUp);
}

/** Finite elements only: the visible elements, each with its share of the error estimate. */
export function elementsOf({ core, id }: CoreSolution, viewport: Viewport): Polylines {
  return callCore(core, "pictureElements", id, viewport);
}

/** The most by which the potential misses the conductors' along their edges. */
export function residualOf({ core, id }: CoreSolution): number {
  return callCore(core, "pictureResidual", id);
}
