import * as v from "valibot";

const finite = v.pipe(v.number(), v.finite());
const positive = v.pipe(finite, v.gtValue(0));
const point = v.strictTuple([finite, finite]);

export const MOST_LINES = 2000;

/** The fields of a scene's `view` that say how the drawing is shown. */
export const drawingViewEntries = {
  /** The middle of the window, and how much of the plane its shorter side spans. Absent: fit. */
  center: v.optional(point),
  span: v.optional(positive),
  /** What the colours show. `"error"` is the finite element error function. */
  map: v.optional(v.picklist(["potential", "strength", "error", "none"])),
  equipotentials: v.optional(v.boolean()),
  fieldLines: v.optional(v.boolean()),
  /** How many field lines share the flux. Absent: as many as suit the scene. */
  lineCount: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST_LINES))),
  /** The flux between neighbouring field lines. It overrides `lineCount`. */
  fluxPerLine: v.optional(positive),
  /** Marks where the field is strongest on each conductor. */
  peaks: v.optional(v.boolean()),
  /** The line along which u and the field are plotted. */
  profile: v.optional(v.strictObject({ from: point, to: point })),
  chargeDensity: v.optional(v.boolean()),
  mesh: v.optional(v.boolean()),
  grid: v.optional(v.boolean()),
  /** The relative permittivity, for pF/m and the impedance. */
  permittivity: v.optional(positive),
};

export type DrawingView = Readonly<
  v.InferOutput<v.StrictObjectSchema<typeof drawingViewEntries, undefined>>
>;
