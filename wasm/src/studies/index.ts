// The studies as the library offers them, on its own pool of workers.

import { reportToSvg } from "../plot/report.ts";
import type { Scene } from "../scene/types.ts";
import { toCsv, toLatex } from "../text/table.ts";
import { libraryPool } from "../workers/library-pool.ts";
import { type BoundsOptions, type BoundsStudy, runBounds } from "./bounds.ts";
import { type ConvergenceOptions, type ConvergenceStudy, runConvergence } from "./convergence.ts";
import { type MobiusOptions, type MobiusStudy, runMobius } from "./mobius.ts";
import { reportOf, type Study } from "./report/index.ts";
import type { ReportView } from "./report/shared.ts";
import { runSweep, type SweepOptions, type SweepStudy } from "./sweep.ts";
import { runVerify, type VerifyOptions, type VerifyStudy } from "./verify.ts";

export { type ConformalMap, conformalMap, type MapOptions } from "./conformal-map.ts";
export type { MapStudy } from "./map.ts";
export type {
  BoundsOptions,
  BoundsStudy,
  ConvergenceOptions,
  ConvergenceStudy,
  MobiusOptions,
  MobiusStudy,
  Study,
  SweepOptions,
  SweepStudy,
  VerifyOptions,
  VerifyStudy,
};

/** How the error of each method falls as it refines, with the fitted rates. */
export function convergence(scene: Scene, options?: ConvergenceOptions): Promise<ConvergenceStudy> {
  return runConvergence(libraryPool(), scene, options);
}

/** Solves by all three methods, and judges whether they agree within their estimates. */
export function verify(scene: Scene, options?: VerifyOptions): Promise<VerifyStudy> {
  return runVerify(libraryPool(), scene, options);
}

/** The value against one parameter. An invalid geometry leaves a point without a value. */
export function sweep(scene: Scene, options?: SweepOptions): Promise<SweepStudy> {
  return runSweep(libraryPool(), scene, options);
}

/** For one plate in a disk: its hyperbolic perimeter, the bounds from it, and its capacity. */
export function hyperbolicBounds(scene: Scene, options?: BoundsOptions): Promise<BoundsStudy> {
  return runBounds(libraryPool(), scene, options);
}

/** The value under several Möbius maps of the unit disk, and how far each is from the first. */
export function mobiusInvariance(scene: Scene, options?: MobiusOptions): Promise<MobiusStudy> {
  return runMobius(libraryPool(), scene, options);
}

/** The study's plots or pictures as one SVG file. */
export function studyToSvg(study: Study, view?: Pick<ReportView, "against" | "shade">): string {
  return reportToSvg(reportOf(study, view));
}

/** The study's numbers, with every digit and their errors. */
export function studyToCsv(study: Study): string {
  return toCsv(reportOf(study).data());
}

/** The study's table as a `tabular`, with the digits that the errors back. */
export function studyToLatex(study: Study): string {
  return toLatex(reportOf(study).table);
}
