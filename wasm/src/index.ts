// The public surface. Whatever is exported here keeps working in every later release.

export type {
  FieldErrors,
  FieldValues,
  PlateResult,
  Progress,
  Result,
  Solution,
  SolveOptions,
  Step,
} from "./engine/types.ts";
export { ArccapError, type ErrorCode, type Refusal } from "./error.ts";
export type { GeometryOptions } from "./files/geometry.ts";
export { type ReadOptions, readScene, type SceneFile } from "./files/read.ts";
export { toDxf } from "./files/write-dxf.ts";
export { toTikz } from "./files/write-tikz.ts";
export {
  type Caption,
  type CaptionFault,
  type CaptionOptions,
  formatCaption,
} from "./format/caption.ts";
export { LIMITS } from "./limits.ts";
export { fromLink, toLink } from "./link/link.ts";
export { fieldAlong, peakFields } from "./picture/index.ts";
export type { PeakField } from "./picture/peaks.ts";
export type { ProfileLine, ProfilePoint } from "./picture/profile.ts";
export type { FieldReading } from "./picture/reading.ts";
export { type FigureOptions, fieldToTikz } from "./picture/tikz.ts";
export type {
  Method,
  ParameterRange,
  PathNode,
  Point,
  Potential,
  ProblemKind,
  SavedOptions,
  Scalar,
  Scene,
  Shape,
  View,
  XY,
} from "./scene/types.ts";
export { toJson } from "./scene/write-json.ts";
export * from "./studies/index.ts";
export { type Digits, type Estimate, formatInterval, formatValue } from "./text/digits.ts";
export { type Cell, type Table, toCsv, toLatex } from "./text/table.ts";
export { solve, solveField } from "./workers/solve.ts";
