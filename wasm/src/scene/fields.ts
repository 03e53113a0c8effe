// Readers of untrusted plain data. Each returns a fresh, checked value or throws with its path.

import { ArccapError } from "../error.ts";
import { quote, suggestion } from "../text/words.ts";

export type FieldReader<T, Context = void> = (value: unknown, path: string, context: Context) => T;
export type FieldReaders<T, Context = void> = {
  readonly [K in keyof T]-?: FieldReader<T[K], Context>;
};

export function refuse(path: string, message: string): never {
  throw new ArccapError("syntax", message, path);
}

export const fieldPath = (path: string, key: string) => (path ? `${path}.${key}` : key);

function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function expected(what: string, value: unknown, path: string): never {
  const place = path || "The scene";
  if (value === undefined) refuse(path, `${place} is missing. It must be ${what}.`);
  return refuse(path, `${place} must be ${what}, not ${described(value)}.`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function unknownField(key: string, known: readonly string[], path: string): never {
  const message = `There is no field ${quote(key)}${path ? ` in ${path}` : ""}.`;
  return refuse(fieldPath(path, key.slice(0, 100)), `${message} ${suggestion(key, known)}`);
}

/** Keeps the order of the fields, and drops those that are undefined. */
export function readObject<T, Context = void>(
  value: unknown,
  path: string,
  what: string,
  readers: FieldReaders<T, Context>,
  required: readonly (keyof T & string)[] = [],
  context = undefined as Context,
): T {
  if (!isRecord(value)) expected(what, value, path);
  const result: Partial<T> = {};
  for (const name of Object.keys(value)) {
    if (value[name] === undefined) continue;
    if (!Object.hasOwn(readers, name)) unknownField(name, Object.keys(readers), path);
    const key = name as keyof T;
    result[key] = readers[key](value[name], fieldPath(path, name), context);
  }
  for (const key of required) {
    if (result[key] === undefined) readers[key](undefined, fieldPath(path, key), context);
  }
  return result as T;
}

export function readList<T>(value: unknown, path: string, what: string, read: FieldReader<T>): T[] {
  if (!Array.isArray(value)) expected(what, value, path);
  return Array.from(value, (item, index) => read(item, `${path}[${index}]`));
}

export const readText = (value: unknown, path: string): string =>
  typeof value === "string" ? value : expected("text in quotes", value, path);

export const readBoolean = (value: unknown, path: string): boolean =>
  typeof value === "boolean" ? value : expected("true or false", value, path);

export const readNumber: FieldReader<number> = (value, path) =>
  typeof value === "number" && Number.isFinite(value)
    ? value
    : expected("a finite number", value, path);

export const wholeNumber =
  (least: number, most: number) =>
  (value: unknown, path: string): number =>
    typeof value === "number" && Number.isInteger(value) && value >= least && value <= most
      ? value
      : expected(`a whole number from ${least} to ${most}`, value, path);

export const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (value: unknown, path: string): T =>
    choices.find((choice) => choice === value) ??
    refuse(
      path,
      `${path} cannot be ${described(value)}. ${suggestion(typeof value === "string" ? value : "", choices)}`,
    );
