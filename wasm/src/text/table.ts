import { type Digits, type Given, intervalText } from "./digits.ts";
import { printable } from "./words.ts";

/** A number is written with every digit. Pass text, from digits.ts, for fewer. Null is a gap. */
export type Cell = string | number | null;

export interface Table<Entry = Cell> {
  readonly title?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Entry[])[];
}

/** A cell, or a number from formatInterval or formatGiven. */
export type Entry = Cell | Digits | Given;

const isWritten = (entry: Entry | undefined): entry is Digits | Given =>
  typeof entry === "object" && entry !== null;

export const isInterval = (entry: Entry | undefined): entry is Digits =>
  isWritten(entry) && "error" in entry;

const NUMBER = /^(≈ )?([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([-+]?\d+))?$/;

export function textOf(cell: Entry): string {
  if (isWritten(cell)) return isInterval(cell) ? intervalText(cell) : cell.text;
  return cell === null || Number.isNaN(cell) ? "" : String(cell);
}

/** Each column of numbers with errors gets a column for those, after all the others. */
function withErrorColumns({ columns, rows }: Table<Entry>): Table {
  const measured = [...columns.keys()].filter((k) => rows.some((row) => isInterval(row[k])));
  return {
    columns: [...columns, ...measured.map((k) => `${columns[k]} error`)],
    rows: rows.map((row) => [
      ...row.map((cell) => (isWritten(cell) ? cell.number : cell)),
      ...measured.map((k) => row[k]).map((cell) => (isInterval(cell) ? cell.error : null)),
    ]),
  };
}

function csvCell(cell: Cell): string {
  const text = textOf(cell);
  // A spreadsheet runs a cell that starts like a formula; an apostrophe keeps it text.
  const runs = typeof cell === "string" && /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text);
  const safe = runs && !NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The header and the rows, without the title. */
export function toCsv(table: Table<Entry>): string {
  const { columns, rows } = withErrorColumns(table);
  return [columns, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");
}

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const MATH = {
  ...Object.fromEntries(
    GREEK.split(" ").map((name, index) => [
      String.fromCodePoint(0x3b1 + index),
      name === "o" ? name : `\\${name}`,
    ]),
  ),
  Γ: "\\Gamma",
  Δ: "\\Delta",
  Θ: "\\Theta",
  Λ: "\\Lambda",
  Π: "\\Pi",
  Σ: "\\Sigma",
  Φ: "\\Phi",
  Ψ: "\\Psi",
  Ω: "\\Omega",
  "−": "-",
  "≈": "\\approx",
  "±": "\\pm",
  "∂": "\\partial",
  "∇": "\\nabla",
  "≤": "\\le",
  "≥": "\\ge",
  "∞": "\\infty",
  "√": "\\surd",
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `_${digit}`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit) => [sign, `^${digit}`])),
  "⁻": "^-",
};
const LATEX = new Map([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  // In braces, so that the \\ that ends the row before does not take them as its options.
  ...[..."[]*"].map((sign) => [sign, `{${sign}}`] as const),
  ...Object.entries(MATH).map(([sign, math]) => [sign, `$${math}$`] as const),
  ["\\", "\\textbackslash{}"],
  ["^", "\\textasciicircum{}"],
  ["~", "\\textasciitilde{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
]);

/** Text that LaTeX prints as it stands, on one line. */
export function escapeLatex(text: string): string {
  return Array.from(printable(text), (sign) => LATEX.get(sign) ?? sign).join("");
}

function latexNumber(text: string): string | undefined {
  const [, about, mantissa, exponent] = NUMBER.exec(text) ?? [];
  const power = exponent ? ` \\times 10^{${Number(exponent)}}` : "";
  return mantissa && `${about ? "\\approx " : ""}${mantissa}${power}`;
}

function latexCell(cell: Entry): string {
  const text = textOf(cell);
  const numbers = (isInterval(cell) ? text.split(" ± ") : [text]).map(latexNumber);
  return numbers.every(Boolean) ? `$${numbers.join(" \\pm ")}$` : escapeLatex(text);
}

/** A `tabular` that needs no package. The title is a comment above it. */
export function toLatex({ title, columns, rows }: Table<Entry>): string {
  const line = (cells: readonly string[]) => `  ${cells.join(" & ")} \\\\`;
  return [
    ...(title ? [`% ${escapeLatex(title)}`] : []),
    `\\begin{tabular}{${"l".repeat(columns.length)}}`,
    "  \\hline",
    line(columns.map(escapeLatex)),
    "  \\hline",
    ...rows.map((row) => line(row.map(latexCell))),
    "  \\hline",
    "\\end{tabular}\n",
  ].join("\n");
}

/** Aligned columns for a terminal, under the title. */
export function toText({ title, columns, rows }: Table<Entry>): string {
  const lines = [columns, ...rows].map((row) => row.map((cell) => printable(textOf(cell))));
  const widths = columns.map((_, column) =>
    lines.reduce((width, line) => Math.max(width, Math.min(60, line[column]?.length ?? 0)), 0),
  );
  const aligned = lines.map((line) =>
    line.map((text, column) => text.padEnd(widths[column] ?? 0)).join("  "),
  );
  return [...(title ? [printable(title)] : []), ...aligned]
    .map((line) => `${line.trimEnd()}\n`)
    .join("");
}
