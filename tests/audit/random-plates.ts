// Random plates, one to each of four cells round the origin, and probes among them.
import { add, polar } from "../../wasm/src/maths/complex.ts";
import type { Condition, Shape, XY } from "../../wasm/src/scene/types.ts";
import { disk, path, slit } from "../cases/shapes.ts";
import { beside, star } from "./draw.ts";
import type { Random } from "./random.ts";

/** All plates and probes lie within this distance of the origin. */
export const EXTENT = 2.5;

export type Form = "disk" | "star" | "slit";

export function randomPlates(random: Random, conditions: readonly Condition[], forms: Form[]) {
  const probes: XY[] = [beside(random, [0, 0], 0.01, 0.3)];
  const plates = conditions.map((condition, k): Shape => {
    const center = polar(Math.SQRT2, (Math.PI / 2) * (k + 0.5));
    const form = random.pick(...forms.filter((f) => f !== "slit" || condition !== "insulated"));
    if (form === "disk") {
      const radius = random.uniform(0.1, 0.97);
      probes.push(add(center, polar(radius + random.scale(1e-9, 0.02), random.angle())));
      return disk(...center, radius, condition);
    }
    const nodes = star(random, center, random.uniform(0.3, 0.78), random.integer(3, 5));
    probes.push(beside(random, [nodes[1][0], nodes[1][1]], 1e-8, 0.1));
    if (form === "star") return path(nodes, condition);
    const open = nodes.slice(0, random.integer(2, 3));
    return slit(
      open.map((node, n) => (n === open.length - 1 ? node.slice(0, 2) : node)),
      condition,
    );
  });
  return { plates, probes };
}

/** A circle, or an arc polygon that keeps clear of the plates. */
export function randomBoundary(random: Random, potential: Condition): Shape {
  if (random.chance(0.5)) return disk(0, 0, EXTENT * random.uniform(1.02, 2), potential);
  return path(star(random, [0, 0], 2.4 * EXTENT, random.integer(5, 6), 0.85), potential);
}
