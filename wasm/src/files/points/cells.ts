// From a line of a table to its cells, whichever separator and decimal mark it has.

import { quote } from "../../text/words.ts";
import { refusePoints, splitAtSpaces } from "./entries.ts";

const QUOTED = /"((?:[^"]|""){0,500})"|“([^”]{0,100})”|(?<!\w)'([^',;]{0,100})'/g;
const STARTS_AS_NUMBER = /^[-+(]*[\d.,]/;
const GROUPED = /^[-+]?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\1\d{3}){0,9}(?:(?!\1)[.,]\d+)?$/;
/** 1,234 or 1.234: a decimal, or a whole number with its thousands marked. */
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Between numbers that something else separates, a comma is a decimal mark. */
function split(text: string): string[] {
  if (/[;|]/.test(text)) return text.split(/[;|]/);
  if (/\s,|,\s/.test(text)) return text.split(text.includes(".") ? "," : /\s,|,(?=\s)/);
  if (text.includes("\t")) {
    const whole = (cell: string) => GROUPED.test(cell) || !STARTS_AS_NUMBER.test(cell);
    const cells = text.split("\t").map((cell) => cell.trim());
    if (cells.filter((cell) => cell).length > 1) {
      return cells.flatMap((cell) => (whole(cell) ? cell : splitAtSpaces(cell)));
    }
  }
  // Thin spaces mark thousands, unless they are all that separates.
  const thin = /(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))/g;
  const words = splitAtSpaces(text.trim().includes(" ") ? text.replace(thin, "") : text);
  const numeric = words.length > 1 && words.every((word) => STARTS_AS_NUMBER.test(word));
  return text.includes(",") && !numeric ? text.split(",") : words;
}

/** Empty cells before the last are kept, so that columns stay in place. */
export function cellsOf(line: string): string[] {
  const quoted: string[] = [];
  // Quoted text is set aside, and its number kept between two private characters.
  let text = line.replace(QUOTED, (_, a, b, c) => `\ue000${quoted.push(a ?? b ?? c) - 1}\ue000`);
  let end = text.length;
  while (/[\s,;|]/.test(text[end - 1] ?? "")) end--;
  text = text.slice(0, end).replace(/^ *\|/, "");
  const inside = /^\s*[([{]([^([{]*)[)\]}]$/.exec(text)?.[1];
  if (inside && /[,;\s]/.test(inside)) text = inside;
  const restored = (cell: string) => cell.replace(/\ue000(\d+)\ue000/g, (_, k) => quoted[k] ?? "");
  return split(text).map((cell) => restored(cell).trim());
}

/** Settles whether a file's commas are decimal marks, from the numbers that leave no doubt. */
export class DecimalMarks {
  private readonly sure = new Set<string>();

  constructor(cells: Iterable<string>, semicolons: boolean) {
    let doubtfulPoint = false;
    for (const cell of cells) {
      if (!/^[-+\d.,'’\se]{1,60}$/i.test(cell)) continue;
      const mark = /([.,])[^.,]*$/.exec(cell)?.[1];
      if (EITHER.test(cell)) doubtfulPoint ||= mark === ".";
      else if (mark && cell.split(mark).length === 2) this.sure.add(mark);
    }
    // Semicolons are what a spreadsheet uses where the comma is taken.
    if (this.sure.size === 0 && semicolons && !doubtfulPoint) this.sure.add(",");
  }

  /** With a decimal point and no marks for thousands. */
  plain(cell: string, line: number): string {
    const mend = "Write every number with a decimal point, and with nothing between its thousands";
    if (EITHER.test(cell)) {
      const decimal = cell.includes(",")
        ? this.sure.has(",") && !this.sure.has(".")
        : !this.sure.has(",");
      if (decimal) return cell.replace(",", ".");
      refusePoints(line, `${quote(cell)} may be a decimal or have a thousands separator. ${mend}`);
    }
    const separator = GROUPED.exec(cell)?.[1];
    if (!separator && this.sure.has(".") && /^[-+]?\d+,\d+$/.test(cell)) {
      refusePoints(line, `${quote(cell)} has a comma where other numbers have a point. ${mend}`);
    }
    return (separator ? cell.replaceAll(separator, "") : cell).replace(/,(?=\d)/g, ".");
  }
}
