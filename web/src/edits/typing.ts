// Reads what is typed into a field. A new one-letter name in a formula becomes a slider, which
// starts where it leaves the field's value as it was.

import { abs, sizeOfBounds } from "@lib/entries/maths.ts";
import {
  CONSTANTS,
  checkFormula,
  FUNCTIONS,
  type Point,
  type Potential,
  resolvePoint,
  type Scalar,
  type Scene,
} from "@lib/entries/scene.ts";
import { type Aim, type Formula, fitValues, type Values } from "./fit.ts";
import { edgesOfShape } from "./nodes.ts";
import { attempt, namesIn, readerOf, typedPoint, typedScalar } from "./numbers.ts";
import { shapeIds } from "./parts.ts";
import { rangesOf } from "./range.ts";
import { boundsOf, middleOf } from "./shapes.ts";
import { advising } from "./wording.ts";

/** How far a new slider carries a point, as a part of the drawing's size. */
const POINT_REACH = 0.25;
/** And a value that must not reach a limit, as a part of the way there. */
const SHORT_OF_LIMIT = 0.9;

const ADVICE =
  "A single letter gets a slider at once; a longer name must be added in the Shapes tab.";

function newNames(scene: Scene, formula: Scalar): string[] {
  const known = (name: string) =>
    CONSTANTS.has(name) || FUNCTIONS.has(name) || Object.hasOwn(scene.parameters ?? {}, name);
  // With t known, the refusal of exp(it) says to write i*t. That of j says that the unit is i.
  return namesIn(formula)
    .map((name) => (known(name) ? name : name.replace(/^i(?=\p{L}$)/u, "")))
    .filter((name) => !known(name) && name !== "j" && /^\p{L}\d*$/u.test(name));
}

function declare(scene: Scene, point: Point, aimOf: () => Aim): Scene {
  const parts = typeof point === "string" ? [point] : point;
  const names = [...new Set(parts.flatMap((part) => newNames(scene, part)))];
  const { variables } = readerOf(scene);
  const named = <T>(values: readonly T[]) =>
    Object.fromEntries(values.map((value, k) => [names[k], value]));
  const given = (values: Values) => ({ ...variables, ...named(values) });
  for (const part of parts) {
    if (typeof part === "string")
      advising(ADVICE, () => checkFormula(part, given(names.map(() => 1))));
  }
  if (!names.length) return scene;
  const aim = aimOf();
  // A coordinate without a new name is the user's to move.
  const own = (part: Scalar, k: 0 | 1) => (newNames(scene, part).length ? part : aim.target[k]);
  const fitted: Point = typeof point === "string" ? point : [own(point[0], 0), own(point[1], 1)];
  const formula: Formula = (values) => attempt(() => resolvePoint(fitted, given(values)));
  const ranges = rangesOf(formula, fitValues(formula, names.length, aim), aim.reach);
  return { ...scene, parameters: { ...scene.parameters, ...named(ranges) } };
}

/** Each throws, with the reason, unless the text has a value. `old` is what the field held. */
export function enterScalar(
  scene: Scene,
  text: string,
  old: Scalar = 1,
  reachOf = (was: number) => Math.max(Math.abs(was), 1),
): [Scene, Scalar] {
  const scalar = typedScalar(text);
  const next = declare(scene, [scalar, 0], () => {
    const was = attempt(() => readerOf(scene).scalar(old)) ?? 1;
    return { target: [was, 0], reach: reachOf(was) || 1 };
  });
  readerOf(next).scalar(scalar);
  return [next, scalar];
}

/** A radius, a width or a height: its slider keeps it positive. */
export function enterLength(scene: Scene, text: string, old: Scalar): [Scene, Scalar] {
  const [next, length] = enterScalar(scene, text, old, (was) => SHORT_OF_LIMIT * Math.abs(was));
  if (readerOf(next).scalar(length) > 0) return [next, length];
  throw new Error("A length must be more than 0.");
}

/** A point that had no place starts in the middle of the drawing. It may have to stay in a disk. */
export function enterPoint(
  scene: Scene,
  text: string,
  old?: Point,
  radius?: number,
): [Scene, Point] {
  const point = typedPoint(text);
  const next = declare(scene, point, () => {
    const bounds = boundsOf(scene, shapeIds(scene));
    const size = Math.max(sizeOfBounds(bounds), 0);
    const was = old === undefined ? undefined : attempt(() => readerOf(scene).point(old));
    const target = was ?? (size ? middleOf(bounds) : [0, 0]);
    const reach = radius ? SHORT_OF_LIMIT * (radius - abs(target)) : POINT_REACH * size;
    return { target, reach: reach > 0 ? reach : abs(target) || 1 };
  });
  readerOf(next).point(point);
  return [next, point];
}

/** Its slider reaches as far as the largest potential of the scene. */
export function enterPotential(scene: Scene, text: string, old?: Potential): [Scene, Potential] {
  const word = text.trim().toLowerCase();
  if (word === "floating" || word === "insulated") return [scene, word];
  const largest = (was: number) =>
    shapeIds(scene)
      .flatMap((id) => edgesOfShape(scene, id))
      .reduce(
        (most, { potential }) => Math.max(most, Math.abs(Number(potential)) || 0),
        Math.abs(was),
      );
  return enterScalar(scene, text, old, largest);
}
