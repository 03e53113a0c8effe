// Moves, turns, scales and mirrors whole shapes. A formula in the parameters stays a formula, so
// that its slider still works afterwards.
import { add, conjugate, multiply, subtract, type XY } from "@lib/entries/maths.ts";
import type { PathNode, Point, Scalar, Scene, Shape } from "@lib/entries/scene.ts";
import { attempt, isConstant, type Reader, readerOf } from "./numbers.ts";
import { changeShapes, nodesOf, patched, type ShapeId, shapeAt, withNodes } from "./parts.ts";
import { same, tidy, tidyPoint } from "./plane.ts";

/** z ↦ factor · z + shift, with z conjugated first if `mirror`. */
export interface Similarity {
  readonly factor: XY;
  readonly shift: XY;
  readonly mirror?: boolean;
}

/** Turn after turn nests a formula, until it is past the limits and must become a number. */
const fits = (read: Reader, formula: string) => attempt(() => read.point(formula)) !== undefined;

export const translation = (shift: XY): Similarity => ({ factor: [1, 0], shift });

function about(pivot: XY, factor: XY, mirror = false): Similarity {
  const shift = subtract(pivot, multiply(factor, mirror ? conjugate(pivot) : pivot));
  const size = Math.hypot(...pivot) * Math.max(1, Math.hypot(...factor));
  return { factor, mirror, shift: tidyPoint(shift, size) };
}

/** Counter-clockwise. Quarter turns are exact. */
export function rotation(pivot: XY, degrees: number): Similarity {
  const angle = ((degrees % 360) * Math.PI) / 180;
  const exact = (x: number) => (degrees % 90 === 0 ? Math.round(x) + 0 : x);
  return about(pivot, [exact(Math.cos(angle)), exact(Math.sin(angle))]);
}

export const scaling = (pivot: XY, factor: number): Similarity => about(pivot, [factor, 0]);

/** Flipping "x" swaps left and right. */
export const reflection = (pivot: XY, flip: "x" | "y"): Similarity =>
  about(pivot, [flip === "x" ? -1 : 1, 0], true);

export const term = (amount: number, unit = "") =>
  amount === 0 ? "" : ` ${amount < 0 ? "-" : "+"} ${Math.abs(amount)}${unit}`;

/** Splits off a last term that is a plain number, so that shifts add up and do not pile up. */
export function lastTerm(formula: string, unit = ""): [head: string, amount: number] {
  const pattern = new RegExp(`^(.*[\\w)]) ([+-]) (\\d+\\.?\\d*(?:e[+-]?\\d+)?)${unit}$`);
  const [, head, sign, digits] = pattern.exec(formula) ?? [];
  return head ? [head, Number(`${sign}${digits}`)] : [formula, 0];
}

const sum = (a: number, b: number) => tidy(a + b, Math.max(Math.abs(a), Math.abs(b)));

function multiple(formula: string, factor: number): string {
  if (factor === 1) return formula;
  const group = /^\w+$/.test(formula) ? formula : `(${formula})`;
  return factor === -1 ? `-${group}` : `${factor}*${group}`;
}

function mapScalar(read: Reader, scalar: Scalar, factor: number, shift = 0): Scalar {
  if (factor === 1 && shift === 0) return scalar;
  if (typeof scalar === "string" && !isConstant(scalar)) {
    const [head, amount] = lastTerm(scalar);
    const formula = multiple(head, factor) + term(sum(factor * amount, shift));
    if (fits(read, formula)) return formula;
  }
  return sum(factor * read.scalar(scalar), shift);
}

function mapPoint(read: Reader, point: Point, { factor, shift, mirror }: Similarity): Point {
  const [along, across] = factor;
  if (typeof point !== "string" && across === 0) {
    return [
      mapScalar(read, point[0], along, shift[0]),
      mapScalar(read, point[1], mirror ? -along : along, shift[1]),
    ];
  }
  const image = (z: XY): XY => {
    const turned = multiply(factor, mirror ? conjugate(z) : z);
    const size = Math.max(Math.hypot(...turned), Math.hypot(...shift));
    return tidyPoint(add(turned, shift), size);
  };
  const formula = typeof point === "string" ? point : `${point[0]} + (${point[1]})*i`;
  if (isConstant(formula)) return image(read.point(point));
  const [rest, y] = lastTerm(formula, "i");
  const [head, x] = lastTerm(rest);
  const inner = mirror ? `conj(${head})` : head;
  const turned =
    across === 0 ? multiple(inner, along) : `(${along}${term(across, "i")})*(${inner})`;
  const [u, v] = image([x, y]);
  const mapped = turned + term(u) + term(v, "i");
  return fits(read, mapped) ? mapped : image(read.point(point));
}

function mapShape(read: Reader, shape: Shape, map: Similarity): Shape {
  if (same(map.factor, [1, 0]) && same(map.shift, [0, 0]) && !map.mirror) return shape;
  const point = (p: Point | undefined) => (p === undefined ? undefined : mapPoint(read, p, map));
  if (shape.circle) {
    const center = mapPoint(read, shape.circle.center, map);
    const radius = mapScalar(read, shape.circle.radius, tidy(Math.hypot(...map.factor)));
    return { ...shape, circle: { center, radius } };
  }
  const mapNode = (node: PathNode) =>
    patched(node, {
      at: point(node.at),
      through: point(node.through),
      center: point(node.center),
      ...(map.mirror && {
        bulge: node.bulge === undefined ? undefined : mapScalar(read, node.bulge, -1),
        clockwise: node.center !== undefined && !node.clockwise ? true : undefined,
      }),
    });
  return withNodes(shape, nodesOf(shape).map(mapNode));
}

export function transformShapes(scene: Scene, ids: readonly ShapeId[], map: Similarity): Scene {
  const read = readerOf(scene);
  return changeShapes(scene, ids, (shape) => mapShape(read, shape, map));
}

/** Adds, after the other plates, an image of the shapes under each map. */
export function copyShapes(
  scene: Scene,
  ids: readonly ShapeId[],
  maps: readonly Similarity[],
): Scene {
  const read = readerOf(scene);
  const shapes = ids.flatMap((id) => shapeAt(scene, id) ?? []);
  const copies = maps.flatMap((map) =>
    shapes.map((shape) => patched(mapShape(read, shape, map), { name: undefined })),
  );
  return { ...scene, plates: [...(scene.plates ?? []), ...copies] };
}

/** Makes `count` of each shape in all, evenly spaced round the pivot. */
export function repeatAround(
  scene: Scene,
  ids: readonly ShapeId[],
  pivot: XY,
  count: number,
): Scene {
  const turns = Array.from({ length: count - 1 }, (_, k) => (360 * (k + 1)) / count);
  const maps = turns.map((degrees) => rotation(pivot, degrees));
  return copyShapes(scene, ids, maps);
}
