// Scenes, their formulas and links, and the refusal of one.
export { ArccapError } from "../error.ts";
export {
  checkFormula,
  evaluateComplex,
  evaluateReal,
  parameterNameFault,
  type Variables,
} from "../formula/formula.ts";
export { CONSTANTS, FUNCTIONS } from "../formula/functions.ts";
export { grouped, LIMITS, tooLarge } from "../limits.ts";
export { fromLink, LONG_LINK, looksLikeLink, toLink } from "../link/link.ts";
export { METHODS } from "../scene/description/options.ts";
export {
  type DrawingView,
  LARGEST_SWEEP,
  MOST_LINES,
  type Sweep,
} from "../scene/description/view.ts";
export { isRecord } from "../scene/fields.ts";
export { parseJson } from "../scene/parse-json.ts";
export { edgeConditions } from "../scene/quadrilateral.ts";
export {
  parameterRanges,
  parameterValues,
  resolvePoint,
  resolveScalar,
  resolveScene,
  resolveShape,
} from "../scene/resolve.ts";
export { restoreScene } from "../scene/restore.ts";
export {
  arcsPathData,
  edgesOf,
  encloses,
  mobiusPoint,
  mobiusShape,
  type ShapeEdge,
  sceneBounds,
  shapeBounds,
  shapeContains,
  signedArea,
} from "../scene/shapes.ts";
export type {
  Condition,
  Method,
  ParameterRange,
  PathNode,
  Point,
  Potential,
  ProblemKind,
  ResolvedScene,
  ResolvedShape,
  SavedOptions,
  Scalar,
  Scene,
  Shape,
  View,
} from "../scene/types.ts";
export { toJson, toJsonWithin } from "../scene/write-json.ts";
