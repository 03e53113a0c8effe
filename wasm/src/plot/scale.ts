import { extent, range, tickStep, ticks } from "d3-array";
import { node, type SvgNode, textWidth, withMinus } from "./svg.ts";
import type { Axis } from "./types.ts";

interface Tick {
  /** Along the axis, from 0 to 1. */
  readonly fraction: number;
  readonly label: SvgNode["children"];
  readonly width: number;
}

export interface Scale {
  /** From 0 to 1 along the axis; NaN for a value that the axis cannot show. */
  fraction(value: number): number;
  readonly ticks: readonly Tick[];
}

/** Values that differ by less than this, relative, are drawn level: the rest is rounding. */
const FLAT = 1e-9;

function plainTick(fraction: number, text: string): Tick {
  return { fraction, label: [withMinus(text)], width: textWidth(text) };
}

function linearScale(low: number, high: number, count: number): Scale {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > FLAT * size ? 0.04 * (high - low) : 0.1 * (size || 10);
  const [from, to] = [low - margin, high + margin];
  const fraction = (value: number) => (value - from) / (to - from);
  const decimals = -Math.floor(Math.log10(tickStep(from, to, count)) + 1e-9);
  const text = (value: number) => {
    if (size === 0 || (size >= 1e-3 && size < 1e6)) return value.toFixed(Math.max(0, decimals));
    return value === 0 ? "0" : Number(value.toPrecision(12)).toExponential().replace("e+", "e");
  };
  return { fraction, ticks: ticks(from, to, count).map((t) => plainTick(fraction(t), text(t))) };
}

function logScale(low: number, high: number, count: number): Scale {
  const margin = Math.max(0.04 * Math.log10(high / low), (0.9 - Math.log10(high / low)) / 2);
  const [from, to] = [Math.log10(low) - margin, Math.log10(high) + margin];
  const fraction = (value: number) => (value > 0 ? (Math.log10(value) - from) / (to - from) : NaN);
  const stride = Math.ceil((to - from) / (count + 1));
  const powers = range(Math.floor(from / stride) * stride, to, stride);
  const inside = (tick: Tick) => tick.fraction >= 0 && tick.fraction <= 1;

  if (to - from < 2.2) {
    const plain = from > -4 && to < 6;
    const steps = to - from < 0.35 * count ? [1, 2, 5] : [1, 3];
    const marks = powers.flatMap((power) => steps.map((step) => `${step}e${power}`));
    const tick = (mark: string) => plainTick(fraction(+mark), plain ? String(+mark) : mark);
    return { fraction, ticks: marks.map(tick).filter(inside) };
  }
  const tick = (power: number): Tick => {
    const exponent = node("tspan", { dy: -4.5, "font-size": 9 }, [withMinus(String(power))]);
    const width = textWidth("10") + 0.8 * textWidth(String(power));
    return { fraction: fraction(10 ** power), label: ["10", exponent], width };
  };
  return { fraction, ticks: powers.map(tick).filter(inside) };
}

/** A scale that covers the values, with about `count` ticks. */
export function scaleFor(axis: Axis, values: readonly number[], count: number): Scale {
  const shown = [...values, ...(axis.include ?? [])].filter(
    (value) => Math.abs(value) < 1e300 && (!axis.log || value > 0),
  );
  const [low, high] = extent(shown);
  if (low === undefined) return { fraction: () => NaN, ticks: [] };
  return (axis.log ? logScale : linearScale)(low, high, count);
}
