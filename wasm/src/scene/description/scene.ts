// The scene as a whole.
import { LIMITS, tooManyPlates } from "../../limits.ts";
import { expected, isRecord, refuse } from "../fields.ts";
import {
  choice,
  type Field,
  list,
  type ObjectOf,
  object,
  objectSchema,
  type PlainField,
  text,
  whole,
} from "./field.ts";
import { parameters, point } from "./formulas.ts";
import { options } from "./options.ts";
import { shape } from "./shape.ts";
import { sweep, view } from "./view.ts";

const PROBLEMS = ["condenser", "quadrilateral", "logarithmic"] as const;
export type ProblemKind = (typeof PROBLEMS)[number];

const problem: PlainField<ProblemKind> = {
  read: choice(PROBLEMS).read,
  schema: { enum: PROBLEMS, default: "condenser" },
};

const version: PlainField<1> = {
  read: (value, path) => {
    if (value === 1 || value === undefined) return 1;
    if (typeof value !== "number" || !(value > 1)) expected("the number 1", value, path);
    const message = `This scene has version ${value}, from a newer arccap; this one reads version 1. Update arccap, or reload the page.`;
    return refuse(path, message);
  },
  schema: { const: 1 },
};

const CORNERS = "a list of four indices into the boundary's path";

const sceneFields = {
  $schema: text,
  version,
  title: text,
  // Its formulas are read only when it is shown, so that a slip in one stops nothing.
  /** Plain text. A formula in braces, such as {value} or {100*charge(1)/value:.1}, is replaced by its value. */
  caption: text,
  problem,
  /** Named real numbers for formulas. Each may use those before it. */
  parameters,
  /** The outer shape, at potential 0 by default. Without it the domain is unbounded. */
  boundary: shape,
  /** The shapes cut out of the domain, at potential 1 by default. */
  plates: list("a list of shapes", shape, {
    most: LIMITS.plates,
    refuse: () => {
      throw tooManyPlates();
    },
  }),
  /** A quadrilateral's z1 to z4, as indices into the boundary's path. It is solved only with all four. */
  corners: list(CORNERS, whole(0, LIMITS.edges - 1), {
    most: 4,
    refuse: (value, path) => expected(CORNERS, value, path),
  }),
  /** Points at which the potential is reported. */
  probes: list("a list of points", point),
  /** A point a in the unit disk. Every shape is mapped by (z - a)/(1 - conj(a) z) before solving. */
  mobius: point,
  options,
  view,
  sweep,
};

/**
 * A planar domain bounded by circular arcs and segments. The reader also checks what a schema
 * cannot: formulas, the total number of edges, and the geometry.
 */
export interface Scene extends ObjectOf<typeof sceneFields> {
  readonly version: 1;
}

export const scene: Field<Scene> = {
  read: (value, path, scope) => {
    if (!isRecord(value)) expected('an object such as { "version": 1, "plates": [] }', value, path);
    // First, because a newer version explains every field that is unknown here.
    const current = version.read(value.version, "version");
    // Next, because any formula may use them, wherever they stand.
    const given = value.parameters;
    const known = given === undefined ? undefined : parameters.read(given, "parameters", scope);
    const fields = { ...sceneFields, parameters: { ...parameters, read: () => known } };
    const result = object("an object", fields).read(value, path, scope);
    return result.version ? { ...result, version: current } : { version: current, ...result };
  },
  schema: objectSchema(sceneFields),
};
