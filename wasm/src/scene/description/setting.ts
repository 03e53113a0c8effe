// The fields of `view` and `sweep`. They are not those of field.ts, because released scenes are
// refused here in other words, and an object's fields are read and kept in the description's order.
import { suggestion } from "../../text/words.ts";
import { expected, fieldPath, isRecord, refuse, unknownField } from "../fields.ts";
import { type ObjectOf, objectSchema, type PlainField } from "./field.ts";

type Settings = Readonly<Record<string, PlainField<unknown>>>;

const wanted = (what: string, value: unknown, path: string): never =>
  value === undefined ? refuse(path, `${path} is missing.`) : expected(what, value, path);

const ofType = (type: string, value: unknown, path: string) =>
  wanted(`of the type ${type}`, value, path);

function readNumber(value: unknown, path: string): number {
  return typeof value === "number" && !Number.isNaN(value) ? value : ofType("number", value, path);
}

export const text: PlainField<string> = {
  read: (value, path) => (typeof value === "string" ? value : ofType("string", value, path)),
  schema: { type: "string" },
};

export const flag: PlainField<boolean> = {
  read: (value, path) => (typeof value === "boolean" ? value : ofType("boolean", value, path)),
  schema: { type: "boolean" },
};

export const finite: PlainField<number> = {
  read: (value, path) => {
    const x = readNumber(value, path);
    return Number.isFinite(x) ? x : wanted("finite", x, path);
  },
  schema: { type: "number" },
};

export const positive: PlainField<number> = {
  read: (value, path) => {
    const x = finite.read(value, path);
    return x > 0 ? x : wanted(">0", x, path);
  },
  schema: { type: "number", exclusiveMinimum: 0 },
};

export const whole = (minimum: number, maximum: number): PlainField<number> => ({
  read: (value, path) => {
    const x = readNumber(value, path);
    if (!Number.isInteger(x)) wanted("integer", x, path);
    if (x < minimum) wanted(`>=${minimum}`, x, path);
    return x <= maximum ? x : wanted(`<=${maximum}`, x, path);
  },
  schema: { type: "integer", minimum, maximum },
});

export const choice = <const T extends string>(choices: readonly T[]): PlainField<T> => ({
  read: (value, path) => {
    if (typeof value !== "string") {
      return ofType(`(${choices.map((each) => `"${each}"`).join(" | ")})`, value, path);
    }
    return (
      choices.find((each) => each === value) ??
      refuse(path, `${path} is not one of the choices. ${suggestion(value, choices)}`)
    );
  },
  schema: { enum: choices },
});

export const pair: PlainField<[number, number]> = {
  read: (value, path) => {
    if (!Array.isArray(value)) return ofType("Array", value, path);
    const [x, y] = [finite.read(value[0], `${path}[0]`), finite.read(value[1], `${path}[1]`)];
    return value.length > 2 ? ofType("never", value[2], `${path}[2]`) : [x, y];
  },
  schema: { type: "array", items: finite.schema, minItems: 2, maxItems: 2 },
};

export const list = <T>(item: PlainField<T>, maxItems: number): PlainField<T[]> => ({
  read: (value, path) => {
    if (!Array.isArray(value)) return ofType("Array", value, path);
    const items = Array.from(value, (each, k) => item.read(each, `${path}[${k}]`));
    return items.length > maxItems ? wanted(`<=${maxItems}`, items, path) : items;
  },
  schema: { type: "array", items: item.schema, maxItems },
});

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** An object inside a section. It drops the fields that are undefined, as a link or a file would. */
export const object = <F extends Settings>(fields: F): PlainField<Writable<ObjectOf<F>>> => ({
  read: (value, path) => {
    if (typeof value !== "object" || value === null) return ofType("Object", value, path);
    const given = new Map(Object.entries(value).filter(([, each]) => each !== undefined));
    const result = Object.entries(fields)
      .filter(([key, { required }]) => required || given.has(key))
      .map(([key, { read }]) => [key, read(given.get(key), fieldPath(path, key))]);
    const unknown = [...given.keys()].find((key) => !Object.hasOwn(fields, key));
    if (unknown !== undefined) unknownField(unknown, Object.keys(fields), path);
    return Object.fromEntries(result);
  },
  schema: objectSchema(fields),
});

export function section<F extends Settings>(fields: F): PlainField<Writable<ObjectOf<F>>> {
  const { read, schema } = object(fields);
  return {
    read: (value, path) =>
      isRecord(value) ? read(value, path) : expected("an object", value, path),
    schema,
  };
}
