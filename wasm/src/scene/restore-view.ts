import * as v from "valibot";
import { suggestion } from "../text/words.ts";
import { expected, fieldPath, isRecord, refuse, unknownField } from "./fields.ts";
import type { View } from "./types.ts";
import { drawingViewEntries } from "./view-drawing.ts";
import { type Sweep, studyViewEntries, sweepSchema } from "./view-studies.ts";

export const viewSchema = v.strictObject({ ...drawingViewEntries, ...studyViewEntries });

/** As much of a valibot schema as is needed to walk down it. */
interface Walkable {
  readonly wrapped?: Walkable;
  readonly item?: Walkable;
  readonly entries?: Readonly<Record<string, Walkable>>;
  readonly options?: readonly unknown[];
}

const unwrapped = (schema?: Walkable): Walkable | undefined =>
  schema?.wrapped ? unwrapped(schema.wrapped) : schema;

function explain(issue: v.BaseIssue<unknown>, root: unknown, rootPath: string): never {
  let schema = root as Walkable | undefined;
  let path = rootPath;
  for (const { key } of issue.path ?? []) {
    const entries = schema?.entries;
    if (entries && !Object.hasOwn(entries, String(key))) {
      unknownField(String(key), Object.keys(entries), path);
    }
    schema = unwrapped(entries ? entries[String(key)] : schema?.item);
    path = typeof key === "number" ? `${path}[${key}]` : fieldPath(path, String(key));
  }
  if (issue.input === undefined) refuse(path, `${path} is missing.`);
  if (issue.type === "picklist" && typeof issue.input === "string") {
    const choices = (schema?.options ?? []).map(String);
    refuse(path, `${path} is not one of the choices. ${suggestion(issue.input, choices)}`);
  }
  const wanted = issue.kind === "schema" ? `of the type ${issue.expected}` : issue.expected;
  return expected(wanted ?? issue.type, issue.input, path);
}

/** A copy without the fields that are undefined, as a link or a file would give it back. */
function withoutUndefined(value: unknown, depth = 0): unknown {
  if (!isRecord(value) || depth > 4) return value;
  const defined = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(defined.map(([key, each]) => [key, withoutUndefined(each, depth + 1)]));
}

function readBySchema<T>(schema: v.GenericSchema<unknown, T>, value: unknown, path: string): T {
  if (!isRecord(value)) expected("an object", value, path);
  const result = v.safeParse(schema, withoutUndefined(value), { abortEarly: true });
  return result.success ? result.output : explain(result.issues[0], schema, path);
}

export const readView = (value: unknown, path: string): View =>
  readBySchema(viewSchema, value, path);
export const readSweep = (value: unknown, path: string): Sweep =>
  readBySchema(sweepSchema, value, path);
