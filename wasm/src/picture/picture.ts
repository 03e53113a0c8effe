// Everything that is drawn of a solution in one view, made in a worker.

import type { FieldLines } from "../engine/bindings.ts";
import type { CoreSolution, Solutions } from "../engine/solution.ts";
import { handOver } from "../engine/transfer.ts";
import type { Result } from "../engine/types.ts";
import { type DrawingView, MOST_LINES } from "../scene/description/view.ts";
import { fillBlanks, paint, stopsOf } from "./colors.ts";
import { chargeOf, elementsOf, fieldLinesOf, rasterOf } from "./layers.ts";
import { levelsOf } from "./levels.ts";
import { noiseOf } from "./noise.ts";
import { knownPeaks, type PeakField, peaks } from "./peaks.ts";
import type { Polylines } from "./polylines.ts";
import { panelSolution } from "./reading.ts";
import { type ColorScale, logScale, type Quantity } from "./scale.ts";
import { resampled, type Viewport } from "./viewport.ts";

export interface Layers extends Pick<DrawingView, "lineCount" | "fluxPerLine"> {
  readonly map: Quantity | "none";
  readonly equipotentials: boolean;
  readonly fieldLines: boolean;
  readonly chargeDensity: boolean;
  readonly mesh: boolean;
  readonly peaks: boolean;
}

export interface PictureRequest {
  /** In CSS pixels. */
  readonly viewport: Viewport;
  /** Device pixels to a CSS pixel. */
  readonly density: number;
  readonly layers: Layers;
  readonly sharp: boolean;
}

export interface Picture {
  /** That of `pixels`. */
  readonly viewport: Viewport;
  readonly sharp: boolean;
  readonly pixels?: Uint8ClampedArray<ArrayBuffer>;
  readonly scale?: ColorScale;
  /** The colours of that scale, at equal steps; none without it. */
  readonly stops: readonly string[];
  /** The potential between neighbouring equipotentials. */
  readonly step: number;
  readonly equipotentials?: Polylines;
  readonly fieldLines?: FieldLines;
  readonly charge?: Polylines;
  readonly elements?: Polylines;
  readonly peaks?: readonly PeakField[];
}

const COARSE = { mostPixels: 8e4, raster: 2e-3, lines: 8e-3 };
const SHARP = { mostPixels: 4.2e6, raster: 3e-4, lines: 4e-4 };
const CLOSE_UP_LINES = 24;
/** A number of plates. */
const CROWD = 20;
const CROWD_TOLERANCE = 4e-3;
const BAND_PIXELS = 8;

/** A field weaker than the error of the potential, over the scene's size, is only that error. */
function strengthScale(solution: CoreSolution, values: Float32Array, size: number): ColorScale {
  const noise = noiseOf(solution) / size;
  return logScale("strength", values, { decades: 3, outliers: 0.01, noise });
}

function lineCountOf({ plates, reciprocalError }: Result): number {
  if (reciprocalError !== undefined) return 16;
  if (plates.length <= CROWD) return plates.length > 3 ? 48 : 32;
  // Three for each plate that carries a fair share of the positive charge.
  const charges = plates.map(({ charge }) => Math.max(charge, 0));
  const sum = (power: number) => charges.reduce((total, charge) => total + charge ** power, 0);
  return Math.min(Math.max(Math.round((3 * sum(1) ** 2) / sum(2)) || 0, 96), MOST_LINES);
}

const traced = new WeakMap<CoreSolution, { key: string; tolerance: number; lines: FieldLines }>();

/** Short of a close-up, field lines do not depend on the view, so a pan or a zoom finds them ready. */
function fieldLinesFor(solution: CoreSolution, layers: Layers, tolerance: number): FieldLines {
  const { lineCount: count = lineCountOf(solution.result), fluxPerLine: flux = 0 } = layers;
  const key = `${count} ${flux}`;
  const known = traced.get(solution);
  if (known?.key === key && known.tolerance <= tolerance) return known.lines;
  // Among many plates the lines are short, and each step is dear.
  const rough =
    solution.result.plates.length > CROWD ? Math.max(tolerance, CROWD_TOLERANCE) : tolerance;
  const lines = fieldLinesOf(solution, { count, flux, tolerance: rough });
  traced.set(solution, { key, tolerance, lines });
  return lines;
}

export async function picture(request: PictureRequest, context: Solutions): Promise<Picture> {
  const { layers, sharp } = request;
  const solution = await context.solution();
  const fem = solution.result.method === "fem";
  const map = layers.map === "error" && !fem ? "potential" : layers.map;
  const quality = sharp ? SHARP : COARSE;
  const area = request.viewport.width * request.viewport.height;
  const density = Math.min(request.density, Math.sqrt(quality.mostPixels / area));
  const viewport = resampled(request.viewport, density);

  const found = levelsOf(solution, viewport);
  const { step, share, base } = found;
  const stops = map === "none" ? [] : stopsOf(map);
  const drawn: { -readonly [K in keyof Picture]: Picture[K] } = { viewport, step, sharp, stops };

  const rastered = map === "potential" || map === "strength";
  if (rastered || layers.equipotentials) {
    const levels = layers.equipotentials ? found.levels : [];
    const strength = map === "strength";
    const settings = { levels, tolerance: quality.raster, strength, share, base };
    const { values, contours } = rasterOf(solution, viewport, settings);
    if (layers.equipotentials) drawn.equipotentials = contours;
    if (rastered) {
      const scale = strength ? strengthScale(solution, values, found.size) : found.scale;
      const shifted = strength
        ? scale
        : { ...scale, low: scale.low - base, high: scale.high - base };
      drawn.scale = scale;
      if (!sharp) fillBlanks(values, viewport.width);
      drawn.pixels = handOver(paint(values, viewport.width, shifted));
    }
  }
  if (fem && (layers.mesh || map === "error")) {
    drawn.elements = elementsOf(solution, resampled(request.viewport, request.density));
    const spread = { decades: 8, outliers: 0 };
    if (map === "error") drawn.scale = logScale("error", drawn.elements.values, spread);
  }
  if (layers.fieldLines) {
    const panel = await panelSolution(context);
    const { lineCount: count = CLOSE_UP_LINES, fluxPerLine: flux = 0 } = layers;
    drawn.fieldLines = found.closeUp
      ? fieldLinesOf(panel, { count, flux, tolerance: quality.lines }, viewport)
      : fieldLinesFor(panel, layers, quality.lines);
  }
  if (layers.chargeDensity) {
    const screen = resampled(request.viewport, 1);
    drawn.charge = chargeOf(await panelSolution(context), screen, BAND_PIXELS, found.closeUp);
  }
  if (layers.peaks) {
    drawn.peaks = sharp
      ? await peaks(undefined, context)
      : knownPeaks(await panelSolution(context));
  }
  return drawn;
}
