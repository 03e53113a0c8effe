// Recognises an example in a scene, however it arrived, and gives the value known for it.
import { formatValue, type Result } from "@lib/entries/results.ts";
import { evaluateReal, type Scene, type Shape } from "@lib/entries/scene.ts";
import { attempt, readerOf } from "../edits/numbers.ts";
import { patched } from "../edits/parts.ts";
import type { Example } from "./example.ts";
import { examples } from "./index.ts";

const shapesText = ({ problem = "condenser", boundary, plates, corners }: Scene) =>
  JSON.stringify([problem, boundary, plates, corners]);

/** The example that has these shapes. Its parameters may have other values. */
export function exampleOf(scene: Scene): Example | undefined {
  const alike = examples.filter((example) => example.scene.plates?.length === scene.plates?.length);
  const text = alike.length ? shapesText(scene) : "";
  return alike.find((example) => shapesText(example.scene) === text);
}

/** A link from before captions shows that of its example. */
export const captionFor = (scene: Scene): string | undefined =>
  scene.caption ?? exampleOf(scene)?.scene.caption;

/** The potentials that a shape's edges have. */
function potentialsOf({ potential, path, slit }: Shape, usual: number) {
  const edges: readonly Pick<Shape, "potential">[] = path ?? slit?.slice(0, -1) ?? [{}];
  return [...new Set(edges.map((edge) => edge.potential ?? potential ?? usual))];
}

const rolesText = ({ problem = "condenser", boundary, plates = [] }: Scene) =>
  JSON.stringify([
    problem,
    boundary && potentialsOf(boundary, 0),
    plates.map((plate) => potentialsOf(plate, 1)),
  ]);

/** An example's caption outlasts a drag, but not another problem, plate or potential. */
export function withoutStaleCaption(scene: Scene): Scene {
  const source = examples.find((example) => example.scene.caption === scene.caption);
  const stale = source && rolesText(source.scene) !== rolesText(scene);
  return stale ? patched(scene, { caption: undefined }) : scene;
}

/** Undefined if the parameters have left the values for which it is known. */
export function knownValue(
  { scene: original, reference }: Example,
  scene: Scene,
): number | undefined {
  const [{ variables }, usual] = [readerOf(scene), readerOf(original).variables];
  if (Object.entries(usual).every(([name, value]) => variables[name] === value))
    return reference?.value;
  const formula = reference?.formula;
  const inRange = Object.entries(original.parameters ?? {}).every(([name, range]) => {
    const value = variables[name] ?? Number.NaN;
    return typeof range === "object" && value >= Number(range.min) && value <= Number(range.max);
  });
  return formula && inRange ? attempt(() => evaluateReal(formula, variables)) : undefined;
}

/** The known value with the digits that can be trusted, or as it was printed. */
export function knownText({ reference }: Example, value: number): string {
  return reference?.kind === "exact" ? value.toPrecision(14) : String(value);
}

/** How many leading digits of `b` are within one unit, in their last place, of `a`. */
export function agreement(a: number, b: number): number {
  const digits = Math.floor(Math.log10(Math.abs(b))) - Math.ceil(Math.log10(Math.abs(a - b))) + 1;
  return Math.max(0, Math.min(15, digits));
}

/**
 * How many digits of a published value are right, if ours shows that its later ones are not. The
 * two must differ by ten times our estimate, so that the estimate itself is not in question.
 */
export function rightDigits({ reference }: Example, result: Result): number | undefined {
  const { value, error, converged } = result;
  if (reference?.kind !== "published" || !converged || error === null) return undefined;
  if (Math.abs(value - reference.value) <= 10 * error) return undefined;
  const right = agreement(value, reference.value);
  return right < formatValue(result).digits ? right : undefined;
}
