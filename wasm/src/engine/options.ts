// The options of a call: those that a scene can save, and those that only a program can give.

import { readersOf } from "../scene/description/field.ts";
import { checkSizes, optionsFields } from "../scene/description/options.ts";
import {
  expected,
  type FieldReaders,
  fieldPath,
  isRecord,
  readNumber,
  readObject,
} from "../scene/fields.ts";
import type { SavedOptions } from "../scene/types.ts";
import type { SolveOptions } from "./types.ts";

const callReaders: FieldReaders<SolveOptions> = {
  ...readersOf(optionsFields),
  parameters: (value, path) => {
    if (!isRecord(value)) expected("an object such as { s: 0.4 }", value, path);
    return Object.fromEntries(
      Object.entries(value).map(([name, each]) => [name, readNumber(each, fieldPath(path, name))]),
    );
  },
  onProgress: (value, path) =>
    typeof value === "function" ? undefined : expected("a function", value, path),
  signal: (value, path) =>
    typeof value === "object" && value !== null && "aborted" in value
      ? undefined
      : expected("an AbortSignal", value, path),
};

/**
 * Refuses the options of a call unless each has the right form. Given the scene's saved options, it
 * also refuses a fixed size that does not suit the method.
 */
export function checkOptions(given: unknown, saved?: SavedOptions): void {
  const options = readObject(given ?? {}, "options", "an object of options", callReaders);
  if (saved) checkSizes({ ...options, method: options.method ?? saved.method }, "options");
}
