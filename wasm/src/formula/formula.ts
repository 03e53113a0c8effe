// Complex formulas, read and evaluated in one descent:
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ("*" | "/") signed | power }      an implied product ranks with * and /
//   signed  = { "+" | "-" } power
//   power   = atom [ "^" signed ]
//   atom    = number | name | function "(" sum { "," sum } ")" | "(" sum ")"

import { ArccapError } from "../error.ts";
import { grouped, LIMITS } from "../limits.ts";
import type { XY } from "../maths/complex.ts";
import * as c from "../maths/complex.ts";
import { counted, nearestName, quote } from "../text/words.ts";
import { CONSTANTS, type FormulaFunction, FUNCTIONS, realPart } from "./functions.ts";

/** The potentials that are words, not formulas. */
export const ROLES = ["floating", "insulated"];

/** Parameter values by name. Only its own properties count. */
export type Variables = Readonly<Record<string, number>>;

const TOKEN = /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)|(π|\p{L}[\p{L}\d_]*)|(\*\*|\S)|$)/uy;
const SPELLINGS = new Map(
  Object.entries({ "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "**": "^" }),
);

/** What a formula computes with: complex numbers, or those with their errors. */
export interface Arithmetic<Value> {
  /** The names that it knows besides the constants and the functions of every formula. */
  names(): string[];
  /** What to do about a name that is like none of those. */
  readonly advice: string;
  exact(z: XY): Value;
  variable(name: string): Value | undefined;
  /** A function of its own. */
  lookUp?(name: string): FormulaFunction<Value> | undefined;
  /** `name` is the sign or the function that `operation` computes. */
  apply(name: string, operation: FormulaFunction["apply"], values: readonly Value[]): Value;
}

const binary =
  (operation: (a: XY, b: XY) => XY): FormulaFunction["apply"] =>
  ([a = c.ONE, b = c.ONE]) =>
    operation(a, b);

const OPERATIONS = {
  "+": binary(c.add),
  "-": binary(c.subtract),
  "*": binary(c.multiply),
  "/": binary(c.divide),
  "^": binary(c.power),
};

const plainArithmetic = (variables: Variables): Arithmetic<XY> => ({
  names: () => Object.keys(variables),
  advice: "Add a parameter of that name.",
  exact: (z) => z,
  variable: (name) =>
    Object.hasOwn(variables, name) ? c.real(variables[name] ?? Number.NaN) : undefined,
  apply: (_, operation, values) => operation(values),
});

class Reader<Value> {
  private kind: "number" | "name" | "sign" | "end" = "end";
  private token = "";
  private position = 0;
  private depth = 0;
  private readonly text: string;
  private readonly arithmetic: Arithmetic<Value>;
  private readonly path: string;

  constructor(text: string, arithmetic: Arithmetic<Value>, path: string) {
    this.text = text;
    this.arithmetic = arithmetic;
    this.path = path;
  }

  read(): Value {
    if (this.text.length > LIMITS.formulaLength) {
      const message = `A formula is longer than ${grouped(LIMITS.formulaLength)} characters. Move parts of it into parameters.`;
      throw new ArccapError("limit", message, this.path);
    }
    this.advance();
    if (this.at("")) this.fail("it is empty. Type a number or a formula.");
    const value = this.sum();
    if (this.at(")")) this.fail('a ")" has no "(" before it.');
    if (this.at(",")) this.fail("it has a comma. Write decimals with a point, as in 0.5.");
    if (!this.at("")) this.fail(`${quote(this.token)} is not expected there.`);
    return value;
  }

  private fail(reason: string): never {
    const message = `The formula ${quote(this.text, 60)} cannot be read: ${reason}`;
    throw new ArccapError("syntax", message, this.path);
  }

  private advance() {
    TOKEN.lastIndex = this.position;
    const [, number, name, sign] = TOKEN.exec(this.text) ?? [];
    this.position = TOKEN.lastIndex;
    this.kind = number ? "number" : name ? "name" : sign ? "sign" : "end";
    this.token = number ?? name ?? SPELLINGS.get(sign ?? "") ?? sign ?? "";
  }

  private at(token: string): boolean {
    return this.token === token;
  }

  private take(token: string): boolean {
    if (!this.at(token)) return false;
    this.advance();
    return true;
  }

  private nested(read: () => Value): Value {
    if (++this.depth > LIMITS.formulaDepth) {
      const message = `A formula is nested more than ${LIMITS.formulaDepth} levels deep. Move parts of it into parameters.`;
      throw new ArccapError("limit", message, this.path);
    }
    const value = read();
    this.depth--;
    return value;
  }

  private operate(sign: keyof typeof OPERATIONS, a: Value, b: Value): Value {
    return this.arithmetic.apply(sign, OPERATIONS[sign], [a, b]);
  }

  private sum(): Value {
    let value = this.product();
    for (;;) {
      if (this.take("+")) value = this.operate("+", value, this.product());
      else if (this.take("-")) value = this.operate("-", value, this.product());
      else return value;
    }
  }

  private product(): Value {
    let value = this.signed();
    for (;;) {
      if (this.take("*")) value = this.operate("*", value, this.signed());
      else if (this.take("/")) value = this.operate("/", value, this.signed());
      else if (this.kind === "name" || this.at("(")) value = this.operate("*", value, this.power());
      else if (this.kind === "number") this.fail(`an operator is missing before ${this.token}.`);
      else return value;
    }
  }

  private signed(): Value {
    const rest = () => this.nested(() => this.signed());
    if (this.take("-")) return this.operate("-", this.arithmetic.exact([0, 0]), rest());
    return this.take("+") ? rest() : this.power();
  }

  private power(): Value {
    const base = this.atom();
    if (!this.take("^")) return base;
    const exponent = this.nested(() => this.signed());
    return this.operate("^", base, exponent);
  }

  private atom(): Value {
    const { kind, token } = this;
    if (kind === "end") this.fail("it ends too soon.");
    this.advance();
    if (kind === "number") return this.arithmetic.exact(c.real(Number(token.replace("−", "-"))));
    if (kind === "name") return this.named(token);
    if (token !== "(") this.fail(`${quote(token)} is not expected there.`);
    const value = this.nested(() => this.sum());
    this.close();
    return value;
  }

  private close() {
    if (this.at(",")) this.fail("it has a comma. Write decimals as 0.5, and a point as x + y i.");
    if (this.at("")) this.fail('a ")" is missing.');
    if (!this.take(")")) this.fail(`${quote(this.token)} is not expected there.`);
  }

  /** A parameter hides a function of its name, so that adding functions breaks no scene. */
  private named(name: string): Value {
    const { arithmetic } = this;
    const constant = CONSTANTS.get(name);
    if (constant) return arithmetic.exact(constant);
    const variable = arithmetic.variable(name);
    if (variable) return variable;
    const own = arithmetic.lookUp?.(name);
    if (own) return own.apply(this.argumentsOf(name, own.arity));
    const known = FUNCTIONS.get(name);
    if (known) return arithmetic.apply(name, known.apply, this.argumentsOf(name, known.arity));
    return this.fail(`${quote(name)} is not a parameter or a function. ${this.mend(name)}`);
  }

  private argumentsOf(name: string, [least, most]: FormulaFunction["arity"]): Value[] {
    if (!this.take("(")) this.fail(`${name} needs parentheses, as in ${name}(x).`);
    const values: Value[] = [];
    do values.push(this.nested(() => this.sum()));
    while (this.take(","));
    this.close();
    if (values.length < least || values.length > most) {
      this.fail(`${name} takes ${counted(least, "argument")}.`);
    }
    return values;
  }

  private mend(name: string): string {
    const own = this.arithmetic.names();
    const called = [...FUNCTIONS.keys(), ...own.filter((each) => this.arithmetic.lookUp?.(each))];
    const values = [...own, ...CONSTANTS.keys()];
    const first = values.find(
      (each) => name.startsWith(each) && values.includes(name.slice(each.length)),
    );
    if (first) return `For a product write ${first}*${name.slice(first.length)}.`;
    if (name === "j") return "The imaginary unit is i.";
    const nearest =
      name.length > 1
        ? nearestName(name, this.at("(") ? called : [...values, ...ROLES])
        : undefined;
    return nearest ? `Did you mean ${quote(nearest)}?` : this.arithmetic.advice;
  }
}

/** The formula's value in any arithmetic. Throws if it cannot be read. */
export const evaluateIn = <Value>(arithmetic: Arithmetic<Value>, text: string, path = ""): Value =>
  new Reader(text, arithmetic, path).read();

/** Throws unless the formula can be read with these names. Its value may still be infinite. */
export function checkFormula(text: string, variables: Variables = {}, path = ""): void {
  evaluateIn(plainArithmetic(variables), text, path);
}

/** The formula's value as [real, imaginary]. It is finite, or the formula is refused. */
export function evaluateComplex(text: string, variables: Variables = {}, path = ""): XY {
  const [x, y] = evaluateIn(plainArithmetic(variables), text, path);
  if (Number.isFinite(x) && Number.isFinite(y)) return [x + 0, y + 0];
  const message = `The formula ${quote(text, 60)} has no finite value. Look for a division by zero, or a function outside its range.`;
  throw new ArccapError("syntax", message, path);
}

export function evaluateReal(text: string, variables: Variables = {}, path = ""): number {
  const value = realPart(evaluateComplex(text, variables, path));
  if (!Number.isNaN(value)) return value;
  const message = `The formula ${quote(text, 60)} is complex, but a real number is needed here. Take re(), im() or abs() of it.`;
  throw new ArccapError("syntax", message, path);
}

export const RESERVED_NAMES = [...CONSTANTS.keys(), ...ROLES];

/** Why `name` cannot name a parameter, or undefined if it can. */
export function parameterNameFault(name: string): string | undefined {
  if (RESERVED_NAMES.includes(name)) {
    return `${quote(name)} has a meaning of its own. Give the parameter another name.`;
  }
  if (/^(?!π)\p{L}[\p{L}\d_]*$/u.test(name)) return undefined;
  return `${quote(name)} cannot name a parameter. Start with a letter, and use only letters, digits and _.`;
}
