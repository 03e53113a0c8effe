// Results, and their digits, words and tables.
export type { Result } from "../engine/types.ts";
export { type Caption, type CaptionFault, captionOf } from "../format/caption.ts";
export { pairOf } from "../format/line.ts";
export { inPlainWords, METHOD_NAMES, methodPhrase } from "../format/names.ts";
export {
  headlineOf,
  isRescaled,
  measuresOf,
  type Outcome,
  quantityOf,
  scaled,
} from "../format/quantity.ts";
export {
  ARCS_TEXT,
  chargeTable,
  fitText,
  lineTable,
  matrixTable,
  probeTable,
  type ResultTable,
  valueTable,
} from "../format/result-tables.ts";
export {
  type Digits,
  type Estimate,
  formatAlone,
  formatError,
  formatGiven,
  formatInterval,
  formatSeconds,
  formatShort,
  formatValue,
  givenText,
  intervalText,
  splitDigits,
} from "../text/digits.ts";
export { escapeXml, svgRoot, svgTag } from "../text/svg.ts";
export { type Entry, isInterval, type Table, textOf, toCsv, toLatex } from "../text/table.ts";
export { counted, printable, quote, suggestion } from "../text/words.ts";
