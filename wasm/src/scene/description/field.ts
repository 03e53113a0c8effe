// The terms in which the scene format is described. A field is a reader and a piece of JSON Schema,
// and an object's type is that of its fields, so each field of the format is stated once. The doc
// comments of the other files here become the schema's descriptions; see .tools/schema.ts.
import {
  expected,
  type FieldReader,
  type FieldReaders,
  oneOf,
  readBoolean,
  readList,
  readObject,
  readText,
  wholeNumber,
} from "../fields.ts";

export interface Schema {
  readonly [keyword: string]: unknown;
  readonly properties?: Readonly<Record<string, object>>;
}

/** What reading one scene has found so far. */
export interface Scope {
  /** The parameters that a formula may use. */
  readonly names: Record<string, number>;
  edges: number;
}

export interface Field<T> {
  readonly read: FieldReader<T, Scope>;
  readonly schema: Schema;
  readonly required?: true;
}

/** One that holds no formula and no shape, and so can be read by itself. */
export interface PlainField<T> extends Omit<Field<T>, "read"> {
  readonly read: (value: unknown, path: string) => T;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

type ValueOf<F> = F extends Field<infer T> ? T : never;
type Needed = { readonly required: true };

/** The type of an object with these fields. */
export type ObjectOf<F> = {
  readonly [K in keyof F as F[K] extends Needed ? K : never]: ValueOf<F[K]>;
} & {
  readonly [K in keyof F as F[K] extends Needed ? never : K]?: ValueOf<F[K]>;
};

export const required = <F extends Field<unknown>>(field: F): F & Needed => ({
  ...field,
  required: true,
});

/** The schema states it once, under this name, and refers to it wherever it is used. */
export const definition = (name: string, schema: Schema): Schema => ({
  definition: { name, schema },
});

export const named = <F extends Field<unknown>>(name: string, field: F): F => ({
  ...field,
  schema: definition(name, field.schema),
});

export const text: PlainField<string> = { read: readText, schema: { type: "string" } };

export const flag: PlainField<boolean> = { read: readBoolean, schema: { type: "boolean" } };

export const choice = <T extends string>(choices: readonly T[]): PlainField<T> => ({
  read: oneOf(choices),
  schema: { enum: choices },
});

export const whole = (minimum: number, maximum: number): PlainField<number> => ({
  read: wholeNumber(minimum, maximum),
  schema: { type: "integer", minimum, maximum },
});

interface Range {
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
}

export function number(what: string, range: Range): PlainField<number> {
  const { minimum = -Infinity, maximum = Infinity } = range;
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = range;
  const fits = (x: number) => x >= minimum && x <= maximum && x > above && x < below;
  return {
    read: (value, path) =>
      typeof value === "number" && fits(value) ? value : expected(what, value, path),
    schema: { type: "number", ...range },
  };
}

/** With `limit`, a list of more than `most` is refused, by `refuse`, before any item is read. */
export function list<T>(
  what: string,
  item: Field<T>,
  limit?: { readonly most: number; refuse(value: unknown, path: string): never },
): Field<readonly T[]> {
  return {
    read: (value, path, scope) => {
      if (limit && Array.isArray(value) && value.length > limit.most) limit.refuse(value, path);
      return readList(value, path, what, (each, place) => item.read(each, place, scope));
    },
    schema: { type: "array", items: item.schema, maxItems: limit?.most },
  };
}

const partOfEach = <Part extends "read" | "schema">(fields: Fields, part: Part) =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field[part]]));

export const readersOf = <F extends Fields>(fields: F) =>
  partOfEach(fields, "read") as { readonly [K in keyof F]: F[K]["read"] };

const requiredOf = (fields: Fields) => Object.keys(fields).filter((key) => fields[key]?.required);

export function objectSchema(fields: Fields): Schema {
  const needed = requiredOf(fields);
  return {
    type: "object",
    properties: partOfEach(fields, "schema"),
    required: needed.length > 0 ? needed : undefined,
    additionalProperties: false,
  };
}

export function object<F extends Fields>(what: string, fields: F): Field<ObjectOf<F>> {
  const readers: FieldReaders<Record<string, unknown>, Scope> = readersOf(fields);
  const needed = requiredOf(fields);
  return {
    read: (value, path, scope) =>
      readObject(value, path, what, readers, needed, scope) as ObjectOf<F>,
    schema: objectSchema(fields),
  };
}

/** Adds a rule between an object's fields, both as a check and in the schema's keywords. */
export function ruled<T>(
  field: Field<T>,
  check: (value: T, path: string) => void,
  keywords: Schema,
): Field<T> {
  return {
    read: (value, path, scope) => {
      const result = field.read(value, path, scope);
      check(result, path);
      return result;
    },
    schema: { ...field.schema, ...keywords },
  };
}
