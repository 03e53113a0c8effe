// The field in words, for the pointer, the probes and the peaks.

import type { XY } from "@lib/entries/maths.ts";
import { type FieldReading, fieldSign } from "@lib/entries/pictures.ts";
import { formatAlone, type Result } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { typeset } from "../ui/readings.ts";

/** The most digits of a number on the drawing. */
export const DRAWN_DIGITS = 6;

export const fieldLaw = (scene: Scene | undefined): string =>
  fieldSign(scene) > 0 ? "E = ∇u" : "E = −∇u";

/** "u = 0.5", or "u ≈ 0.5" if no digit is backed. */
export const stated = (name: string, number: string): string =>
  `${name} ${number.startsWith("≈") ? "" : "= "}${typeset(number)}`;

type Slope = Pick<FieldReading, "gradient" | "gradientError">;

export function strengthText({ gradient, gradientError }: Slope, most = DRAWN_DIGITS) {
  if (!gradient) return undefined;
  return stated("|E|", formatAlone({ value: Math.hypot(...gradient), error: gradientError }, most));
}

/** The components of E. */
export function vectorText({ gradient, gradientError: error }: Slope, sign: number, most: number) {
  if (!gradient) return undefined;
  const scale = Math.hypot(...gradient);
  const parts = gradient.map((part) => formatAlone({ value: sign * part, error, scale }, most));
  return typeset(`(${parts.join(", ")})`);
}

/** Nothing where the field is lost in its error, so that no arrow points by chance. */
export function directionOf({ gradient, gradientError }: Slope, sign: number): XY | undefined {
  const strength = gradient ? Math.hypot(...gradient) : 0;
  if (!gradient || !(strength > 2 * (gradientError ?? 0))) return undefined;
  return [(sign * gradient[0]) / strength, (sign * gradient[1]) / strength];
}

export const probeSlope = (result: Result | undefined, index: number): Slope => ({
  gradient: result?.gradients[index] ?? null,
  gradientError: result?.gradientErrors[index] ?? null,
});

export const probeStrength = (result: Result | undefined, index: number, most?: number) =>
  strengthText(probeSlope(result, index), most);
