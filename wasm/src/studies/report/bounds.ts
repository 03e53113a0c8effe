import { max, min } from "d3-array";
import { type Report, titled } from "../../plot/report.ts";
import type { Datum, Level, Look, Plot, Series } from "../../plot/types.ts";
import type { BoundsFamily, BoundsPoint, BoundsStudy } from "../bounds.ts";
import { exactText, noteOf, type ReportView, valueText } from "./shared.ts";
import { flawsOf, parameterAxis, sweepDatum } from "./sweep.ts";

type Plate = Omit<BoundsPoint, "at">;

const CAPACITY: Look = { name: "Capacity", color: "series1", marker: "circle" };
const BOUNDS = [
  ["upper", { name: "Upper bound", color: "series2", line: "solid" }],
  ["lower", { name: "Lower bound", color: "series3", line: "solid" }],
] as const;
const PERIMETER = { label: "Hyperbolic perimeter L" };
const VALUE = { label: "Capacity" };

const boundLines = ({ perimeter, upper, lower, rounding }: Plate): string[] =>
  Object.entries({ "Upper bound": upper, "Lower bound": lower, L: perimeter }).flatMap(
    ([name, value]) => (value ? `${name} ${exactText(value, rounding)}` : []),
  );

function boundSeries<P extends Pick<Plate, "upper" | "lower">>(
  plates: readonly P[],
  x: (plate: P) => number,
): Series[] {
  return BOUNDS.map(([field, look]) => ({
    ...look,
    data: plates.map((plate) => ({ x: x(plate), y: plate[field] ?? null })),
  })).filter(({ data }) => data.some(({ y }) => y !== null));
}

/** A disk that holds every plate, and a segment that none falls short of. */
function limitsOf(plates: readonly Plate[]): Level[] {
  const limits = [
    ["Disk", "dotted", max(plates, ({ disk }) => disk)],
    ["Segment", "dashed", min(plates, ({ segment }) => segment)],
  ] as const;
  const rounding = max(plates, (plate) => plate.rounding);
  return limits.flatMap(([name, line, y]) =>
    y && Number.isFinite(y)
      ? { name: `${name} ${exactText(y, rounding)}`, color: "series5", line, y }
      : [],
  );
}

function familyPlots(study: BoundsStudy, family: BoundsFamily, view: ReportView): Plot[] {
  const { parameter, points } = family;
  const levels = limitsOf(points);
  const datum = (point: BoundsPoint) => sweepDatum(point, parameter, view, boundLines(point));
  const perimeterOf = ({ perimeter }: Plate) => perimeter ?? Number.NaN;
  const byPerimeter = points.map((point): Datum => ({ ...datum(point), x: perimeterOf(point) }));
  return [
    {
      title: `Capacity against ${parameter}`,
      x: parameterAxis(family),
      y: VALUE,
      series: [
        { ...CAPACITY, line: "solid", data: points.map(datum) },
        ...boundSeries(points, ({ at }) => at),
      ],
      levels,
      cursor: view.cursor,
    },
    {
      title: "Capacity against the hyperbolic perimeter",
      x: PERIMETER,
      y: VALUE,
      series: [
        { ...CAPACITY, line: "solid", data: byPerimeter },
        ...boundSeries(points, perimeterOf),
      ],
      levels,
      cursor: view.cursor === undefined ? undefined : study.perimeter,
    },
  ];
}

function platePlot(study: BoundsStudy): Plot {
  const tip = [`Capacity ${valueText(study)}`, ...boundLines(study)];
  const curves = study.lower ? study.curves : study.curves.map((at) => ({ ...at, lower: null }));
  return {
    title: "Capacity and its bounds",
    x: PERIMETER,
    y: VALUE,
    series: [
      {
        ...CAPACITY,
        data: [{ x: study.perimeter, y: study.value, tip, hollow: !study.converged }],
      },
      ...boundSeries(curves, ({ perimeter }) => perimeter),
    ],
  };
}

export function boundsReport(study: BoundsStudy, view: ReportView = {}): Report {
  const { sweep, perimeter, upper, lower, rounding } = study;
  const caption = [
    "Of all plates with perimeter L, a disk has the most capacity.",
    lower
      ? "Of the convex ones, a geodesic segment has the least."
      : "The lower bound needs a plate that is convex in the hyperbolic metric, and this one is not.",
    ...(sweep ? flawsOf(sweep.points, sweep.parameter) : []),
  ];
  const cells = (plate: Plate) => [
    ...[
      plate.perimeter ?? null,
      plate.lower ?? null,
      plate.value,
      plate.upper ?? null,
      plate.error,
    ],
    ...[plate.segment ?? null, plate.disk ?? null, noteOf(plate)],
  ];
  const columns = ["perimeter", "lower", "value", "upper", "error", "segment", "disk", "note"];
  const title = titled("Hyperbolic bounds", study);
  return {
    title,
    caption: caption.join(" "),
    plots: sweep ? familyPlots(study, sweep, view) : [platePlot(study)],
    table: {
      title,
      columns: ["This plate", "Value"],
      rows: [
        ["Hyperbolic perimeter L", exactText(perimeter, rounding)],
        ["Upper bound", exactText(upper, rounding)],
        ["Capacity", valueText(study)],
        ["Lower bound", lower ? exactText(lower, rounding) : "not convex"],
      ],
    },
    data: () =>
      sweep
        ? {
            columns: [sweep.parameter, ...columns],
            rows: sweep.points.map((point) => [point.at, ...cells(point)]),
          }
        : { columns, rows: [cells(study)] },
  };
}
