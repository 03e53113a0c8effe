// The structure of an ASCII DXF file. It is a sequence of groups, each a line with a code and a line
// with a value, and code 0 starts a record.

import { ArccapError } from "../../error.ts";
import type { XY } from "../../scene/types.ts";
import { quote } from "../../text/words.ts";
import { plainMinus } from "../text.ts";

export interface Group {
  readonly code: number;
  readonly value: string;
  /** Of the value. */
  readonly line: number;
}

/** Where a record is. Its groups are read when they are wanted, since most never are. */
export interface Place {
  readonly type: string;
  readonly position: number;
  readonly line: number;
}

export interface Sections {
  readonly entities: Place[];
  /** By name in capitals: the BLOCK record, and then the block's entities. */
  readonly blocks: Map<string, Place[]>;
  /** The names, in capitals, of the layers that are off or frozen. */
  readonly hiddenLayers: Set<string>;
}

const MOST_RECORDS = 500_000;
const MOST_GROUPS = 500_000;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export function refuseDxf(line: number, reason: string): never {
  throw new ArccapError("syntax", `The DXF cannot be read at line ${line}: ${reason}.`);
}

function tooMany(what: string): never {
  const message = `The DXF has more than 500,000 ${what}. Save only the outlines of the conductors.`;
  throw new ArccapError("limit", message);
}

class Scanner {
  constructor(
    private readonly text: string,
    public position: number,
    private line: number,
  ) {}

  private nextLine(): string | undefined {
    if (this.position >= this.text.length) return undefined;
    const found = this.text.indexOf("\n", this.position);
    const end = found < 0 ? this.text.length : found;
    const line = this.text.slice(this.position, end).trim();
    this.position = end + 1;
    this.line++;
    return line;
  }

  next(): Group | undefined {
    let code = this.nextLine();
    while (code === "") code = this.nextLine();
    if (code === undefined) return undefined;
    if (!/^-?\d{1,4}$/.test(code)) {
      const reason = `a group code should come here, not ${quote(code)}. A line may be missing or added; export the file again`;
      refuseDxf(this.line, reason);
    }
    let value = this.nextLine();
    // A text may be empty, but not a number or the type of a record.
    const number = Number(code);
    while (value === "" && (number === 0 || (number >= 10 && number < 100)))
      value = this.nextLine();
    return value === undefined ? undefined : { code: number, value, line: this.line };
  }
}

/** Some programs write the decimal comma of their locale. */
export function numberOf({ value, line }: Group): number {
  const text = NUMBER.test(value) ? value : plainMinus(value).replace(",", ".");
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  return refuseDxf(line, `${quote(value)} is not a finite number`);
}

export class DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly groups: Group[] = [];
  /** In characters. */
  readonly size: number;

  constructor(text: string, { type, position, line }: Place) {
    this.type = type;
    this.line = line;
    const scanner = new Scanner(text, position, line);
    for (let group = scanner.next(); group && group.code !== 0; group = scanner.next()) {
      if (this.groups.push(group) > MOST_GROUPS) tooMany("values in one entity");
    }
    this.size = scanner.position - position;
  }

  text(code: number): string {
    return this.groups.find((group) => group.code === code)?.value ?? "";
  }

  /** With no fallback, the group is required. */
  number(code: number, fallback?: number): number {
    const group = this.groups.find((each) => each.code === code);
    if (group) return numberOf(group);
    return fallback ?? refuseDxf(this.line, `this ${this.type} lacks its group ${code}`);
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(numberOf);
  }

  point(code: number, fallback?: number): XY {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  points(code: number): XY[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) refuseDxf(this.line, `a point of this ${this.type} is incomplete`);
    return xs.map((x, k) => [x, ys[k] as number]);
  }
}

export function sectionsOf(text: string): Sections {
  const sections: Sections = { entities: [], blocks: new Map(), hiddenLayers: new Set() };
  const scanner = new Scanner(text, 0, 0);
  let section: string | undefined;
  let block: Place[] | undefined;
  let [count, line, whole] = [0, 1, false];
  for (let group = scanner.next(); group; group = scanner.next()) {
    line = group.line;
    if (group.code === 2 && section === "") section = group.value.toUpperCase();
    if (group.code !== 0) continue;
    if (++count > MOST_RECORDS) tooMany("records");
    const place = { type: group.value.toUpperCase(), position: scanner.position, line };
    if (place.type === "EOF" || place.type === "ENDSEC") {
      whole ||= section === "ENTITIES" || place.type === "EOF";
      section = undefined;
      if (place.type === "EOF") break;
    } else if (place.type === "SECTION") section = "";
    else if (section === "ENTITIES") sections.entities.push(place);
    else if (section === "TABLES" && place.type === "LAYER") {
      const layer = new DxfRecord(text, place);
      const hidden = layer.number(62, 7) < 0 || layer.number(70, 0) & 1;
      if (hidden) sections.hiddenLayers.add(layer.text(2).toUpperCase());
    } else if (section === "BLOCKS" && place.type === "BLOCK") {
      block = [place];
      sections.blocks.set(new DxfRecord(text, place).text(2).toUpperCase(), block);
    } else if (place.type === "ENDBLK") block = undefined;
    else if (section === "BLOCKS") block?.push(place);
  }
  if (!whole || section === "BLOCKS") {
    refuseDxf(line, "the file ends before its entities do. It is cut short; export it again");
  }
  return sections;
}
