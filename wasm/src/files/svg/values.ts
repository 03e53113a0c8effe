// The small languages of SVG's attributes: lengths, lists of numbers, transforms and view boxes.

import type { XY } from "../../scene/types.ts";
import { quote } from "../../text/words.ts";
import { type Affine, composed, IDENTITY, rotation, scaling, shift } from "../drawing/affine.ts";
import { plainMinus } from "../text.ts";

/** A fault in an attribute. The reader adds the element and its line. */
export class SvgFault extends Error {}

/** In user units or degrees. Those of type are for the default font, of 16 pixels. */
const UNITS = new Map(
  Object.entries({
    ...{ "": 1, px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 },
    ...{ em: 16, rem: 16, ex: 8, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 },
  }),
);

/** Reads numbers and letters one by one, so that a long path can be refused half way. */
export class Tokens {
  private position = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = plainMinus(text);
  }

  /** `pattern` must be sticky. */
  take(pattern: RegExp): string | undefined {
    while (/[\s,]/.test(this.text[this.position] ?? "")) this.position++;
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  get done(): boolean {
    return this.take(/$/y) !== undefined;
  }

  fail(wanted: string): never {
    const rest = this.text.slice(this.position, this.position + 13);
    const found = rest ? `not ${quote(rest, 12)}` : "but it ends";
    throw new SvgFault(`${wanted} should come at character ${this.position + 1}, ${found}`);
  }

  number(): number {
    const value = Number(this.take(/[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y));
    return Number.isFinite(value) ? value : this.fail("a finite number");
  }

  pair(): XY {
    return [this.number(), this.number()];
  }

  /** One character, which the next number may follow with no space. */
  flag(): boolean {
    return (this.take(/[01]/y) ?? this.fail("an arc's flag, 0 or 1,")) === "1";
  }

  /** A number with its unit; a percentage is of `whole`. */
  measure(whole = Number.NaN): number {
    const value = this.number();
    const unit = this.take(/%|[a-z]*/iy)?.toLowerCase() ?? "";
    const scaled = unit === "%" ? (value * whole) / 100 : value * (UNITS.get(unit) ?? Number.NaN);
    if (!Number.isNaN(scaled)) return scaled;
    throw new SvgFault(`the unit ${quote(unit)} has no known size here. Use plain numbers`);
  }
}

export function lengthOf(text: string, whole: number): number {
  const tokens = new Tokens(text);
  const length = tokens.measure(whole);
  if (tokens.done) return length;
  throw new SvgFault(`${quote(text)} is not one number. Write decimals with a point`);
}

function stepOf(name: string, values: readonly number[]): Affine | undefined {
  const [a = 0, b, c = 0, d = 0, e = 0, f = 0] = values;
  const slant = () => Math.tan((a * Math.PI) / 180);
  switch (`${name.toLowerCase()} ${values.length}`) {
    case "matrix 6":
      return [a, b ?? 0, c, d, e, f];
    case "translate 1":
    case "translatex 1":
    case "translate 2":
      return shift(a, b ?? 0);
    case "translatey 1":
      return shift(0, a);
    case "scale 1":
    case "scale 2":
      return scaling(a, b ?? a);
    case "scalex 1":
      return scaling(a, 1);
    case "scaley 1":
      return scaling(1, a);
    case "rotate 1":
    case "rotate 3":
      return composed(shift(b ?? 0, c), rotation(a), shift(-(b ?? 0), -c));
    case "skewx 1":
      return [1, 0, slant(), 1, 0, 0];
    case "skewy 1":
      return [1, slant(), 0, 1, 0, 0];
    default:
      return undefined;
  }
}

export function transformOf(text: string): Affine {
  if (text.trim() === "none") return IDENTITY;
  const tokens = new Tokens(text);
  let map = IDENTITY;
  while (!tokens.done) {
    const name = tokens.take(/[a-z]+/iy) ?? tokens.fail("a transform");
    if (!tokens.take(/\(/y)) tokens.fail('"("');
    const values: number[] = [];
    while (values.length < 7 && !tokens.take(/\)/y)) values.push(tokens.measure());
    const step = stepOf(name, values);
    if (!step)
      throw new SvgFault(`${quote(name)} with ${values.length} numbers is not a transform`);
    map = composed(map, step);
  }
  return map;
}

/** The point of the viewport that a `transform-origin` names. */
export function originOf(text: string, viewport: XY): XY {
  const words = text.trim().toLowerCase().split(/\s+/, 2);
  if (words.length === 1) words.push("center");
  if (/top|bottom/.test(words[0] ?? "") || /left|right/.test(words[1] ?? "")) words.reverse();
  const percent = (word = "") =>
    word
      .replace(/left|top/, "0")
      .replace("center", "50%")
      .replace(/right|bottom/, "100%");
  return [lengthOf(percent(words[0]), viewport[0]), lengthOf(percent(words[1]), viewport[1])];
}

export interface ViewBox {
  readonly corner: XY;
  readonly size: XY;
}

export function viewBoxOf(text: string): ViewBox {
  const tokens = new Tokens(text);
  const box = { corner: tokens.pair(), size: tokens.pair() };
  if (tokens.done && box.size[0] > 0 && box.size[1] > 0) return box;
  throw new SvgFault("a viewBox must be four numbers, the last two positive");
}

/** From a view box to a viewport of this size at the origin. */
export function viewBoxMap({ corner, size }: ViewBox, viewport: XY, aspect: string): Affine {
  const ratios = [viewport[0] / size[0], viewport[1] / size[1]] as const;
  const toOrigin = shift(-corner[0], -corner[1]);
  if (aspect.includes("none")) return composed(scaling(...ratios), toOrigin);
  const scale = (aspect.includes("slice") ? Math.max : Math.min)(...ratios);
  const margin = (axis: 0 | 1, letter: string) =>
    (viewport[axis] - scale * size[axis]) *
    (aspect.includes(`${letter}Min`) ? 0 : aspect.includes(`${letter}Max`) ? 1 : 0.5);
  return composed(shift(margin(0, "x"), margin(1, "Y")), scaling(scale, scale), toOrigin);
}
