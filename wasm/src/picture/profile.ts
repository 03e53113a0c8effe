// The field along a straight line.

import type { Solutions } from "../engine/solution.ts";
import { ArccapError } from "../error.ts";
import { distance } from "../maths/complex.ts";
import type { XY } from "../scene/types.ts";
import { type FieldReading, readingsAt } from "./reading.ts";

export interface ProfileLine {
  readonly from: XY;
  readonly to: XY;
  /** Of equally spaced points, the ends among them. */
  readonly count?: number;
  /** Adds a point on each side of a conductor's surface, where the field jumps. */
  readonly surfaces?: boolean;
}

export interface ProfilePoint extends FieldReading {
  /** From the line's start. */
  readonly distance: number;
}

export const MOST_POINTS = 100_000;
const PROFILE_POINTS = 201;
/** They bring a bracket down to a trillionth of the spacing, still clear of the edge itself. */
const HALVINGS = 36;

/** The fractions of the line just before and after each change between field, conductor and void. */
async function surfacesAmong(
  fractions: number[],
  at: (fraction: number) => XY,
  solutions: Solutions,
) {
  const solution = await solutions.solution();
  const kindsAt = (places: number[]) => {
    const { potential, gradient } = solution.evaluate(places.map(at), 1e-3);
    return places.map((_, k) =>
      Number.isNaN(potential[k]) ? "void" : gradient[2 * k] === 0 && gradient[2 * k + 1] === 0,
    );
  };
  const kinds = kindsAt(fractions);
  const brackets = fractions.slice(1).flatMap((high, k) => {
    const low = fractions[k] ?? 0;
    return kinds[k] === kinds[k + 1] ? [] : { low, high, kind: kinds[k] };
  });
  for (let halving = 0; halving < HALVINGS && brackets.length > 0; halving++) {
    const found = kindsAt(brackets.map(({ low, high }) => (low + high) / 2));
    for (const [k, bracket] of brackets.entries()) {
      bracket[found[k] === bracket.kind ? "low" : "high"] = (bracket.low + bracket.high) / 2;
    }
  }
  return brackets.flatMap(({ low, high }) => [low, high]);
}

export async function profile(line: ProfileLine, solutions: Solutions): Promise<ProfilePoint[]> {
  const { from, to, count = PROFILE_POINTS } = line;
  const length = distance(from, to);
  if (!(length > 0 && length < Infinity)) {
    const fault = length === 0 ? "are the same point" : "are too far apart";
    throw new ArccapError("syntax", `The two ends of the line ${fault}.`, "to");
  }
  // Each end is met exactly, and a coordinate that does not change stays as it is.
  const between = (a: number, b: number, t: number) =>
    t < 0.5 ? a + t * (b - a) : b - (1 - t) * (b - a);
  const at = (t: number): XY => [between(from[0], to[0], t), between(from[1], to[1], t)];
  const even = Array.from({ length: count }, (_, k) => k / (count - 1));
  const added = line.surfaces ? await surfacesAmong(even, at, solutions) : [];
  const fractions = [...new Set([...even, ...added])].sort((a, b) => a - b);
  const readings = await readingsAt(fractions.map(at), solutions);
  return readings.map((each, k) => ({ distance: (fractions[k] ?? 0) * length, ...each }));
}
