// Draws a list of points: a table, or the vectors of a script.

import { ArccapError } from "../../error.ts";
import { abs, cross, distance, dot, subtract } from "../../maths/complex.ts";
import type { ResolvedNode, XY } from "../../scene/types.ts";
import { type Drawing, ROUNDING } from "../drawing/drawing.ts";
import { plainMinus } from "../text.ts";
import { type Outline, refusePoints } from "./entries.ts";
import { type Line, tableOutlines } from "./table.ts";
import { vectorOutlines } from "./vectors.ts";

const MOST_LINES = 200_000;
/** Twice what 10,000 complex numbers take at full precision. */
const MOST_TEXT = 2_000_000;
/** Neither a spreadsheet's #N/A nor the sign in 50% starts one. */
const COMMENT = /#(?!N\/A|DIV\/0|[A-Z]+[!?])|(?<![^\s;,\]])[%!]|\/\//;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const narrow = (sign: string) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0);

function linesOf(text: string): Line[] {
  const tooLong = () =>
    new ArccapError("limit", "The point list is far longer than 10,000 edges need. Remove some.");
  const lines = text.split("\n", MOST_LINES + 1);
  if (lines.length > MOST_LINES) throw tooLong();
  let size = 0;
  return lines.map((whole, index) => {
    const start = whole.search(COMMENT);
    const code = start < 0 ? whole : whole.slice(0, start);
    size += code.length;
    if (size > MOST_TEXT) throw tooLong();
    const comment =
      start < 0 ? "" : ` ${whole.slice(start + 1, start + 200).replace(/^[#%/]+/, "")}`;
    const plain = plainMinus(code.replace(FULL_WIDTH, narrow)).replace(
      /[\u200b-\u200f\u2060\ufeff]/g,
      "",
    );
    // Long runs of blanks mean no more than short ones, and make patterns slow.
    const short = plain.replace(/ {3,}/g, "  ").replace(/(\s{64})\s+/g, "$1");
    return { number: index + 1, text: short, comment };
  });
}

/** Brackets make it a script, unless they only hold a unit in a header, or one point to a line. */
function isScript(lines: readonly Line[]): boolean {
  const opening = lines.filter(({ text }) => /(^|[=(*])\s?\s?[[{]/.test(text.trimStart()));
  const onePoint = /^\s*[[{][-+\d.eE]+([,;\s]+[-+\d.eE]+){1,2}\s*[\]}][,;\s]*$/;
  return opening.some(({ text }) => !onePoint.test(text) && !/^\s*\[[a-z ]+\]\s*$/i.test(text));
}

/** Points in one line enclose nothing, and if they go one way along it they are a slit. */
function isStraightRun(nodes: readonly ResolvedNode[]): boolean {
  const [start, end] = [nodes[0]?.at as XY, nodes.at(-1)?.at as XY];
  const chord = subtract(end, start);
  return nodes.every(({ at, bulge }, k) => {
    const onward = dot(subtract(at, nodes[k - 1]?.at ?? at), chord) >= 0;
    const aside = Math.abs(cross(subtract(at, start), chord));
    return bulge === 0 && onward && aside <= ROUNDING * abs(chord) * (abs(chord) + abs(at));
  });
}

function draw({ nodes, line, open }: Outline, drawing: Drawing) {
  const [first, last] = [nodes[0] as ResolvedNode, nodes.at(-1) as ResolvedNode];
  if (nodes.every(({ at }) => distance(at, first.at) === 0)) {
    const reason =
      "this shape has only one point. A blank line ends a shape, so remove any inside one";
    refusePoints(line, reason);
  }
  const repeats = distance(first.at, last.at) === 0;
  const distinct = repeats ? nodes.slice(0, -1) : nodes;
  if (nodes.some(({ bulge }) => bulge !== 0)) {
    drawing.note("The third number of a point is the bulge of the edge that leaves it.");
  }
  if (open) drawing.polyline(nodes, false);
  else if (isStraightRun(distinct)) drawing.polyline(distinct, false);
  else {
    drawing.note('Each list of points was closed. To keep one open, put the line "slit" above it.');
    drawing.polyline(nodes, true);
  }
}

export function drawPoints(text: string, drawing: Drawing): void {
  // Excel takes its separator from such a first line.
  const lines = linesOf(text.replace(/^"?sep=.?"?$/m, "#"));
  const outlines = isScript(lines)
    ? vectorOutlines(lines.map((line) => line.text).join("\n"), drawing)
    : tableOutlines(lines, drawing);
  for (const outline of outlines) draw(outline, drawing);
}
