import { extent } from "d3-array";
import { type Report, titled } from "../../plot/report.ts";
import type { Axis, Datum, Series } from "../../plot/types.ts";
import { formatAlone, formatError, formatGiven, intervalText } from "../../text/digits.ts";
import { counted } from "../../text/words.ts";
import type { Reading } from "../run.ts";
import type { SweepPlan, SweepStudy } from "../sweep.ts";
import {
  caveatsOf,
  exactText,
  intervalIn,
  noteOf,
  type ReportView,
  withFitColumn,
} from "./shared.ts";

type Point = Reading & { readonly at: number };

const settingText = (parameter: string, at: number) =>
  `${parameter} = ${formatGiven(at).text}`.replace("= ≈", "≈");

export const parameterAxis = ({ parameter, from, to, log }: SweepPlan): Axis => ({
  label: parameter,
  log,
  include: [from, to],
});

/** A point of a sweep as it is plotted. `more` adds to what hovering says of it. */
export function sweepDatum(
  point: Point,
  parameter: string,
  view: ReportView,
  more: string[],
): Datum {
  const { at, value, converged } = point;
  const interval = intervalIn(point);
  const tip = [
    settingText(parameter, at),
    interval && intervalText(interval),
    ...more,
    noteOf(point),
  ].filter((line) => line !== null);
  return { x: at, y: value, tip, hollow: !converged, ...(view.choosing && { choice: at }) };
}

/** A sentence for each kind of flaw among the points. */
export function flawsOf(points: readonly Point[], parameter: string): string[] {
  const gaps = points.filter(({ refusal }) => refusal);
  const rough = points.filter(({ refusal, converged }) => !refusal && !converged).length;
  const [first] = gaps;
  return [
    first &&
      `No value at ${counted(gaps.length, "point")}. At ${settingText(parameter, first.at)}: ${noteOf(first)}`,
    rough > 0 && `The tolerance was not met at ${counted(rough, "point")}.`,
  ].filter((sentence) => typeof sentence === "string");
}

export function sweepReport(study: SweepStudy, view: ReportView = {}): Report {
  const { parameter, quantity, points, overlay } = study;
  const data = points.map((point) => {
    const formula = point.overlay ?? undefined;
    const more = formula === undefined ? [] : [`Formula ${exactText(formula)}`];
    if (formula !== undefined && point.value !== null) {
      const error = point.error && point.error + 4 * Number.EPSILON * Math.abs(formula);
      const difference = { value: point.value - formula, error };
      more.push(`Difference ${formatAlone(difference, 2)}`);
    }
    return sweepDatum(point, parameter, view, more);
  });
  // The formula widens the axis to be seen, but a pole of it must not flatten the values.
  const [low = 0, high = 0] = extent(points, ({ value }) => value);
  const [least, most] = [Math.min(0, low) - (high - low) / 4, 1.5 * high];
  const series: Series[] = [
    { name: quantity, color: "series1", line: "solid", marker: "circle", data },
  ];
  if (overlay) {
    // A leap across the whole plot is a pole, and no part of the graph.
    const curve = overlay.curve.map(([x, y], k) => {
      const before = overlay.curve[k - 1]?.[1] ?? y;
      return { x, y: Math.min(y, before) < least && Math.max(y, before) > most ? null : y };
    });
    series.push({
      name: overlay.formula,
      color: "series2",
      line: "dashed",
      clipped: true,
      data: curve,
    });
  }
  const include = points.flatMap(({ value, overlay: y }) =>
    value !== null && typeof y === "number" && y >= least && y <= most ? y : [],
  );

  const relative = points.map(({ value, error }) => (value && error ? error / Math.abs(value) : 0));
  const worst = Math.max(0, ...relative);
  const summary = `${counted(points.length, "value")} of ${parameter}`;
  const accuracy = worst > 0 ? `, with relative errors of at most ${formatError(worst)}` : "";
  const title = titled(`${quantity} against ${parameter}`, {});
  const overlaid = <T>(cell: T): T[] => (overlay ? [cell] : []);
  const table = {
    title,
    columns: [parameter, quantity, "Error", ...overlaid(overlay?.formula ?? "")],
    rows: points.map((point) => [
      ...[formatGiven(point.at).text, intervalIn(point)?.text ?? null],
      intervalIn(point)?.error ?? null,
      ...overlaid(typeof point.overlay === "number" ? exactText(point.overlay) : null),
    ]),
  };
  const numbers = () => ({
    columns: [parameter, "value", "error", "converged", ...overlaid("overlay"), "note"],
    rows: points.map((point) => [
      ...[point.at, point.value, point.error, String(point.converged)],
      ...[...overlaid(point.overlay ?? null), noteOf(point)],
    ]),
  });
  const remarks = [...flawsOf(points, parameter), ...caveatsOf(study, points)];
  return {
    title: study.title ? `${study.title}: ${title}` : title,
    caption: [`${summary}${accuracy}.`, ...remarks].join(" "),
    plots: [
      {
        title,
        x: parameterAxis(study),
        y: { label: quantity, include },
        series,
        cursor: view.cursor,
      },
    ],
    table: withFitColumn(table, "Fitting error", points),
    data: () => withFitColumn(numbers(), "fitError", points),
  };
}
