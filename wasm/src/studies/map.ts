// A conformal map as plain data: the grid in the domain and in the image.

import { range } from "d3-array";
import type { CoreMap } from "../engine/bindings.ts";
import type { Result } from "../engine/types.ts";
import { mappedScene } from "../scene/shapes.ts";
import type { ResolvedScene, XY } from "../scene/types.ts";
import type { MapLine } from "../workers/study-requests.ts";
import { headingOf, type StudyBase } from "./run.ts";

export interface MapFacts extends CoreMap {
  /** An estimate of the absolute error of `modulus`. */
  readonly error: number | null;
  readonly converged: boolean;
  /** Rings: the inner radius of the annulus, exp(-2π / modulus). */
  readonly q?: number;
}

export interface MapStudy extends StudyBase, MapFacts {
  readonly study: "map";
  /** The shapes that bound the domain, after the scene's Möbius map. */
  readonly shapes: Pick<ResolvedScene, "boundary" | "plates" | "corners">;
  /** The equipotentials, in equal steps from the first curve, or from u = 0. */
  readonly levels: readonly MapLine[];
  /** The field lines, in equal steps of arg w from 0, or of Im w between the walls. */
  readonly flows: readonly MapLine[];
}

/** The numbers of cells across and along the equipotentials. */
export interface GridSize {
  readonly levels?: number;
  readonly flows?: number;
}

/** The field is not stationary as the value is, so it is asked for more than the default. */
export const MAP_TOLERANCE = 1e-13;
export const MOST_GRID_CELLS = 200;

/** x, y, x, y, … as pairs. */
export const pointsOf = (flat: Float64Array): XY[] =>
  range(0, flat.length, 2).map((k) => [flat[k] ?? Number.NaN, flat[k + 1] ?? Number.NaN]);

export function factsOf(map: CoreMap, { value, error, converged }: Result): MapFacts {
  const scaled = error && (error * map.modulus) / value;
  const ring = map.kind === "ring" && { q: Math.exp((-2 * Math.PI) / map.modulus) };
  // Short of the tolerance above, a solve may still be as good as any other of the library's.
  const good = converged || (error !== null && error <= 1e-12 * value);
  return { ...map, error: scaled, converged: good, ...ring };
}

/** Cells that are nearly square, and as many as read well in a small picture. */
export function gridSize({ kind, modulus }: CoreMap, given: GridSize = {}): Required<GridSize> {
  const within = (least: number, count: number, most: number) =>
    Math.max(least, Math.min(Math.round(count), most));
  const cells = kind === "ring" ? 240 : 110;
  const square = given.flows ? given.flows / modulus : Math.sqrt(cells / modulus);
  const { levels = within(2, square, 40) } = given;
  const around = 4 * within(2, (levels * modulus) / 4, 24);
  return {
    levels,
    flows: given.flows ?? (kind === "ring" ? around : within(2, levels * modulus, 40)),
  };
}

export function mapStudyOf(
  title: string | undefined,
  scene: ResolvedScene,
  facts: MapFacts,
  grid: Pick<MapStudy, "levels" | "flows">,
): MapStudy {
  const { boundary, plates, corners } = mappedScene(scene);
  const quantity = facts.kind === "ring" ? "Capacity" : "Modulus";
  // A ring's modulus is per volt squared already.
  const { rescaled: _, ...named } = headingOf({ title }, scene);
  const heading = { ...named, quantity, progress: 1 };
  return { study: "map", ...heading, ...facts, shapes: { boundary, plates, corners }, ...grid };
}
