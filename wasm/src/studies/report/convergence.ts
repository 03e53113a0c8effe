import { extent, range } from "d3-array";
import { grouped } from "../../limits.ts";
import { type Report, titled } from "../../plot/report.ts";
import type { Axis, Plot, Series } from "../../plot/types.ts";
import type { Method } from "../../scene/types.ts";
import { formatError, formatInterval, formatSeconds, intervalText } from "../../text/digits.ts";
import {
  type ConvergencePoint,
  type ConvergenceSeries,
  type ConvergenceStudy,
  type Reference,
  rounding,
} from "../convergence.ts";
import { type Fit, fittedError } from "../fit.ts";
import { caveatsOf, METHOD_LOOKS, type ReportView } from "./shared.ts";

interface Abscissa extends Axis {
  readonly of: (point: Pick<ConvergencePoint, "unknowns" | "seconds">) => number;
}

const LOG_UNKNOWNS: Abscissa = { label: "Unknowns N", log: true, of: (p) => p.unknowns };
const TIME: Abscissa = { label: "Time (s)", log: true, of: (p) => Math.max(p.seconds, 1e-4) };
/** For a method alone, the axis on which its errors fall along a straight line. */
const OWN_AXES: Readonly<Record<Method, Abscissa>> = {
  panel: { label: "Unknowns N", of: (p) => p.unknowns },
  trapezoid: LOG_UNKNOWNS,
  fem: { label: "Cube root of the unknowns N", of: (p) => Math.cbrt(p.unknowns) },
};
const NEAR_ROUNDING = 1e-12;
const SIZES: Readonly<Record<Method, string>> = { panel: "order", trapezoid: "n =", fem: "p =" };

export function rateText({ law, rate }: Fit): string {
  if (law === "power") return `order ${rate.toFixed(2)}`;
  return `exp(−${rate.toPrecision(2)} ${law === "exponential" ? "N" : "∛N"})`;
}

/** Leaves out the lowest degrees, for which no estimator is meant. */
export function effectivityText({ points }: ConvergenceSeries): string | null {
  const [low, high] = extent(points, (point) => (point.size > 1 ? point.effectivity : undefined));
  return low === undefined ? null : `${low.toFixed(2)} to ${high.toFixed(2)}`;
}

export function referenceText({ reference }: ConvergenceStudy): string {
  return `Errors are measured from ${intervalText(formatInterval(reference))}, ${reference.source}.`;
}

function errorSeries(
  { method, points }: ConvergenceSeries,
  x: Abscissa,
  reference: Reference,
): Series {
  const floor = reference.error;
  // Near rounding the estimate is mostly margin, and the distances below it still show the fall.
  const least =
    floor > NEAR_ROUNDING * Math.abs(reference.value) ? floor : rounding(reference.value);
  const look = METHOD_LOOKS[method];
  const data = points.map((point) => {
    const { unknowns, size, value, error, seconds, resolved, effectivity } = point;
    const interval = formatInterval({ value, error: error + floor });
    const tip = [
      `${look.name}, ${SIZES[method]} ${size}`,
      `Value ${intervalText(interval)}`,
      ...(resolved ? [] : ["Too close to the reference to be measured"]),
      `${grouped(unknowns)} unknowns, ${formatSeconds(seconds)}`,
      ...(effectivity ? [`Effectivity ${effectivity.toFixed(2)}`] : []),
    ];
    return { x: x.of(point), y: Math.max(error, least), hollow: !resolved, tip };
  });
  return { ...look, line: "solid", data };
}

function fitSeries({ fit, method }: ConvergenceSeries, x: Abscissa, alone: boolean): Series[] {
  if (!fit || x === TIME || (!alone && fit.law !== "power")) return [];
  const data = range(-6, 31).map((k) => {
    const unknowns = fit.from * (fit.to / fit.from) ** (k / 24);
    return { x: x.of({ unknowns, seconds: 0 }), y: fittedError(fit, unknowns) };
  });
  const name = `${alone ? "Fit" : `${METHOD_LOOKS[method].name}, fit`}: ${rateText(fit)}`;
  return [{ name, color: "series5", line: "dashed", clipped: true, data }];
}

function estimateSeries({ method, points }: ConvergenceSeries, x: Abscissa): Series[] {
  if (method !== "fem") return [];
  const looks = [
    ["estimate", { name: "Auxiliary-space estimate", color: "series4", marker: "ring" }],
    ["reciprocalError", { name: "Reciprocal error", color: "series1", marker: "circle" }],
  ] as const;
  return looks.flatMap(([field, look]) => {
    const data = points.flatMap((point) => {
      const y = point[field];
      return y
        ? { x: x.of(point), y, tip: [`${look.name}, p = ${point.size}`, formatError(y)] }
        : [];
    });
    return data.length > 0 ? { ...look, line: "dotted" as const, data } : [];
  });
}

const unresolved = (series: readonly ConvergenceSeries[]): boolean =>
  series.some(({ points }) => points.some(({ resolved }) => !resolved));

function plotOf(study: ConvergenceStudy, { against }: ReportView): Plot {
  const { reference } = study;
  const shown = study.series.filter(({ points, refusal }) => points.length > 0 || !refusal);
  const alone = shown.length === 1 ? shown[0] : undefined;
  const own = alone ? OWN_AXES[alone.method] : LOG_UNKNOWNS;
  const x = against === "time" ? TIME : own;
  const floor = { name: "Reference's error", color: "axis", line: "dotted" } as const;
  return {
    title: "Convergence",
    x: { label: x.label, log: x.log },
    y: { label: "Absolute error", log: true },
    series: [
      ...shown.map((series) => errorSeries(series, x, reference)),
      ...(alone ? estimateSeries(alone, x) : []),
      ...shown.flatMap((series) => fitSeries(series, x, alone !== undefined)),
    ],
    levels: unresolved(shown) ? [{ ...floor, y: reference.error }] : [],
  };
}

export function convergenceReport(study: ConvergenceStudy, view: ReportView = {}): Report {
  const { reference, series } = study;
  const rows = series.map((each) => {
    const { method, fit, points, refusal } = each;
    const last = points.at(-1);
    const bound = last && formatError(last.resolved ? last.error : last.error + reference.error);
    return [
      METHOD_LOOKS[method].name,
      fit ? rateText(fit) : null,
      last?.unknowns ?? null,
      last ? `${last.resolved ? "" : "≤ "}${bound}` : refusal ? "refused" : null,
    ];
  });
  const effectivity = series.map(effectivityText).find(Boolean);
  const caption = [
    referenceText(study),
    ...(unresolved(series) ? ["A hollow point is too close to that to be measured."] : []),
    ...(effectivity
      ? [`The effectivity index of the finite elements' estimate is ${effectivity}.`]
      : []),
    ...caveatsOf(study),
  ];
  const title = titled("Convergence", study);
  return {
    title,
    caption: caption.join(" "),
    plots: [plotOf(study, view)],
    table: { title, columns: ["Method", "Fitted rate", "Unknowns", "Last error"], rows },
    data: () => ({
      columns: ["method", "size", "unknowns", "seconds", "value", "error", "estimate"].concat([
        "reciprocalError",
        "effectivity",
        "reference",
        "referenceError",
      ]),
      rows: series.flatMap(({ method, points }) =>
        points.map((p) => [
          ...[method, p.size, p.unknowns, p.seconds, p.value, p.error, p.estimate ?? null],
          ...[p.reciprocalError ?? null, p.effectivity ?? null, reference.value, reference.error],
        ]),
      ),
    }),
  };
}
