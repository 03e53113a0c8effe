// A quadrilateral that a reflection maps onto its own conjugate has the modulus 1 exactly.
import type { Scene, Shape } from "../../wasm/src/scene/types.ts";
import { condenser, path, quadrilateral } from "../cases/shapes.ts";
import type { Node } from "./draw.ts";
import type { Random } from "./random.ts";
import { known, type Truth } from "./truth/truth.ts";

export const MODULUS_ONE: Truth = { value: known(1) };

/**
 * The path with these corners, as a quadrilateral or as a condenser. The second has no conjugate
 * problem to correct its estimate.
 */
export function withCorners(
  random: Random,
  nodes: readonly Node[],
  corners: number[],
  plates: Shape[] = [],
): Scene {
  if (random.chance(0.25)) return quadrilateral(path(nodes), corners, plates);
  const sides = ["insulated", 1, "insulated", 0];
  const edges = nodes.map(([x, y, bulge], k) => {
    return [x, y, bulge, sides[corners.findLastIndex((corner) => corner <= k)]];
  });
  return condenser(path(edges), ...plates);
}

/**
 * `half` runs counter-clockwise from the y axis back to it, and is completed by its mirror image. The
 * corners are its two ends, its node `corner`, and the image of that.
 */
export function selfConjugate(
  random: Random,
  half: readonly Node[],
  corner: number,
  plates: Shape[] = [],
): Scene {
  const top = half.length - 1;
  const left = half.slice(1).map(([x, y], k): Node => [0 - x, y, half[k][2]]);
  const nodes = [...half.slice(0, top), ...left.reverse()];
  return withCorners(random, nodes, [0, corner, top, 2 * top - corner], plates);
}
