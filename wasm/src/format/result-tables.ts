// A result as tables, for the page, the terminal, CSV and LaTeX alike.
import { formatError, formatGiven, formatInterval, type Measure } from "../text/digits.ts";
import type { Entry, Table } from "../text/table.ts";
import { lineConstants } from "./line.ts";
import { METHOD_NAMES } from "./names.ts";
import { headlineOf, isRescaled, measuresOf, type Outcome, quantityOf } from "./quantity.ts";

export type ResultTable = Table<Entry>;
export type PlateNames = (plate: number) => string;

function cell(measure: Measure | undefined, absent: string | null = null): Entry {
  if (!measure) return absent;
  // What has no error was given, as a conductor's potential is: 2.3, not 2.3 ± 1.8e-16.
  return { ...formatInterval(measure), ...(measure.error === 0 && { error: "0" }) };
}

/** Said beside the value of a scene whose curves were fitted with arcs. */
export const fitText = (fitError: number): string =>
  `The fit by arcs can move it by up to ${formatError(fitError)}.`;

/** Said of the numbers for which that is not known. */
export const ARCS_TEXT = "Charges, probes and the matrix are those of the arcs.";

export function valueTable(outcome: Outcome, title?: string): ResultTable {
  const { result, resolved } = outcome;
  const headline = headlineOf(outcome);
  const { number, text, error } = formatInterval(headline);
  const cells: [string, Entry][] = [
    [headline.quantity, { number, text }],
    ["Error estimate", error],
    ["Converged", result.converged ? "yes" : "no"],
    ["Method", METHOD_NAMES[result.method]],
    ["Unknowns", result.unknowns],
  ];
  if (headline.fitError) cells.push(["Fitting error", formatError(headline.fitError)]);
  if (isRescaled(resolved)) cells.push([quantityOf(resolved), formatInterval(result)]);
  return { title, columns: cells.map(([name]) => name), rows: [cells.map(([, entry]) => entry)] };
}

/** Each table has its first `most` rows, and the matrix as many columns. */
export function chargeTable(outcome: Outcome, nameOf: PlateNames, most = Infinity): ResultTable {
  const { plates, problem } = outcome.resolved;
  const { charge, potential } = measuresOf(outcome);
  const held = (k: number): Entry => {
    const [measure, role] = [potential(k), plates[k]?.potential];
    if (!measure) return role === "insulated" ? role : "mixed";
    return role === "floating" ? cell(measure) : formatGiven(measure.value, measure.scale);
  };
  const unlessLogarithmic = <T>(entry: T) => (problem === "logarithmic" ? [] : [entry]);
  return {
    title: "Charges",
    columns: ["Plate", ...unlessLogarithmic("Potential"), "Charge"],
    rows: outcome.result.plates
      .slice(0, most)
      .map((_, k) => [nameOf(k), ...unlessLogarithmic(held(k)), cell(charge(k))]),
  };
}

export function matrixTable(outcome: Outcome, nameOf: PlateNames, most = Infinity): ResultTable {
  const { matrix } = measuresOf(outcome);
  const names = (outcome.result.matrix ?? []).slice(0, most).map((_, k) => nameOf(k));
  const rows = names.map((name, i) => [name, ...names.map((_, j) => cell(matrix(i, j)))]);
  return { title: "Capacitance matrix", columns: ["Charge on", ...names], rows };
}

export function probeTable(outcome: Outcome, most = Infinity): ResultTable {
  const { probe, gradientX, gradientY, strength } = measuresOf(outcome);
  const rows = outcome.resolved.probes
    .slice(0, most)
    .map((at, k) => [
      k + 1,
      ...at.map((part) => formatGiven(part)),
      cell(probe(k), "outside"),
      ...[gradientX, gradientY, strength].map((part) => cell(part(k))),
    ]);
  const columns = ["Probe", "x", "y", "Potential", "∂u/∂x", "∂u/∂y", "|∇u|"];
  return { title: "Probes", columns, rows };
}

export function lineTable(outcome: Outcome, permittivity?: number): ResultTable {
  const rows = lineConstants(outcome, permittivity).map((constant) => [
    constant.name,
    formatInterval(constant),
    constant.unit,
  ]);
  return { title: "Transmission line", columns: ["Quantity", "Value", "Unit"], rows };
}
