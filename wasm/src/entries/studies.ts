// The studies, their reports and plots.
export { type DrawnPlot, drawPlot, type Spot } from "../plot/draw.ts";
export type { PlaneDrawing } from "../plot/plane.ts";
export { type Report, reportToSvg } from "../plot/report.ts";
export { type Drawing, FONT_SIZE, node, paint, type SvgNode, withMinus } from "../plot/svg.ts";
export { drawTable } from "../plot/table.ts";
export type { Plot } from "../plot/types.ts";
export { type BoundsFamily, type BoundsStudy, boundFamily, runBounds } from "../studies/bounds.ts";
export { type ConvergenceStudy, runConvergence } from "../studies/convergence.ts";
export { drawDomain, drawImage } from "../studies/drawings/map.ts";
export { drawMobius } from "../studies/drawings/mobius.ts";
export { LIGHT_UNKNOWNS, runHistory } from "../studies/history.ts";
export {
  factsOf,
  gridSize,
  MAP_TOLERANCE,
  type MapStudy,
  mapStudyOf,
  pointsOf,
} from "../studies/map.ts";
export { inUnitDisk, type MobiusStudy, PAPER_POINTS, runMobius } from "../studies/mobius.ts";
export { boundsReport } from "../studies/report/bounds.ts";
export {
  convergenceReport,
  effectivityText,
  rateText,
  referenceText,
} from "../studies/report/convergence.ts";
export { mapReport } from "../studies/report/map.ts";
export { mobiusReport } from "../studies/report/mobius.ts";
export { complexText, intervalIn, remarkOf } from "../studies/report/shared.ts";
export { sweepReport } from "../studies/report/sweep.ts";
export {
  confirmedDigits,
  verdictText,
  verifyNotes,
  verifyReport,
} from "../studies/report/verify.ts";
export { inParallel, refusalOf, type Workers, withoutOptions } from "../studies/run.ts";
export {
  planSweep,
  runSweep,
  type SweepPlan,
  type SweepStudy,
  shortSweepValues,
  withOverlay,
} from "../studies/sweep.ts";
export { agreeingDigits, runVerify, type VerifyStudy } from "../studies/verify.ts";
