// From the rows of numbers between two blank lines to shapes.

import { add } from "../../maths/complex.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { type Entry, nodesOfRows, type Outline, refusePoints, vertex } from "./entries.ts";

export interface Row {
  readonly line: number;
  readonly entries: readonly [Entry, ...Entry[]];
  /** Whether it has more cells than the header has names. */
  readonly surplus: boolean;
}

export interface Block {
  readonly rows: Row[];
  readonly open: boolean;
  /** How many empty columns come first. */
  readonly margin: number;
}

export const COMMAS = "If it has decimal commas, separate the columns with semicolons or tabs";

const isComplex = ({ entries }: Row) => entries.some((entry) => entry.complex);

function complexOutlines({ rows, open }: Block, drawing: Drawing): Outline[] {
  const outline = (nodes: Outline["nodes"], { line } = rows[0] as Row) => ({ nodes, line, open });
  const narrow = rows.length > 1 && rows.every(({ entries }) => entries.length <= 2);
  if (narrow && rows.every(({ entries }) => !entries[1]?.complex)) {
    return [outline(rows.map(({ entries: [z, bulge] }) => vertex(z.value, bulge?.value[0])))];
  }
  // "1 -2i" on each line.
  if (narrow && rows.every(({ entries: [x, y] }) => !y || (!x.complex && y.value[0] === 0))) {
    return [outline(rows.map(({ entries: [x, y] }) => vertex(add(x.value, y?.value ?? [0, 0]))))];
  }
  if (rows.length > 1) drawing.note("Each line of complex numbers was taken as one shape.");
  const nodesOf = ({ entries }: Row) => entries.map(({ value }) => vertex(value));
  return rows.map((row) => outline(nodesOf(row), row));
}

function realOutlines({ rows, open }: Block, drawing: Drawing): Outline[] {
  // A lone number before the points is their count, or a title such as a date.
  const counted = rows[0]?.entries.length === 1 && rows[1]?.entries.length !== 1;
  if (counted) drawing.note("A single number above the points of a shape was skipped.");
  const points = counted ? rows.slice(1) : rows;
  const [first] = points;
  if (!first) return [];

  const start = first.entries[0].value[0];
  const numbered = points.every((row, k) => row.surplus && row.entries[0].value[0] === start + k);
  if (numbered && points.length > 2) {
    const reason = "the first column seems to number the rows. Name it in the header, or remove it";
    refusePoints(first.line, reason);
  }
  const nodes = nodesOfRows(points.map(({ entries }) => entries.map(({ value }) => value[0])));
  if (nodes && nodes.length > points.length) drawing.note("Two long rows were taken as x and y.");
  if (nodes) return [{ nodes, line: first.line, open }];
  const { line, entries } = points.find((row) => ![2, 3].includes(row.entries.length)) as Row;
  if (entries.length === 1) refusePoints(line, "it has one number. A point is x y, or x y bulge");
  const reason = `it has ${entries.length} numbers, but a point is x y, or x y bulge. ${COMMAS}`;
  return refusePoints(line, reason);
}

/** In a file of complex numbers, a real one is a point of the axis, unless it is in a real table. */
export function outlinesOf(blocks: readonly Block[], drawing: Drawing): Outline[] {
  const complex = blocks.some(({ rows }) => rows.some(isComplex));
  return blocks.flatMap((block) => {
    const { rows } = block;
    const table = rows.length > 1 && rows.every((row) => row.entries.length > 1 && !isComplex(row));
    return (complex && !table ? complexOutlines : realOutlines)(block, drawing);
  });
}
