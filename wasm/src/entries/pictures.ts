// Pictures and readings of a field, and geometry as drawing files.
export { geometryOf } from "../files/geometry.ts";
export { toDxf } from "../files/write-dxf.ts";
export { LEVEL_LABEL_SIZE, type LevelLabel, levelLabels } from "../picture/level-labels.ts";
export { arrows, type Pen, polygons, strokes, walkVisible } from "../picture/paths.ts";
export type { PeakField } from "../picture/peaks.ts";
export type { Layers, Picture, PictureRequest } from "../picture/picture.ts";
export { eachLine, type Polyline, type Polylines } from "../picture/polylines.ts";
export type { FieldReading } from "../picture/reading.ts";
export { peakData, peakTable, profileReport } from "../picture/reports.ts";
export { type ColorScale, placeOf, type Quantity } from "../picture/scale.ts";
export {
  cropAround,
  lineKeyOf,
  MM_PER_INCH,
  PIXELS_PER_MM,
  SIDE,
  sheetOf,
} from "../picture/sheet.ts";
export { fieldSign, isResolved, layersOf } from "../picture/view.ts";
export type { Viewport } from "../picture/viewport.ts";
export { tikzFigure, tikzPoint, tikzText } from "../picture/write-tikz.ts";
