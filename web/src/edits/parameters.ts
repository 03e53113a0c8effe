import {
  type ParameterRange,
  parameterNameFault,
  parameterRanges,
  type Scene,
} from "@lib/entries/scene.ts";
import { attempt } from "./numbers.ts";
import { patched, unlessEmpty } from "./parts.ts";
import { decadeOf, roundTo } from "./plane.ts";

export interface Slider {
  readonly name: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
}

/** The parameters that have a range, in plain numbers. */
export function slidersOf(scene: Scene): Slider[] {
  const ranges = Object.entries(attempt(() => parameterRanges(scene)) ?? {});
  return ranges.flatMap(([name, { value, min, max, step }]) =>
    min !== undefined && max !== undefined && min < max ? [{ name, value, min, max, step }] : [],
  );
}

export const notchOf = ({ min, max, step }: Slider): number => step ?? decadeOf((max - min) / 50);

export function parameterOf(scene: Scene, name: string): ParameterRange {
  const parameter = scene.parameters?.[name] ?? 0;
  return typeof parameter === "object" ? parameter : { value: parameter };
}

function withParameter(scene: Scene, name: string, range: ParameterRange): Scene {
  const parameter = Object.keys(range).length === 1 ? range.value : range;
  return { ...scene, parameters: { ...scene.parameters, [name]: parameter } };
}

/** A value outside the range widens it; a range that leaves the value out moves the value. */
export function setParameter(scene: Scene, name: string, change: Partial<ParameterRange>): Scene {
  const typed = patched(parameterOf(scene, name), change);
  const next = withParameter(scene, name, typed);
  const range = attempt(() => parameterRanges(next))?.[name];
  if (!range) return next;
  const { value, min = -Infinity, max = Infinity } = range;
  if (change.value === undefined && !(min < max)) {
    throw new Error("From must be less than To.");
  }
  if (value >= min && value <= max) return next;
  const end = value < min ? "min" : "max";
  const mend = change.value === undefined ? { value: range[end] } : { [end]: value };
  return withParameter(scene, name, patched(typed, mend));
}

/** A new parameter, with a slider from 0 to about twice its value. */
export function addParameter(scene: Scene, name: string, value = 1): Scene {
  const fault = parameterNameFault(name);
  if (fault) throw new Error(fault);
  if (Object.hasOwn(scene.parameters ?? {}, name)) throw new Error(`${name} exists already.`);
  const reach = Math.abs(value) || 1;
  const end = 2 * roundTo(reach, decadeOf(reach));
  return withParameter(scene, name, { value, min: value < 0 ? -end : 0, max: value < 0 ? 0 : end });
}

export function removeParameter(scene: Scene, name: string): Scene {
  return patched(scene, {
    parameters: unlessEmpty(patched(scene.parameters ?? {}, { [name]: undefined })),
    sweep: scene.sweep?.parameter === name ? undefined : scene.sweep,
  });
}
