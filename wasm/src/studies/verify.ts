// Three unrelated methods on one scene: do they agree as closely as each claims to be right?
import { min } from "d3-array";
import type { Progress } from "../engine/types.ts";
import { METHODS } from "../scene/description/options.ts";
import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Method, Scene } from "../scene/types.ts";
import {
  checkStudyOptions,
  headingOf,
  type Reading,
  readingOf,
  refused,
  type StudyBase,
  type StudyOptions,
  type Workers,
  withoutOptions,
} from "./run.ts";

export interface VerifyRow extends Reading {
  readonly method: Method;
  readonly unknowns: number | null;
  readonly seconds: number | null;
  readonly warnings: readonly string[];
}

export interface Comparison {
  readonly methods: readonly [Method, Method];
  readonly difference: number;
  /** The sum of the two error estimates. */
  readonly allowed: number;
  /** The largest n for which the values differ by at most 10^-n of their size; 15 at most. */
  readonly digits: number;
  /** Whether the difference is within what is allowed. */
  readonly agree: boolean;
}

export interface VerifyStudy extends StudyBase {
  readonly study: "verify";
  /** One for each method that has finished. */
  readonly rows: readonly VerifyRow[];
  readonly comparisons: readonly Comparison[];
  /** "unchecked" while fewer than two methods have given a value. */
  readonly verdict: "agree" | "disagree" | "unchecked";
  /** Those on which all the values agree. */
  readonly digits: number | null;
  /** The method at work, while there is one. */
  readonly running?: Progress & { readonly method: Method };
}

export interface VerifyOptions extends StudyOptions<VerifyStudy> {
  /** Asked of all three. By default each has its own default tolerance. */
  readonly tolerance?: number;
}

export function agreeingDigits(a: number, b: number): number {
  const relative = a === b ? 0 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  return Math.max(0, Math.min(15, Math.floor(-Math.log10(relative)))) || 0;
}

export function judge(
  rows: readonly VerifyRow[],
): Pick<VerifyStudy, "rows" | "comparisons" | "verdict" | "digits"> {
  const comparisons = rows.flatMap((first, index) =>
    rows.slice(index + 1).flatMap((second): Comparison[] => {
      if (first.value === null || second.value === null) return [];
      const difference = Math.abs(first.value - second.value);
      const allowed = (first.error ?? 0) + (second.error ?? 0);
      const digits = agreeingDigits(first.value, second.value);
      const methods = [first.method, second.method] as const;
      return [{ methods, difference, allowed, digits, agree: difference <= allowed }];
    }),
  );
  const digits = min(comparisons, (comparison) => comparison.digits) ?? null;
  const verdict = comparisons.every(({ agree }) => agree) ? "agree" : "disagree";
  return { rows, comparisons, verdict: digits === null ? "unchecked" : verdict, digits };
}

/** The methods run one after another, so that their times can be compared. */
export async function runVerify(
  pool: Workers,
  input: Scene,
  options: VerifyOptions = {},
): Promise<VerifyStudy> {
  const scene = withoutOptions(restoreScene(input));
  checkStudyOptions(options, ["tolerance"], scene);
  const { parameters, tolerance, signal, onUpdate } = options;
  const heading = headingOf(scene, resolveScene(scene, parameters));
  await pool.run("check", { scene, parameters }, { signal });

  const rows: VerifyRow[] = [];
  const snapshot = (running?: VerifyStudy["running"]): VerifyStudy => {
    const progress = (rows.length + 0.99 * (running?.fraction ?? 0)) / METHODS.length;
    return {
      study: "verify",
      ...heading,
      progress,
      ...judge([...rows]),
      ...(running && { running }),
    };
  };
  for (const method of METHODS) {
    const onProgress = (progress: Progress) => onUpdate?.(snapshot({ ...progress, method }));
    onProgress({ stage: "Starting", fraction: 0, unknowns: 0 });
    try {
      const task = { scene, options: { method, tolerance, parameters } };
      const result = await pool.run("solve", task, { signal, onProgress });
      const { unknowns, seconds, warnings } = result;
      rows.push({ method, ...readingOf(result), unknowns, seconds, warnings });
    } catch (error) {
      rows.push({ method, ...refused(error), unknowns: null, seconds: null, warnings: [] });
    }
  }
  const study = snapshot();
  onUpdate?.(study);
  return study;
}
