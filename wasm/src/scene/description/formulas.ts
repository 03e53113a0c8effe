// The fields that can hold formulas, and the parameters that those use.
import { checkFormula, parameterNameFault, RESERVED_NAMES, ROLES } from "../../formula/formula.ts";
import { LIMITS } from "../../limits.ts";
import { nearestName, quote } from "../../text/words.ts";
import { expected, fieldPath, isRecord, refuse } from "../fields.ts";
import { definition, type Field, named, type ObjectOf, object, required } from "./field.ts";

const formula = definition("formula", {
  type: "string",
  minLength: 1,
  maxLength: LIMITS.formulaLength,
});

/** A number, or a formula such as "sqrt(2)/2". */
export type Scalar = number | string;

export const scalar: Field<Scalar> = {
  read: (value, path, { names }) => {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (typeof value !== "string") expected("a finite number or a formula", value, path);
    checkFormula(value, names, path);
    return value;
  },
  schema: definition("scalar", { anyOf: [{ type: "number" }, formula] }),
};

/** [x, y], or one complex formula such as "0.7 exp(i pi/4)". */
export type Point = readonly [Scalar, Scalar] | string;

export const point: Field<Point> = {
  read: (value, path, scope) => {
    if (typeof value === "string") return String(scalar.read(value, path, scope));
    if (!Array.isArray(value) || value.length !== 2) {
      expected('a point: [x, y], or a formula such as "1+2i"', value, path);
    }
    return [scalar.read(value[0], `${path}[0]`, scope), scalar.read(value[1], `${path}[1]`, scope)];
  },
  schema: definition("point", {
    anyOf: [{ type: "array", items: scalar.schema, minItems: 2, maxItems: 2 }, formula],
  }),
};

/** A number, "floating" (a conductor with no net charge) or "insulated" (a wall with no flux). */
export type Potential = Scalar;

export const potential: Field<Potential> = {
  read: (value, path, scope) => {
    if (typeof value !== "string") return scalar.read(value, path, scope);
    if (ROLES.includes(value)) return value;
    const meant = /^[a-z]{4,}$/i.test(value) && !Object.hasOwn(scope.names, value);
    if (!meant) return scalar.read(value, path, scope);
    const role = nearestName(value, [...ROLES, ...Object.keys(scope.names)]);
    const mend = role ? `Did you mean ${quote(role)}?` : 'Use a number, "floating" or "insulated".';
    return refuse(path, `${quote(value)} is not a potential. ${mend}`);
  },
  schema: definition("potential", { anyOf: [{ enum: ROLES }, scalar.schema] }),
};

const rangeFields = {
  value: required(scalar),
  min: scalar,
  max: scalar,
  step: {
    ...scalar,
    schema: { anyOf: [{ type: "number", exclusiveMinimum: 0 }, formula] },
  } as Field<Scalar>,
};

type Range = ObjectOf<typeof rangeFields>;

/** With min and max, the parameter gets a slider. */
export type ParameterRange<Value = Scalar> = { [K in keyof Range]: Value };

const range = named("range", object("a range", rangeFields));

function checkRange({ min, max, step }: ParameterRange, name: string, path: string) {
  if (typeof min === "number" && typeof max === "number" && min > max) {
    refuse(`${path}.min`, `The range of ${quote(name)} has its min above its max. Swap them.`);
  }
  if (typeof step === "number" && step <= 0) expected("positive", step, `${path}.step`);
}

export const parameters: Field<Readonly<Record<string, Scalar | ParameterRange>>> = {
  // Each name enters the scope once it is read, so that a formula can use only earlier ones.
  read: (value, path, scope) => {
    if (!isRecord(value)) expected('an object such as { "s": 0.3 }', value, path);
    const result: Record<string, Scalar | ParameterRange> = {};
    for (const [name, given] of Object.entries(value)) {
      const place = fieldPath(path, name.slice(0, 100));
      const fault = parameterNameFault(name);
      if (fault) refuse(place, fault);
      const parameter = (isRecord(given) ? range : scalar).read(given, place, scope);
      if (typeof parameter === "object") checkRange(parameter, name, place);
      result[name] = parameter;
      scope.names[name] = 1;
    }
    return result;
  },
  schema: {
    type: "object",
    propertyNames: { not: { enum: RESERVED_NAMES } },
    additionalProperties: { anyOf: [scalar.schema, range.schema] },
  },
};
