// How a scene is drawn, which study is open, and its sweep.
import { named, type ObjectOf, type PlainField, required } from "./field.ts";
import { METHODS } from "./options.ts";
import {
  choice,
  finite,
  flag,
  list,
  object,
  pair,
  positive,
  section,
  text,
  whole,
} from "./setting.ts";

export const MOST_LINES = 2000;
export const LARGEST_SWEEP = 1000;

const method = named("method", choice(METHODS));

const viewFields = {
  /** The middle of the window. Absent: the scene is fitted. */
  center: pair,
  /** How much of the plane the window's shorter side spans. */
  span: positive,
  /** What the colours show. "error" is the finite element error function. */
  map: choice(["potential", "strength", "error", "none"]),
  equipotentials: flag,
  fieldLines: flag,
  /** How many field lines share the flux. Absent: as many as suit the scene. */
  lineCount: whole(1, MOST_LINES),
  /** The flux between neighbouring field lines. It overrides lineCount. */
  fluxPerLine: positive,
  /** Marks where the field is strongest on each conductor. */
  peaks: flag,
  /** The line along which u and the field are plotted. */
  profile: object({ from: required(pair), to: required(pair) }),
  chargeDensity: flag,
  mesh: flag,
  grid: flag,
  /** Relative, for pF/m and the impedance. */
  permittivity: positive,

  study: choice(["convergence", "verify", "sweep", "bounds", "mobius", "map"]),
  /** Of the convergence study. */
  methods: list(method, METHODS.length),
  /** Of the Möbius study. */
  method,
  /** The x axis of the convergence study. */
  against: choice(["unknowns", "time"]),
  /** The Möbius study's point, for a scene outside the unit disk. */
  a: pair,
  /** What the colours of a conformal map show. */
  shade: choice(["potential", "conjugate"]),
};

/** What is shown. It never changes the value. */
export type View = ObjectOf<typeof viewFields>;
export type StudyView = Pick<View, "study" | "methods" | "method" | "against" | "a" | "shade">;
export type DrawingView = Omit<View, keyof StudyView>;

export const view: PlainField<View> = named("view", section(viewFields));

const sweepFields = {
  parameter: required(text),
  from: finite,
  to: finite,
  count: whole(2, LARGEST_SWEEP),
  /** Spaces the values by equal ratios. */
  log: flag,
  /** A formula in the parameters, drawn over the values. */
  overlay: text,
};

/** The value against one parameter. */
export type Sweep = ObjectOf<typeof sweepFields>;

export const sweep: PlainField<Sweep> = named("sweep", section(sweepFields));

export const readSweep = sweep.read;
