// Pairs of circles, and the truth of the condenser between them.
import { add, polar } from "../../wasm/src/maths/complex.ts";
import type { Method, XY } from "../../wasm/src/scene/types.ts";
import { condenser, disk, unbounded } from "../cases/shapes.ts";
import { twoPotentials } from "./draw.ts";
import type { Trial } from "./family.ts";
import type { Random } from "./random.ts";
import { Annulus, type Circle } from "./truth/annulus.ts";
import { type Exact, exact } from "./truth/exact.ts";
import { fieldTruth, known, networkTruth, pairMatrix } from "./truth/truth.ts";

/** The narrowest relative gap at which a method is tried. */
export const NARROWEST: Record<Method, number> = { panel: 1e-9, trapezoid: 3e-3, fem: 1e-7 };

export const diskOf = ({ center, radius }: Circle, potential?: number | string) =>
  disk(...center, radius, potential);

/** A circle beside the first in the given direction: round it if `nested`, and else outside it. */
export function neighbour(
  first: Circle,
  radius: number,
  gap: number,
  angle: number,
  nested = false,
) {
  const apart = nested ? first.radius + gap - radius : first.radius + gap + radius;
  return { center: add(first.center, polar(apart, angle)), radius };
}

/** Points outside a circle by at most `gap`: in the neck at `angle`, near it, and anywhere. */
export function pointsRound(
  random: Random,
  { center, radius }: Circle,
  gap: number,
  angle: number,
) {
  // Some hundred roundings, so that no point is taken to lie on the edge.
  const least = Math.min(1e-13 * (Math.hypot(...center) + radius + gap), gap / 2);
  const at = (height: number, toward: number) => add(center, polar(radius + height, toward));
  return [
    at(gap * random.uniform(0.1, 0.9), angle),
    at(gap * random.uniform(0.1, 0.9), angle + random.scale(1e-4, 1)),
    at(random.scale(least, 0.9 * gap), random.angle()),
  ];
}

/** The second circle is the boundary if it is `nested` round the first, and else a plate. */
export function circlePair(
  random: Random,
  [first, second]: readonly Circle[],
  nested: boolean,
  probes: XY[],
): Trial {
  const ring = new Annulus(first, second);
  const [far, near] = twoPotentials(random);
  const [plate, other] = [diskOf(first, near), diskOf(second, far)];
  const { truth } = nested
    ? networkTruth([[ring.capacity]], [near], { ground: far })
    : networkTruth(pairMatrix(ring.capacity), [near, far]);
  const u = (z: Exact) => ring.measure(z).mul(exact(far).sub(near)).add(near);
  const field = fieldTruth(u, probes);
  // A point meant to lie on the first circle misses it by a rounding, to one side or the other.
  const rim = add(first.center, polar(first.radius, random.angle()));
  field[`probes[${probes.length}]`] = known(ring.measure(rim).x > 0 ? u(exact(rim)) : near);
  const scene = nested ? condenser(other, plate) : unbounded(plate, other);
  return { scene: { ...scene, probes: [...probes, rim] }, truths: [truth, field] };
}
