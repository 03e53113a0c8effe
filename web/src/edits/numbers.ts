// Between what is typed, what a scene holds, and plain numbers.

import type { XY } from "@lib/entries/maths.ts";
import {
  checkFormula,
  evaluateReal,
  type Point,
  parameterValues,
  resolvePoint,
  resolveScalar,
  type Scalar,
  type Scene,
  type Variables,
} from "@lib/entries/scene.ts";
import { advising } from "./wording.ts";

/** Evaluates formulas with a scene's parameters. */
export interface Reader {
  readonly variables: Variables;
  scalar(value: Scalar): number;
  point(point: Point): XY;
}

/** The value, or undefined if computing it throws. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

/** If a parameter has no value, none has: only what is constant can then be read. */
export function readerOf(scene: Scene): Reader {
  const variables = attempt(() => parameterValues(scene)) ?? {};
  return {
    variables,
    scalar: (value) => resolveScalar(value, variables),
    point: (point) => resolvePoint(point, variables),
  };
}

/** Whether a formula needs no parameter. */
export const isConstant = (formula: string): boolean =>
  attempt(() => checkFormula(formula) ?? true) ?? false;

export const constantOf = (text: string): number =>
  advising("Type a number.", () => evaluateReal(text));

/** The names that a formula mentions. */
export const namesIn = (value: Scalar): string[] =>
  typeof value === "string"
    ? (value.replace(/(?<![\p{L}\d_])[\d.]+e[-+]?\d+/giu, " ").match(/\p{L}[\p{L}\d_]*/gu) ?? [])
    : [];

/** A plain decimal becomes a number; a formula stays as typed. */
export function typedScalar(text: string): Scalar {
  const plain = text.trim().replace(/^−/, "-");
  const decimal = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain);
  return decimal && Number.isFinite(Number(plain)) ? Number(plain) : text.trim();
}

/** Splits at the commas that are in no brackets. */
function fields(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const sign of text) {
    depth += "([".includes(sign) ? 1 : ")]".includes(sign) ? -1 : 0;
    if (sign === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += sign;
  }
  return parts;
}

/** "x, y", with or without brackets, or one complex formula. */
export function typedPoint(text: string): Point {
  const bare = /^[([](.*)[)\]]$/.exec(text.trim())?.[1] ?? "";
  const [x, y, extra] = [fields(text), fields(bare)].find((parts) => parts.length > 1) ?? [];
  if (extra !== undefined) {
    throw new Error("A point has two coordinates, x, y. Write decimals with a point, as in 0.5.");
  }
  if (x !== undefined && y !== undefined) return [typedScalar(x), typedScalar(y)];
  const scalar = typedScalar(text);
  return typeof scalar === "number" ? [scalar, 0] : scalar;
}

export const pointText = (point: Point): string =>
  typeof point === "string" ? point : `${point[0]}, ${point[1]}`;
