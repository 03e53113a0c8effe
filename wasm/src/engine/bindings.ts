// The exports of wasm/bindings, and the plain data that cross to and from them.
import type { ResolvedScene, XY } from "../scene/types.ts";
import type { Settings } from "./settings.ts";
import type { FieldErrors, FieldValues, Progress, Result } from "./types.ts";

/**
 * Each export as `callCore` gives it. An `id` names a solution that `solve` has kept, and points are
 * x, y, x, y, … Embind counts the arguments, so none is optional. A listener must not throw, and
 * returns false to abort.
 */
export interface Bindings {
  // solve.cpp
  check(scene: ResolvedScene): undefined;
  solve(
    id: number,
    scene: ResolvedScene,
    settings: Settings & { readonly wholeField: boolean },
    listener: ((progress: Progress) => boolean) | undefined,
  ): CoreResult;
  evaluate(id: number, points: Float64Array, tolerance: number): FieldValues;
  errors(id: number, points: Float64Array): FieldErrors;
  /** Says whether there was such a solution. */
  release(id: number): boolean;

  // picture.cpp
  pictureExtent(id: number): Extent;
  pictureRaster(
    id: number,
    viewport: Viewport,
    levels: Float64Array,
    settings: RasterSettings,
  ): Raster;
  pictureFieldLines(
    id: number,
    count: number,
    flux: number,
    tolerance: number,
    closeUp: Viewport | undefined,
  ): FieldLines;
  pictureCharge(id: number, viewport: Viewport, pixels: number, closeUp: boolean): Polylines;
  pictureElements(id: number, viewport: Viewport): Polylines;
  picturePeaks(id: number): CorePeak[];
  pictureResidual(id: number): number;

  // studies.cpp
  hyperbolicBounds(scene: ResolvedScene): PlateBounds;
  boundsAt(perimeter: number): PerimeterBounds;
  checkMap(scene: ResolvedScene): null;
  describeMap(id: number): CoreMap;
  mapPoints(id: number, points: Float64Array, inverse: boolean): Float64Array;
  mapGrid(id: number, levels: number, flows: number): Grid<Float64Array[]>;
  /** The listener hears the numbers of each step, and in between none. */
  panelOrders(
    scene: ResolvedScene,
    tolerance: number,
    orders: Float64Array,
    listener: (unknowns?: number, value?: number, size?: number, seconds?: number) => boolean,
  ): null;
}

export type CoreResult = Omit<Result, "method" | "seconds" | "errorNumber" | "fitError">;

/** A rectangle of the plane, as pixels. The plane's y points up, the screen's down. */
export interface Viewport {
  readonly center: XY;
  /** Pixels per unit. */
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** Lines or polygons in the scene's coordinates, each with a number. */
export interface Polylines {
  /** x, y, x, y, … */
  readonly points: Float64Array;
  /** Line k has points `starts[k]` to `starts[k + 1] - 1`. */
  readonly starts: Int32Array;
  readonly values: Float64Array;
}

export interface Extent {
  /** The lowest and highest potentials of the conductors; equal for Green's function. */
  readonly low: number;
  readonly high: number;
  readonly bounded: boolean;
  /** Around all the shapes: left, bottom, right, top. */
  readonly box: Float64Array;
}

export interface RasterSettings {
  readonly tolerance: number;
  readonly strength: boolean;
  /** For a close-up: the share of the potentials' range that is in view, and one of its values. */
  readonly share: number;
  readonly base: number;
}

export interface Raster {
  readonly values: Float32Array;
  readonly contours: Polylines;
}

export interface FieldLines extends Polylines {
  /** Between neighbours, as drawn. */
  readonly flux: number;
}

export interface CorePeak {
  /** Negative for the boundary. */
  readonly plate: number;
  readonly potential: number;
  readonly floating: boolean;
  /** The strength, its error, the x and y of its place, and that place's error. */
  readonly numbers: Float64Array;
  readonly others: Float64Array;
  readonly corners: number;
  readonly uniform: boolean;
}

export interface PerimeterBounds {
  /** The plate's hyperbolic perimeter L; a slit counts twice. */
  readonly perimeter: number;
  /** The capacity of the disk with that perimeter. */
  readonly upper: number;
  /** That of the geodesic segment with that perimeter; null unless the plate is hyperbolically convex. */
  readonly lower: number | null;
}

export interface PlateBounds extends PerimeterBounds {
  /** The capacity of a disk that holds the plate. */
  readonly disk: number;
  /** The capacity of the geodesic segment between two far points of the plate. */
  readonly segment: number;
  /** The relative error of the perimeter and the bounds. */
  readonly rounding: number;
  /** The scene's value is the capacity times the square of this. */
  readonly voltage: number;
}

export interface CoreMap {
  readonly kind: "ring" | "quadrilateral";
  /** A ring's capacity, whatever its potentials, or the height h of a quadrilateral's rectangle. */
  readonly modulus: number;
  /** Whether a quadrilateral's corners run clockwise. Then z4, not z1, goes to 0. */
  readonly clockwise: boolean;
}

export type Grid<Each> = { readonly levels: Each; readonly flows: Each };
