// How far the value of a file's curves may be from that of the arcs that were fitted to them.
//
// By Hadamard's variational formula, moving the edges by δ along their normals changes the
// Dirichlet integral by ±∫ |∇u|² δ ds to first order, on conductors and on walls alike. So it
// changes by at most deviation × ∫ |∇u|² ds over the fitted edges. The logarithm of a logarithmic
// capacity changes by 1/2π of the same, with Green's function for u.

import { type Arc, arcLength, pointAt, tangentAt } from "../maths/arcs.ts";
import { abs, add, conjugate, dot, multiply, ONE, subtract } from "../maths/complex.ts";
import { chainLength, edgesOf, mobiusPoint, shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene, XY } from "../scene/types.ts";
import type { Result, Solution } from "./types.ts";

/** A part of a fitted edge, by the fractions of its length. */
interface Part {
  readonly edge: Arc;
  readonly deviation: number;
  readonly middle: number;
  readonly width: number;
}

/** A part is cut in three until that changes its integral by less than this share. */
const ACCURACY = 0.02;
/** For what that leaves, there and in the parts that are too small to matter. */
const MARGIN = 1.1;
/** The field is read this share of a part's length to either side of it. */
const OFFSET = 1e-4;
/** Ends the cutting at a slit's tip, where the integral diverges but the deviation vanishes. */
const DEEPEST = 8;

function fittedParts(scene: ResolvedScene): Part[] {
  return shapesOf(scene).flatMap((shape) => {
    if (!shape.deviation) return [];
    const edges = edgesOf(shape);
    const deviation = shape.deviation * chainLength(edges);
    // A segment is exact, unless it is the tiny one that stands for a cusp.
    return edges
      .filter((edge) => edge.bulge !== 0 || arcLength(edge) <= 2 * deviation)
      .map((edge) => ({ edge, deviation, middle: 0.5, width: 1 }));
  });
}

/**
 * By the midpoint rule. Both sides are added: in a conductor there is no field, and a slit has one
 * on each. The shapes are those before the Möbius map f, where the field is |f′| times stronger.
 */
function integrals(parts: readonly Part[], solution: Solution, a: XY = [0, 0]): number[] {
  const points = parts.flatMap(({ edge, middle, width }) => {
    const at = pointAt(edge, middle);
    const offset = Math.max(OFFSET * width * arcLength(edge), 64 * Number.EPSILON * abs(at));
    return [offset, -offset].map((by) => add(at, multiply(tangentAt(edge, middle), [0, by])));
  });
  const images = points.map((z) => mobiusPoint(z, a));
  const { gradient } = solution.evaluate(images, 1e-6);
  const squares = points.map((z, k) => {
    const stretch = (1 - dot(a, a)) / abs(subtract(ONE, multiply(conjugate(a), z))) ** 2;
    return (stretch * Math.hypot(...gradient.subarray(2 * k, 2 * k + 2))) ** 2 || 0;
  });
  return parts.map(({ edge, deviation, width }, k) => {
    const bothSides = (squares[2 * k] ?? 0) + (squares[2 * k + 1] ?? 0);
    return deviation * width * arcLength(edge) * bothSides;
  });
}

const thirdsOf = (part: Part): Part[] =>
  [-1, 0, 1].map((k) => ({
    ...part,
    middle: part.middle + (k * part.width) / 3,
    width: part.width / 3,
  }));

const sum = (terms: readonly number[]) => terms.reduce((total, term) => total + term, 0);

/** Nothing if no shape has a deviation. */
export function fitErrorOf(solution: Solution, scene: ResolvedScene): Pick<Result, "fitError"> {
  let parts = fittedParts(scene);
  if (parts.length === 0) return {};
  let coarse = integrals(parts, solution, scene.mobius);
  const negligible = (ACCURACY * sum(coarse)) / parts.length;
  let total = 0;
  for (let depth = 1; parts.length > 0; depth++) {
    const thirds = parts.flatMap(thirdsOf);
    const fine = integrals(thirds, solution, scene.mobius);
    const settled = coarse.map((whole, k) => {
      const refined = sum(fine.slice(3 * k, 3 * k + 3));
      const done =
        depth === DEEPEST || Math.abs(refined - whole) <= ACCURACY * refined + negligible;
      if (done) total += refined;
      return done;
    });
    const open = (_: unknown, k: number) => !settled[Math.floor(k / 3)];
    [parts, coarse] = [thirds.filter(open), fine.filter(open)];
  }
  const factor = scene.problem === "logarithmic" ? solution.result.value / (2 * Math.PI) : 1;
  return { fitError: MARGIN * factor * total };
}
