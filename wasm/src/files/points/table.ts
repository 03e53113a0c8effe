// A point list as a table: a point to a line, and a blank line between shapes.

import { tooManyEdges } from "../../limits.ts";
import { times } from "../../maths/complex.ts";
import { listed, quote } from "../../text/words.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { type Block, COMMAS, outlinesOf } from "./blocks.ts";
import { cellsOf, DecimalMarks } from "./cells.ts";
import { type Columns, columnsOf } from "./columns.ts";
import { type Entry, entryOf, isBreak, type Outline, refusePoints } from "./entries.ts";

export interface Line {
  readonly number: number;
  readonly text: string;
  readonly comment: string;
}

const MOST_CELLS = 200_000;
const STARTS_AS_NUMBER = /^[-+(]*(\.?\d|inf|nan)/i;
/** What MATLAB prints around the numbers of a variable. */
const SCALE = /^\s*(1(?:\.0*)?e[-+]\d+)\s*\*\s*$/;
const CONTINUATION = /^\s*Columns? \d+/;

class TableReader {
  readonly blocks: Block[] = [];
  private block?: Block;
  private columns?: Columns;
  private shape?: string;
  private open = false;
  private scale = 1;
  /** A line of text straight after points, which is harmless only if no points follow it. */
  private intruder?: Line;

  constructor(
    private readonly marks: DecimalMarks,
    private readonly drawing: Drawing,
  ) {}

  read(line: Line, cells: readonly string[]) {
    const { text, comment } = line;
    if (/^\W*slit\W*$/i.test(text.trim() || comment)) {
      this.endBlock();
      this.open = true;
    } else if (cells.length === 0 && comment) {
      if (!this.block) this.header(cellsOf(comment), comment);
    } else if (cells.every((cell) => !cell || isBreak(cell))) this.endBlock();
    else if (SCALE.test(text)) this.scale = Number(SCALE.exec(text)?.[1]);
    else if (!/^[-=_+|:\s]+$/.test(text) && !this.points(line, cells)) this.words(line, cells);
  }

  private endBlock() {
    this.block = undefined;
    this.intruder = undefined;
  }

  private header(cells: readonly string[], text: string): boolean {
    const columns = columnsOf(cells, text);
    this.columns = columns ?? this.columns;
    return columns !== undefined;
  }

  private entries(cells: readonly string[], line: number): Entry[] | undefined {
    const entries = cells.map((cell) =>
      // Accountants write a negative number in brackets.
      /^\([\d.,]+\)$/.test(cell) ? undefined : entryOf(this.marks.plain(cell, line)),
    );
    return entries.every((entry) => entry !== undefined) ? entries : undefined;
  }

  /** The cells that the header names, in the order x, y, bulge. */
  private chosen(cells: readonly string[]): string[] | undefined {
    if (!this.columns) return undefined;
    const { x, y, bulge, count } = this.columns;
    const fits = cells.length <= count && cells.length > Math.max(x, y);
    if (!fits) return undefined;
    const point = [cells[x] ?? "", cells[y] ?? ""];
    return bulge === undefined ? point : [...point, cells[bulge] || "0"];
  }

  private points({ number: line, text }: Line, cells: readonly string[]): boolean {
    const chosen = this.chosen(cells);
    const margin = cells.findIndex((cell) => cell);
    const entries = this.entries(chosen ?? cells.slice(margin), line);
    if (!entries || (!/\d|pi/.test(text) && cells.length > 1)) return false;
    const surplus = cells.length > (this.columns?.count ?? Infinity);
    if (surplus && /^[^.;\s]*\d,\d[^.;\s]*$/.test(text.trim().slice(0, 200))) {
      refusePoints(line, `it has more columns than the header. ${COMMAS}`);
    }
    if (this.intruder) {
      const reason = `${quote(this.intruder.text.trim())} is not a point. Mend it, or put a blank line before it if it starts a new shape`;
      refusePoints(this.intruder.number, reason);
    }
    if (!chosen && this.block && margin !== this.block.margin) {
      refusePoints(
        line,
        "its numbers are not in the same columns as those above. Fill the empty cell",
      );
    }
    if (chosen && this.columns) this.follow(this.columns, cells, line);
    if (!this.block) {
      this.block = { rows: [], open: this.open, margin };
      this.blocks.push(this.block);
      this.open = false;
    }
    const [first, ...rest] = entries.map((each) => ({
      ...each,
      value: times(each.value, this.scale),
    }));
    if (first) this.block.rows.push({ line, entries: [first, ...rest], surplus });
    return true;
  }

  private follow(columns: Columns, cells: readonly string[], line: number) {
    if (columns.doubtful && this.entries(cells.slice(2), line)?.some(({ value }) => value[0])) {
      const reason = `the column ${quote(columns.doubtful)} may or may not hold bulges. Name it "bulge", or remove it`;
      refusePoints(line, reason);
    }
    if (columns.unused.length > 0 && cells.length === columns.count) {
      const names = columns.unused.slice(0, 8).map((name) => quote(name));
      this.drawing.note(`Ignored the columns ${listed(names, "and")}.`);
    }
    const shape = columns.shape === undefined ? undefined : cells[columns.shape] || this.shape;
    if (shape !== this.shape) this.endBlock();
    this.shape = shape;
  }

  private words(line: Line, cells: readonly string[]) {
    const first = cells.find((cell) => cell) ?? "";
    const numbers = cells.filter((cell) => STARTS_AS_NUMBER.test(cell)).length;
    const mostly = numbers > 0 && cells.length <= 4 && cells.length - numbers <= 1;
    // "Plate 1" is a title, but "n/a;1" is a point that has lost a number.
    const inColumns =
      /[,;\t]\s*"?[-+.\d]/.test(line.text) && entryOf(cells.at(-1)?.replace(",", ".") ?? "");
    const lost = inColumns || /^(n\/a|na|null|none|[-?])$/i.test(first);
    if (mostly && (numbers > 1 || lost || STARTS_AS_NUMBER.test(first))) {
      const wrong = cells.find((cell) => !this.entries([cell], line.number)) ?? "";
      const reason = wrong
        ? `${quote(wrong)} is not a finite number. Write x and y on each line; any other column needs a header that names them`
        : "a cell is empty. Give both x and y";
      refusePoints(line.number, reason);
    }
    if (this.header(cells, line.text)) this.endBlock();
    else {
      if (line.text.trimEnd().endsWith("=")) [this.scale, this.block] = [1, undefined];
      if (this.block) this.intruder ??= line;
      this.drawing.skipText(line.text.trim());
    }
  }
}

/** MATLAB prints a long row in parts, each under a line that numbers its columns. */
function rejoined(lines: readonly Line[]): Line[] {
  const result: { number: number; text: string; comment: string }[] = [];
  let [first, row] = [0, -1];
  for (const line of lines) {
    if (CONTINUATION.test(line.text)) {
      if (/^\s*Columns? 1\b/.test(line.text)) first = result.length;
      row = first;
    } else if (row < 0 || /=\s*$|^>>/.test(line.text)) {
      row = -1;
      result.push(line);
    } else if (line.text.trim()) {
      const text = `${result[row]?.text ?? ""} ${line.text}`;
      result[row++] = { ...line, text };
    }
  }
  return result;
}

export function tableOutlines(given: readonly Line[], drawing: Drawing): Outline[] {
  const lines = rejoined(given);
  let count = 0;
  const cells = lines.map(({ text }) => {
    const row = cellsOf(text);
    count += row.length;
    if (count > MOST_CELLS) throw tooManyEdges();
    return row;
  });
  const semicolons = lines.some(({ text }) => /[\d"];\s*"?[-+\d]/.test(text));
  const reader = new TableReader(new DecimalMarks(cells.flat(), semicolons), drawing);
  for (const [k, line] of lines.entries()) reader.read(line, cells[k] ?? []);
  return outlinesOf(reader.blocks, drawing);
}
