// What a colour map's key says, on the screen and in exported pictures.

import type { ColorScale, Quantity } from "@lib/entries/pictures.ts";

const TITLES: Readonly<Record<Quantity, string>> = {
  potential: "Potential u",
  strength: "Field strength |E|",
  error: "Energy error by element",
};

export const titleOf = (scale: ColorScale | undefined): string =>
  scale?.green ? "Green’s function" : TITLES[scale?.quantity ?? "potential"];

const typeset = (text: string) => text.replace("e+", "e").replaceAll("-", "−");

export function label(x: number, digits = 3): string {
  const rounded = Number(x.toPrecision(digits));
  const usual = x === 0 || (Math.abs(x) >= 1e-3 && Math.abs(x) < 1e5);
  return typeset(usual ? String(rounded) : rounded.toExponential());
}

/** The texts under the bar's left end, middle and right end. */
export function ticksOf({ quantity, low, high }: ColorScale): [string, string, string] {
  if (quantity !== "potential") {
    return [`≤ ${label(low)}`, "log scale", `${quantity === "strength" ? "≥ " : ""}${label(high)}`];
  }
  // Potentials such as 1000 and 1001 need more digits to be told apart.
  const digits = 3 + Math.min(Math.ceil(Math.log10(Math.max(-low, high) / (high - low) + 1)), 12);
  return [label(low, digits), label((low + high) / 2, digits), label(high, digits)];
}
