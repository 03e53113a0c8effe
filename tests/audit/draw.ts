// Random parts of scenes, shared by the families. Every shape is valid by construction.
import { add, arg, divide, polar, subtract } from "../../wasm/src/maths/complex.ts";
import type { Condition, XY } from "../../wasm/src/scene/types.ts";
import type { Random } from "./random.ts";

/** As tests/cases/shapes.ts takes it. */
export type Node = [x: number, y: number, bulge?: number, potential?: Condition];

/** Two different potentials: mostly 0 and 1, at times far from 0 or close together. */
export function twoPotentials(random: Random): XY {
  if (random.chance(0.6)) return random.pick<XY>([0, 1], [1, 0]);
  const base = random.pick(0, random.uniform(-3, 3), random.scale(1, 1e6));
  return [base, base + random.pick(-1, 1) * random.scale(1e-2, 1e2)];
}

/** A bulge that keeps the arc from `from` to `to` inside the wedge that they span at the origin. */
function safeBulge(random: Random, from: XY, to: XY): number {
  const angles = [from, to].map((end) => Math.abs(arg(divide(subtract(to, from), end))));
  const room = Math.min(...angles.flatMap((angle) => [angle, Math.PI - angle]));
  return random.chance(0.4) ? 0 : Math.tan(random.uniform(-0.35, 0.35) * room);
}

/** The edges along points that go round the origin, each straight or an arc. The last point has none. */
export function chain(random: Random, points: readonly XY[]): Node[] {
  return points.slice(0, -1).map((from, k) => [...from, safeBulge(random, from, points[k + 1])]);
}

/** Points at increasing angles strictly between two, at radii from `least` to 1. */
export function fan(random: Random, count: number, [from, to]: XY, least: number): XY[] {
  return random.list(count, (k) => {
    const share = (k + 1 + random.uniform(-0.25, 0.25)) / (count + 1);
    return polar(random.uniform(least, 1), from + (to - from) * share);
  });
}

/** A closed path round `center`. No vertex is farther than `radius`, and no arc than 1.25 times that. */
export function star(random: Random, center: XY, radius: number, edges: number, least = 0.5) {
  const start = random.angle();
  const points = [polar(1, start), ...fan(random, edges - 1, [start, start + 2 * Math.PI], least)];
  return chain(random, [...points, points[0]]).map(
    ([x, y, bulge]): Node => [center[0] + radius * x, center[1] + radius * y, bulge],
  );
}

/** The mirror image of a closed path in the y axis, which is exact in doubles. */
export const mirrored = (nodes: readonly Node[]) =>
  nodes.map(([x, y, bulge = 0]): Node => [-x, y, -bulge]);

/** A point within `most` of another, and down to `least` from it. */
export const beside = (random: Random, point: XY, least: number, most: number) =>
  add(point, polar(random.scale(least, most), random.angle()));
