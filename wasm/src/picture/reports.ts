// The peaks and the field along a line as tables and plots, for the page and the command line alike.

import type { PlateNames, ResultTable } from "../format/result-tables.ts";
import { boundsOfPoints, sizeOfBounds } from "../maths/arcs.ts";
import { abs, distance, subtract, times } from "../maths/complex.ts";
import { type Report, titled } from "../plot/report.ts";
import type { Plot, Series } from "../plot/types.ts";
import type { XY } from "../scene/types.ts";
import {
  formatAlone,
  formatError,
  formatGiven,
  formatInterval,
  givenText,
  intervalText,
  type Measure,
} from "../text/digits.ts";
import type { Cell, Table } from "../text/table.ts";
import type { PeakField } from "./peaks.ts";
import type { ProfilePoint } from "./profile.ts";
import { isResolved } from "./view.ts";

const PLACE_DIGITS = 5;
const MOST_OFFSET = 8;
/** A place that is known no better than this share of its coordinates is given with its error. */
const VAGUE = 0.005;
/** Of a line's points, about this many go into a table for people. */
const TABLE_ROWS = 21;

const pointText = (at: XY, most?: number) => `(${at.map((x) => givenText(x, most)).join(", ")})`;

/** `size` is that of the scene, or less: one that lies far from the origin needs more digits. */
function placeText(peak: PeakField, size: number): string {
  const { placeError: error, others, corners, uniform } = peak;
  // A rounding below a power of ten would cost a digit.
  const at = peak.at.map((x) => Number(givenText(x))) as [number, number];
  if (uniform) return "the same all along";
  if (!isResolved(peak)) return "not resolved";
  const offset = size > 0 ? Math.floor(Math.log10(abs(at) / size)) : 0;
  const most = PLACE_DIGITS + Math.min(Math.max(offset, 0), MOST_OFFSET);
  // Every sharp corner is a peak. Of maxima that tie within their errors, only one need be.
  const more = others.length > 0 ? ` ${corners > 0 ? "and" : "or"} ${others.length} more` : "";
  if (error > VAGUE * abs(at)) {
    const rough = at.map((x) => (Math.abs(x) < VAGUE * error ? 0 : x)) as [number, number];
    return `within ${givenText(Number(formatError(1.02 * error)))} of ${pointText(rough, PLACE_DIGITS)}${more}`;
  }
  const parts = at.map((value) => formatAlone({ value, error, scale: abs(at) }, most));
  return `${corners > 0 ? "at the corner " : ""}(${parts.join(", ")})${more}`;
}

export function peakTable(peaks: readonly PeakField[], nameOf: PlateNames): ResultTable {
  const size = sizeOfBounds(boundsOfPoints(peaks.flatMap(({ at, others }) => [at, ...others])));
  const rows = peaks.map((peak, k) => {
    const { plate, potential, strength: value, error, corners } = peak;
    const shared = peaks[k - 1]?.plate === plate || peaks[k + 1]?.plate === plate;
    const held =
      potential === "floating"
        ? potential
        : `u = ${formatGiven(potential).text}`.replace("= ≈", "≈");
    const name = `${plate === null ? "Boundary" : nameOf(plate)}${shared ? `, ${held}` : ""}`;
    return [
      name,
      corners > 0 ? "infinite" : formatInterval({ value, error }),
      placeText(peak, size),
    ];
  });
  return { title: "Peak field", columns: ["Conductor", "|E|", "Where"], rows };
}

/** For programs: every digit, under column names that do not change. */
export function peakData(peaks: readonly PeakField[]): Table {
  return {
    columns: ["plate", "potential", "strength", "error", "x", "y", "place_error", "corners"],
    rows: peaks.map(({ plate, potential, strength, error, at, placeError, corners }) => [
      plate ?? "boundary",
      potential,
      strength,
      error,
      ...at,
      placeError,
      corners,
    ]),
  };
}

export interface ProfileSubject {
  readonly points: readonly ProfilePoint[];
  /** The field is this times ∇u. */
  readonly sign: 1 | -1;
  readonly title?: string;
}

export function profileReport({ points, sign, title }: ProfileSubject): Report {
  const [from = [0, 0], to = [1, 0]] = [points[0]?.at, points.at(-1)?.at];
  const length = distance(from, to);
  const [alongX, alongY] = times(subtract(to, from), sign / length);
  const rows = points.map(({ distance: s, at, potential, error, gradient, gradientError }) => {
    const field = (value: number | null) =>
      value === null || !gradient
        ? undefined
        : { value, error: gradientError, scale: abs(gradient) };
    return {
      s,
      at,
      u: potential === null ? undefined : { value: potential, error },
      strength: field(gradient && abs(gradient)),
      along: field(gradient && gradient[0] * alongX + gradient[1] * alongY),
    };
  });
  const text = (measure?: Measure) => (measure ? intervalText(formatInterval(measure)) : null);
  const series = (key: "u" | "strength" | "along", look: Omit<Series, "data">): Series => ({
    ...look,
    data: rows.map((row) => ({
      x: row.s,
      y: row[key]?.value ?? null,
      tip: row[key] && [`At ${pointText(row.at, 6)}`, `${look.name}: ${text(row[key])}`],
    })),
  });
  const x = { label: "Distance from A", include: [0, length] };
  const plots: Plot[] = [
    {
      title: "Potential along the line",
      x,
      y: { label: "Potential u" },
      series: [series("u", { name: "u", color: "series1", line: "solid" })],
    },
    {
      title: "Field along the line",
      x,
      y: { label: "Field", include: [0] },
      series: [
        series("strength", { name: "|E|", color: "series2", line: "solid" }),
        series("along", { name: "E from A towards B", color: "series3", line: "dashed" }),
      ],
    },
  ];
  // Rows at round fractions of the line where it has them, so that no point on a surface is among them.
  const steps = (s: number) => ((TABLE_ROWS - 1) * s) / length;
  const round = rows.filter(({ s }) => Math.abs(steps(s) - Math.round(steps(s))) < 1e-14);
  const listed = rows.length > 2 * TABLE_ROWS && round.length >= TABLE_ROWS ? round : rows;
  const name = titled("Field along a line", { title });
  return {
    title: name,
    caption: `From A = ${pointText(from)} to B = ${pointText(to)}. E = ${sign < 0 ? "−" : ""}∇u.`,
    plots,
    table: {
      title: name,
      columns: ["Distance", "u", "|E|", "E towards B"],
      rows: listed.map(({ s, u, strength, along }) => [
        givenText(s, 6),
        ...[u, strength, along].map(text),
      ]),
    },
    data: () => ({
      columns: ["distance", "x", "y", "u", "u_error", "Ex", "Ey", "strength", "field_error"],
      rows: points.map(({ distance: s, at, potential, error, gradient, gradientError }): Cell[] => [
        s,
        ...at,
        potential,
        error,
        ...(gradient ? [...times(gradient, sign), abs(gradient)] : [null, null, null]),
        gradientError,
      ]),
    }),
  };
}
