// A point list in brackets: complex vectors, matrices of points, or vectors of x and of y.

import { LIMITS } from "../../limits.ts";
import { conjugate } from "../../maths/complex.ts";
import { quote } from "../../text/words.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { LIST, type List, type Statement, statementsOf } from "./brackets.ts";
import {
  type Entry,
  entryOf,
  isBreak,
  nodesOfRows,
  type Outline,
  refusePoints,
  vertex,
} from "./entries.ts";

/** Real numbers, which are points of the real axis unless they turn out to be coordinates. */
interface Reals {
  readonly values: readonly number[];
  readonly line: number;
  readonly name?: string;
}

type Found = Outline | Reals;
type Evaluate = (text: string, line: number) => Entry;

const isReals = (found: Found): found is Reals => "values" in found;
const NOT_FOLLOWED = "cannot be followed. Write out the points, each shape in its own brackets";
const BREAK: Entry = { value: [Number.NaN, Number.NaN], complex: false };

function ofEntries(rows: readonly (readonly Entry[])[], { line, ruled }: List): Found[] {
  const all = rows.flat();
  const column = rows.every((row) => row.length === 1);
  if (all.some((entry) => entry.complex)) {
    const shapes = ruled && !column ? rows : [all];
    return shapes.map((shape) => ({ nodes: shape.map(({ value }) => vertex(value)), line }));
  }
  const numbers = rows.map((row) => row.map(({ value }) => value[0]));
  const nodes = rows.length > 1 ? nodesOfRows(numbers) : undefined;
  if (nodes) return [{ nodes, line }];
  if (!ruled || column || rows.length === 1) return [{ values: numbers.flat(), line }];
  return refusePoints(line, "each row of this matrix must be x y, or x y bulge");
}

function ofList(list: List, evaluate: Evaluate): Found[] {
  const { rows, line } = list;
  const items = rows.flat();
  const lists = items.filter((item) => typeof item !== "string");
  if (lists.length === 0) {
    const entries = rows.map((row) => row.map((item) => evaluate(String(item), line)));
    return items.length > 0 ? ofEntries(entries, list) : [];
  }
  const stray = items.find((item) => typeof item === "string");
  if (stray) refusePoints(line, `${quote(stray)} stands among lists. Write out plain numbers`);
  const found = lists.flatMap((inner) => ofList(inner, evaluate));
  const nodes =
    found.length > 1 && found.every(isReals) && nodesOfRows(found.map(({ values }) => values));
  return nodes ? [{ nodes, line }] : found;
}

/** What leaves a list as it is: NumPy's array(…), and the transpose that does not conjugate. */
const ARRAY_CALL =
  /(?:np\.|numpy\.)?(?:as)?array\(\s*(\w+)\s*(?:,\s*(?:dtype\s*=\s*)?[\w.]+\s*)?\)/;
const TRANSPOSE = /\.'|\.T\b/g;
const ASSIGNMENT = new RegExp(`^([\\w.]{1,64})(?:\\s*${LIST})?\\s*=(?!=)([\\s\\S]*)`);
/** Statements that cannot be skipped: any other kind of assignment, and points outside brackets. */
const MATTERS = /^[-+.\d]+\s+[-+.\d]|^[\w.]{1,64}\s*(\([^)]*\)\s*)?[-+*/]?=/;

class ScriptReader {
  private readonly variables: Record<string, number> = Object.create(null);

  constructor(private readonly drawing: Drawing) {}

  read({ text, lists, line }: Statement): Found[] {
    const [, name, formula = text] = ASSIGNMENT.exec(text) ?? [];
    // The index in z{1} = … is not a list of points, and neither is one in plot(…).
    const own = lists.slice(lists.length + 1 - formula.split(LIST).length);
    const isCall = !name && /^(?!np\.|array|exp)[a-z]/i.test(formula.replace(LIST, "0"));
    if (own.length > 0 && !isCall) {
      return this.ofFormula(formula, own, line).map((found) => ({ ...found, name }));
    }
    const scalar = name ? entryOf(formula.trim(), this.variables) : undefined;
    const shown = text.replaceAll(LIST, "[…]");
    if (name && scalar && !scalar.complex) this.variables[name] = scalar.value[0];
    else if (!MATTERS.test(text)) this.drawing.skipText(shown);
    else refusePoints(line, `${quote(shown)} ${NOT_FOLLOWED}`);
    return [];
  }

  /** Applies what surrounds a list, as in 0.5*[…] or exp(i*[…]), to each of its entries. */
  private ofFormula(formula: string, lists: readonly List[], line: number): Found[] {
    const refuse = () => refusePoints(line, `what is done to this list ${NOT_FOLLOWED}`);
    if (formula.length > LIMITS.formulaLength) refuse();
    const bare = formula.replace(ARRAY_CALL, "$1").replace(TRANSPOSE, "").trim();
    // MATLAB's plain transpose also conjugates.
    const conjugates = bare.endsWith("'");
    const around = conjugates ? bare.slice(0, -1) : bare;
    const alone = /^[\s(),]*$/.test(around.replaceAll(LIST, ""));
    if (!alone && lists.length > 1) refuse();

    const evaluate: Evaluate = (text, at) => {
      if (isBreak(text)) return BREAK;
      const entry = entryOf(text, this.variables);
      if (!entry)
        refusePoints(at, `${quote(text)} is not a finite number. Write out plain numbers`);
      if (alone) return conjugates ? { ...entry, value: conjugate(entry.value) } : entry;
      this.drawing.spend(around.length);
      const whole = around.replace(LIST, () => `${conjugates ? "conj" : ""}(${text})`);
      return entryOf(whole, this.variables) ?? refuse();
    };
    return ofList(
      lists.length > 1 ? { rows: [lists], ruled: false, line } : (lists[0] as List),
      evaluate,
    );
  }
}

const axisOf = ({ name = "" }: Reals) => /^[xy]|[xy](?=\d*$)/i.exec(name)?.[0].toLowerCase();

/** Makes points of real vectors: of the real axis among complex ones, and else of x and y in turn. */
function paired(found: readonly Found[], drawing: Drawing): Outline[] {
  const complex = !found.every(isReals);
  const outlines: Outline[] = [];
  const queue = found.values();
  const partner = (reals: Reals, other?: { length: number }) => {
    if (other?.length === reals.values.length) return;
    refusePoints(reals.line, "this real vector needs a partner of the same length: x, y or points");
  };
  for (const each of queue) {
    if (!isReals(each)) outlines.push(each);
    else if (
      (complex ? /^bulge/i : /^b(ulge.*)?[\d_]*$/i).test(each.name ?? "") &&
      outlines.length
    ) {
      const { nodes, line } = outlines.pop() as Outline;
      partner(each, nodes);
      outlines.push({ nodes: nodes.map(({ at }, k) => vertex(at, each.values[k])), line });
    } else if (complex && !axisOf(each)) {
      outlines.push({ nodes: each.values.map((x) => vertex([x, 0])), line: each.line });
    } else {
      const { value: next } = queue.next();
      const others = next && isReals(next) ? next.values : [];
      partner(each, others);
      if (!axisOf(each)) drawing.note("Real vectors were taken in pairs, as x and y.");
      const [xs, ys] = axisOf(each) === "y" ? [others, each.values] : [each.values, others];
      outlines.push({ nodes: xs.map((x, k) => vertex([x, ys[k] as number])), line: each.line });
    }
  }
  return outlines;
}

function splitAtBreaks({ nodes, line }: Outline): Outline[] {
  const parts: (typeof nodes)[number][][] = [[]];
  for (const node of nodes) {
    if (node.at.some(Number.isNaN)) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return parts.filter((part) => part.length > 0).map((part) => ({ nodes: part, line }));
}

export function vectorOutlines(text: string, drawing: Drawing): Outline[] {
  const reader = new ScriptReader(drawing);
  const found = statementsOf(text).flatMap((statement) => reader.read(statement));
  return paired(found, drawing).flatMap(splitAtBreaks);
}
