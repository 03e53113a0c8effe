// The solver's options that a scene can save.
import { fieldPath, refuse } from "../fields.ts";
import {
  choice,
  type Field,
  flag,
  named,
  number,
  type ObjectOf,
  object,
  ruled,
  whole,
} from "./field.ts";

export const METHODS = ["panel", "trapezoid", "fem"] as const;
export type Method = (typeof METHODS)[number];

export const optionsFields = {
  method: named("method", choice<Method>(METHODS)),
  // One below rounding level is allowed: the solve then ends unconverged, with its best value.
  /** The relative error asked of the value. */
  tolerance: number("a number between 0 and 1, such as 1e-10", {
    exclusiveMinimum: 0,
    exclusiveMaximum: 1,
  }),
  /** trapezoid: a fixed n in place of a tolerance. */
  nodesPerCurve: whole(4, 2 ** 30),
  /** fem: a fixed degree in place of a tolerance. */
  degree: whole(1, 20),
  /** Also compute the capacitance matrix. */
  matrix: flag,
};

/** Saved options of the solver. */
export interface SavedOptions extends ObjectOf<typeof optionsFields> {}

/** Each option that fixes a size, and the method that it belongs to. */
export const SIZES = [
  ["nodesPerCurve", "trapezoid"],
  ["degree", "fem"],
] as const;

export function checkSizes(options: SavedOptions, path: string) {
  for (const [size, method] of SIZES) {
    if (options[size] === undefined || options.method === method) continue;
    const message = `${size} belongs to the ${method} method. Set method to "${method}", or leave ${size} out.`;
    refuse(fieldPath(path, size), message);
  }
}

const methodIs = (method: Method) => ({
  properties: { method: { const: method } },
  required: ["method"],
});

export const options: Field<SavedOptions> = named(
  "options",
  ruled(object("an object of options", optionsFields), checkSizes, {
    dependencies: Object.fromEntries(SIZES.map(([size, method]) => [size, methodIs(method)])),
  }),
);
