import {
  expected,
  type FieldReaders,
  fieldPath,
  oneOf,
  readBoolean,
  readObject,
  refuse,
  wholeNumber,
} from "./fields.ts";
import type { Method, SavedOptions } from "./types.ts";

export const METHODS: readonly Method[] = ["panel", "trapezoid", "fem"];
const NODES_PER_CURVE = [4, 2 ** 30] as const;
const DEGREES = [1, 20] as const;

export const savedReaders: FieldReaders<SavedOptions> = {
  method: oneOf(METHODS),
  // One below rounding level is allowed: the solve then ends unconverged, with its best value.
  tolerance: (value, path) =>
    typeof value === "number" && value > 0 && value < 1
      ? value
      : expected("a number between 0 and 1, such as 1e-10", value, path),
  nodesPerCurve: wholeNumber(...NODES_PER_CURVE),
  degree: wholeNumber(...DEGREES),
  matrix: readBoolean,
};

const SIZES = [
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

export function readSavedOptions(value: unknown, path: string): SavedOptions {
  const options = readObject(value, path, "an object of options", savedReaders);
  checkSizes(options, path);
  return options;
}
