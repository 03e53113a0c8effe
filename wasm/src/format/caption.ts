// A scene's caption: plain text, in which {formula}, {formula:3} and {formula:.1} stand for a value
// to four digits, to three, and to one decimal. None shows a digit that its error does not back.
import type { Result } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import { applyToBalls, type Ball } from "../formula/ball.ts";
import { type Arithmetic, evaluateIn, type Variables } from "../formula/formula.ts";
import { realPart } from "../formula/functions.ts";
import { parameterValues, resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import type { Scene } from "../scene/types.ts";
import { exponentOf, formatAlone, givenText, type Measure } from "../text/digits.ts";
import { counted, quote } from "../text/words.ts";
import { lineConstants } from "./line.ts";
import { headlineOf, measuresOf, type Outcome, withFit } from "./quantity.ts";

export interface CaptionFault {
  /** Names the place too. */
  readonly message: string;
  /** The formula with its braces, as offsets into the caption. */
  readonly start: number;
  readonly end: number;
}

export interface Caption {
  /** With "…" for a formula that waits for a result, and "?" for one that has a fault. */
  readonly text: string;
  readonly faults: readonly CaptionFault[];
}

export interface CaptionOptions {
  /** The scene's result. Without it, only formulas of the parameters have values. */
  readonly result?: Result;
  /** Those that overrode the scene's when it was solved. */
  readonly parameters?: Variables;
}

const DEFAULT_DIGITS = 4;
const MOST_DIGITS = 15;
/** Up to this many, the digits before the point are all written: 170, not 1.7e2. */
const WHOLE_DIGITS = 6;
/** A caption is rewritten at every frame of a drag. */
const MOST_FORMULAS = 200;
const PIECES = /\{\{|\}\}|\{([^{}]*)(\}?)/g;

const constant = (name: string) => (outcome: Outcome, scene: Scene) =>
  lineConstants(outcome, scene.view?.permittivity).find((each) => each.name.startsWith(name));

const RESULTS: Record<string, (outcome: Outcome, scene: Scene) => Measure | undefined> = {
  value: ({ result }) => withFit(result),
  capacity(outcome) {
    const headline = headlineOf(outcome);
    return headline.quantity === "Dirichlet integral" ? undefined : withFit(headline);
  },
  capacitance: constant("Capacitance"),
  impedance: constant("Impedance"),
};

/** Each counts plates or probes from 1, as the page does. */
const NUMBERED = {
  charge: ["plate", "charge", "it has no charge"],
  potential: ["plate", "potential", "it is a wall, or has several potentials"],
  matrix: ["plate", "matrix", "the capacitance matrix was not computed"],
  probe: ["probe", "probe", "it lies outside the domain"],
  field: ["probe", "strength", "the field has no one value there"],
  gradx: ["probe", "gradientX", "the field has no one value there"],
  grady: ["probe", "gradientY", "the field has no one value there"],
} as const;

function fail(message: string): never {
  throw new ArccapError("syntax", message, "caption");
}

/** The numbers that one formula sees. It notes what kinds of them were used. */
class Numbers implements Arithmetic<Ball> {
  readonly advice = "Use a parameter, or a result such as value, charge(1) or probe(1).";
  readonly apply = applyToBalls;
  computed = false;
  unchecked = false;
  /** The last result that was read. */
  last?: Measure;

  constructor(
    private readonly scene: Scene,
    private readonly parameters: Variables,
    private readonly outcome?: Outcome,
  ) {}

  names = () => [this.parameters, RESULTS, NUMBERED].flatMap(Object.keys);
  exact = (center: Ball["center"]): Ball => ({ center, radius: 0 });

  variable(name: string): Ball | undefined {
    if (Object.hasOwn(this.parameters, name)) return this.exact([this.parameters[name] ?? 0, 0]);
    if (!Object.hasOwn(RESULTS, name)) return undefined;
    const absent = `This scene has no one ${name}. Use value, or an entry of the matrix.`;
    return this.read((outcome) => RESULTS[name]?.(outcome, this.scene), absent);
  }

  lookUp(name: string) {
    if (!Object.hasOwn(NUMBERED, name)) return undefined;
    const [kind, measure, reason] = NUMBERED[name as keyof typeof NUMBERED];
    const count = this.scene[`${kind}s`]?.length ?? 0;
    const apply = (balls: readonly Ball[]) => {
      const numbers = balls.map(({ center }) => realPart(center));
      const call = `${name}(${numbers.join(", ")})`;
      if (!numbers.every((k) => Number.isInteger(k) && k >= 1 && k <= count)) {
        fail(`There is no ${call}: the scene has ${counted(count, kind)}, counted from 1.`);
      }
      const [i = 0, j = 0] = numbers.map((k) => k - 1);
      const absent = `There is no ${call}: ${reason}.`;
      return this.read((outcome) => measuresOf(outcome)[measure](i, j), absent);
    };
    const arity = name === "matrix" ? 2 : 1;
    return { arity: [arity, arity] as const, apply };
  }

  private read(find: (outcome: Outcome) => Measure | undefined, absent: string): Ball {
    this.computed = true;
    if (!this.outcome) return this.exact([1, 0]);
    this.last = find(this.outcome) ?? fail(absent);
    const { value, error, converged } = this.last;
    this.unchecked ||= error === null;
    // An unconverged value loses a digit, here as everywhere.
    return { center: [value, 0], radius: (error ?? 0) * (converged === false ? 10 : 1) };
  }
}

interface Format {
  readonly count: number;
  /** Whether those are decimals, not significant digits. */
  readonly decimals: boolean;
}

/** A potential far from 0 has its digits counted in the range of the potentials: not 1.000e9. */
function defaultFormat(value: number, last?: Measure): Format {
  const scale = (last?.value === value && last.scale) || value;
  const offset = Math.max(0, exponentOf(value) - exponentOf(scale));
  return { count: Math.min(MOST_DIGITS, DEFAULT_DIGITS + offset), decimals: false };
}

function readFormat(text: string): Format {
  const [, point, digits] = /^\s*(\.?)(\d{1,2})\s*$/.exec(text) ?? [];
  const count = Number(digits);
  if (count <= MOST_DIGITS && (point || count > 0)) return { count, decimals: point === "." };
  return fail(`After ":" give digits, from 1 to ${MOST_DIGITS}, or decimals, as in ":3" or ":.1".`);
}

/** As asked, or with as many digits as are backed if those are fewer. */
function numberText(value: number, error: number | null, { count, decimals }: Format): string {
  const whole = exponentOf(value) + 1;
  if (decimals && error !== null && 2 * error <= 10 ** -count && whole + count <= MOST_DIGITS) {
    return value.toFixed(count).replace(/^-(?=[0.]*$)/, "");
  }
  const digits = decimals ? whole + count : Math.max(whole <= WHOLE_DIGITS ? whole : 1, count);
  // Even an exact value is given an error, so that it keeps the zeros that were asked for.
  return formatAlone({ value, error: error === 0 ? Number.MIN_VALUE : error }, digits);
}

function valueText(source: string, numbers: Numbers, solved: boolean): string {
  const [formula = "", ...formats] = source.split(":");
  const asked = formats.length > 0 ? readFormat(formats.join(":")) : undefined;
  const { center, radius } = evaluateIn(numbers, formula, "caption");
  if (numbers.computed && !solved) return "…";
  if (!center.every(Number.isFinite)) fail(`${quote(formula, 60)} has no finite value.`);
  if (radius === Infinity) fail(`${quote(formula, 60)} is lost in the errors of its numbers.`);
  const value = Math.abs(center[1]) <= radius ? center[0] : realPart(center);
  if (Number.isNaN(value))
    fail(`${quote(formula, 60)} is complex. Take re(), im() or abs() of it.`);
  const format = asked ?? defaultFormat(value, numbers.last);
  const text = numberText(value, numbers.unchecked ? null : radius, format);
  // What the parameters alone give needs no zeros to show how well it is known: 0.2, not 0.2000.
  const bare = !numbers.computed && !format.decimals && !text.startsWith("≈");
  return bare ? givenText(Number(text)) : text;
}

/** `outcome` must be that of these parameters. */
export function captionOf(scene: Scene, parameters: Variables, outcome?: Outcome): Caption {
  const faults: CaptionFault[] = [];
  let count = 0;
  const replace = (piece: string, source: string | undefined, closing: string, start: number) => {
    if (source === undefined) return piece.slice(1);
    if (++count > MOST_FORMULAS + 1) return piece;
    try {
      if (count > MOST_FORMULAS) fail(`Only the first ${MOST_FORMULAS} formulas are worked out.`);
      if (!closing) fail('A "{" has no "}" after it. For a brace itself, write "{{".');
      return valueText(source, new Numbers(scene, parameters, outcome), outcome !== undefined);
    } catch (error) {
      if (!(error instanceof ArccapError)) throw error;
      const message = `In the caption, at character ${start + 1}: ${error.message}`;
      faults.push({ message, start, end: start + piece.length });
      return closing && count <= MOST_FORMULAS ? "?" : piece;
    }
  };
  return { text: (scene.caption ?? "").replace(PIECES, replace), faults };
}

/** The scene's caption with its formulas worked out. A fault in one of them does not throw. */
export function formatCaption(input: Scene, { result, parameters }: CaptionOptions = {}): Caption {
  const scene = restoreScene(input);
  const outcome = result && { result, resolved: resolveScene(scene, parameters) };
  return captionOf(scene, parameterValues(scene, parameters), outcome);
}
