// What the studies' reports share.

import { inPlainWords, METHOD_NAMES } from "../../format/names.ts";
import { fitText } from "../../format/result-tables.ts";
import type { Look } from "../../plot/types.ts";
import type { StudyView } from "../../scene/description/view.ts";
import type { Method, XY } from "../../scene/types.ts";
import {
  backedDigits,
  formatError,
  formatInterval,
  formatValue,
  significant,
} from "../../text/digits.ts";
import type { Table } from "../../text/table.ts";
import type { Reading, StudyBase } from "../run.ts";

export interface ReportView extends Pick<StudyView, "against" | "shade"> {
  /** The swept parameter's present value. */
  readonly cursor?: number;
  /** Whether the points of a sweep can be chosen. */
  readonly choosing?: boolean;
}

export const METHOD_LOOKS: Readonly<Record<Method, Look>> = {
  panel: { name: METHOD_NAMES.panel, color: "series1", marker: "circle" },
  trapezoid: { name: METHOD_NAMES.trapezoid, color: "series2", marker: "square" },
  fem: { name: METHOD_NAMES.fem, color: "series3", marker: "triangle" },
};

/** For a value that stands without its error. */
export const valueText = ({ value, error, converged }: Reading): string | null =>
  value === null ? null : formatValue({ value, error, converged }).text;

/** For a value that stands beside its error. */
export const intervalIn = ({ value, error, converged }: Reading) =>
  value === null ? null : formatInterval({ value, error, converged });

export const errorText = (error: number | null | undefined): string | null =>
  error === null || error === undefined ? null : formatError(error);

/** A closed formula's value: twelve digits, unless its relative error leaves fewer. */
export const exactText = (value: number, rounding = 0): string =>
  significant(
    value,
    value === 0 ? 1 : Math.max(1, Math.min(12, backedDigits(value, rounding * value))),
  );

/** Why a reading is missing or doubtful; null if it is neither. */
export const noteOf = ({ refusal, converged }: Reading): string | null =>
  refusal ? inPlainWords(refusal.message) : converged ? null : "The tolerance was not met.";

/** Sentences on what a study's values are, where a reader could take them for something else. */
export function caveatsOf(study: StudyBase, readings: readonly Reading[] = []): string[] {
  const moved = Math.max(0, ...readings.map(({ fitError = 0 }) => fitError));
  return [
    study.rescaled && "The Dirichlet integral is the capacity times the square of the voltage.",
    study.fitted && "Each value, with its error, is that of the arcs, not of the file's curves.",
    moved > 0 && fitText(moved),
  ].filter((sentence) => typeof sentence === "string");
}

/** With a last column for how far the fit can move each row's value, if any curves were fitted. */
export function withFitColumn(table: Table, name: string, readings: readonly Reading[]): Table {
  if (!readings.some(({ fitError }) => fitError)) return table;
  const rows = table.rows.map((row, k) => [...row, errorText(readings[k]?.fitError)]);
  return { ...table, columns: [...table.columns, name], rows };
}

/** A method's remark, under its name unless it speaks of the method itself. */
export const remarkOf = (method: Method, text: string): string =>
  inPlainWords(/trapezoid|finite element/i.test(text) ? text : `${METHOD_NAMES[method]}: ${text}`);

/** As a formula that reads back: 0.1+0.3i. */
export function complexText([x, y]: XY, number: (part: number) => string = String): string {
  if (y === 0) return number(x);
  return `${x === 0 ? "" : number(x)}${x !== 0 && y > 0 ? "+" : ""}${number(y)}i`;
}
