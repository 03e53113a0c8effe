import { METHOD_NAMES, methodPhrase } from "../../format/names.ts";
import { type Report, titled } from "../../plot/report.ts";
import { drawTable } from "../../plot/table.ts";
import type { Method } from "../../scene/types.ts";
import { formatError, formatSeconds } from "../../text/digits.ts";
import { counted, listed } from "../../text/words.ts";
import type { VerifyStudy } from "../verify.ts";
import { caveatsOf, intervalIn, noteOf, remarkOf, withFitColumn } from "./shared.ts";

/** As the start of a sentence. */
const namesOf = (methods: readonly Method[]) =>
  listed(methods.map(methodPhrase), "and").replace(/^./, (first) => first.toUpperCase());

export function verdictText({ verdict, digits, comparisons, rows }: VerifyStudy): string {
  if (verdict === "unchecked") return "Not checked: fewer than two methods gave a value.";
  if (verdict === "agree") {
    const solved = rows.filter(({ value }) => value !== null).map(({ method }) => method);
    const who = solved.length === 3 ? "All three methods" : namesOf(solved);
    return `${who} agree to ${counted(digits ?? 0, "digit")}, within their error estimates.`;
  }
  const quarrels = comparisons
    .filter(({ agree }) => !agree)
    .map(({ methods, difference, allowed }) => {
      const who = namesOf(methods);
      return `${who} differ by ${formatError(difference)}, but their estimates allow only ${formatError(allowed)}.`;
    });
  return `The methods DISAGREE. ${quarrels.join(" ")} Trust ${counted(digits ?? 0, "digit")} at most.`;
}

/** Why a method gave no value or a doubtful one, a sentence or two for each; then the caveats. */
export function verifyNotes(study: VerifyStudy): string[] {
  const remarks = study.rows.flatMap((row) => {
    const note = row.warnings.join(" ") || noteOf(row);
    return note ? remarkOf(row.method, note) : [];
  });
  return [...remarks, ...caveatsOf(study, study.rows)];
}

/** The most digits on which another method bears this one out. */
export function confirmedDigits({ comparisons }: VerifyStudy, method: Method): number | null {
  const own = comparisons.filter(({ methods }) => methods.includes(method));
  return own.length > 0 ? Math.max(...own.map(({ digits }) => digits)) : null;
}

export function verifyReport(study: VerifyStudy): Report {
  const title = titled("Verification", study);
  const values = {
    title,
    columns: ["Method", study.quantity, "Error", "Unknowns", "Time", "Digits agreed"],
    rows: study.rows.map((row) => [
      METHOD_NAMES[row.method],
      intervalIn(row)?.text ?? row.refusal?.code ?? null,
      intervalIn(row)?.error ?? null,
      row.unknowns,
      row.seconds === null ? null : formatSeconds(row.seconds),
      confirmedDigits(study, row.method),
    ]),
  };
  const table = withFitColumn(values, "Fitting error", study.rows);
  const data = () => ({
    columns: ["method", "value", "error", "converged", "unknowns", "seconds", "digits", "note"],
    rows: study.rows.map((row) => [
      ...[row.method, row.value, row.error, String(row.converged), row.unknowns, row.seconds],
      ...[confirmedDigits(study, row.method), noteOf(row)],
    ]),
  });
  return {
    title,
    caption: [verdictText(study), ...verifyNotes(study)].join(" "),
    plots: [],
    drawings: () => [drawTable(table)],
    table,
    data: () => withFitColumn(data(), "fitError", study.rows),
  };
}
