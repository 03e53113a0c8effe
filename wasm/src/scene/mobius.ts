// Which Möbius maps a scene can take. The rule is that of core/geometry/mobius.cpp, repeated for the
// writers of files, which run without the core; a test holds the two to the same refusals.
import { ArccapError } from "../error.ts";
import { nearestOnArc } from "../maths/arcs.ts";
import { abs, conjugate, divide, dot, ONE } from "../maths/complex.ts";
import { givenText } from "../text/digits.ts";
import { edgesOf, shapeContains, shapesOf } from "./shapes.ts";
import type { ResolvedScene } from "./types.ts";

/** Relative to the size of the coordinates, points this near to each other are one. */
const TOUCHING = 1e-12;

/** Refuses a map that is not one of the unit disk, or whose pole lies in a shape or on it. */
export function checkMobius(scene: ResolvedScene): void {
  const { mobius: a, plates } = scene;
  if (!a) return;
  if (!(dot(a, a) < 1)) {
    const message = "The Möbius point must lie inside the unit circle.";
    throw new ArccapError("geometry", message, "mobius", a);
  }
  const pole = divide(ONE, conjugate(a));
  if (!pole.every(Number.isFinite)) return;
  const near = TOUCHING * abs(pole);
  const reached = shapesOf(scene).find(
    (shape) =>
      edgesOf(shape).some((edge) => nearestOnArc(edge, pole).distance < near) ||
      shapeContains(shape, pole),
  );
  if (!reached) return;
  const plate = plates.indexOf(reached);
  const name = `${plate < 0 ? "the boundary" : `plate ${plate + 1}`}${reached.name ? ` (${reached.name})` : ""}`;
  const place = pole.map((part) => (Math.abs(part) > near ? givenText(part, 6) : 0)).join(", ");
  const message = `The Möbius map sends (${place}) to infinity, which would turn ${name} inside out. Move a nearer to 0, or scale the scene into the unit disk.`;
  throw new ArccapError("geometry", message, "mobius", pole);
}
