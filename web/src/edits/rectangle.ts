// A path of four segments at right angles has a width and a height, however it was made and turned.
// The scene holds only its vertices, so the formulas of the sides are read back from theirs.

import { abs, distance, dot, subtract, unit, type XY } from "@lib/entries/maths.ts";
import {
  type Point,
  resolvePoint,
  resolveScalar,
  type Scalar,
  type Scene,
  type Variables,
} from "@lib/entries/scene.ts";
import { isCurved } from "./nodes.ts";
import { attempt, namesIn, readerOf, typedScalar } from "./numbers.ts";
import { changeShapes, type ShapeId, shapeAt } from "./parts.ts";
import { midway, tidy } from "./plane.ts";
import { lastTerm, term } from "./transform.ts";

export const SIDES = ["Width", "Height"] as const;
export type Side = 0 | 1;

type Four<T> = readonly [T, T, T, T];
type Term = readonly [factor: number, of: Scalar];

/** As a part of the rectangle's size: how far from square, and from a formula, it may be. */
const SLACK = 1e-9;

/** Σ factor · scalar, with the plain numbers gathered at the end, where a move adds to them. */
function combination(terms: readonly Term[], size: number): Scalar {
  let [formula, constant] = ["", 0];
  for (const [factor, scalar] of terms) {
    if (typeof scalar === "number") constant += factor * scalar;
    else if (factor === 1) {
      const [head, amount] = lastTerm(scalar);
      formula += ` + ${head}`;
      constant += amount;
    } else if (factor !== 0) {
      const group = /^\p{L}[\p{L}\d_]*$/u.test(scalar) ? scalar : `(${scalar})`;
      const much = Math.abs(factor);
      const product = much === 0.5 ? `${group}/2` : much === 1 ? group : `${much}*${group}`;
      formula += ` ${factor < 0 ? "-" : "+"} ${product}`;
    }
  }
  const number = tidy(constant, size);
  return formula ? formula.replace(/^ \+ /, "").replace(/^ - /, "-") + term(number) : number;
}

/** What stands between each pair of brackets, the inner ones first. */
function bracketed(formula: string): string[] {
  const opened: number[] = [];
  return [...formula.matchAll(/[()]/g)].flatMap(({ 0: sign, index }) => {
    if (sign === ")") return formula.slice(opened.pop(), index);
    opened.push(index + 1);
    return [];
  });
}

/**
 * A formula that follows `measure` as each parameter moves: a bracket of the vertices' own, or else
 * a linear one. Failing both it is the present value.
 */
function formulaOf(
  measure: (corners: Four<XY>) => number,
  points: Four<Point>,
  variables: Variables,
  size: number,
): Scalar {
  const texts = points.flat().filter((each) => typeof each === "string");
  const at = (values: Variables) => attempt(() => measure(cornersOf(points, values))) ?? Number.NaN;
  const names = [...new Set(texts.flatMap(namesIn))].filter((name) =>
    Object.hasOwn(variables, name),
  );
  const nudge = (name: string) => Math.abs(variables[name] ?? 0) / 16 || size / 1024;
  const nudged = (name: string, by: number) => ({
    ...variables,
    [name]: (variables[name] ?? 0) + by * nudge(name),
  });
  const trials = [variables, ...names.flatMap((name) => [nudged(name, 1), nudged(name, -0.6)])];
  const follows = (formula: Scalar) =>
    trials.every((values) =>
      attempt(() => Math.abs(resolveScalar(formula, values) - at(values)) <= SLACK * size),
    );
  const value = at(variables);
  const slopes = names.map((name): Term => {
    const rise = at(nudged(name, 1)) - value;
    return [Math.abs(rise) > SLACK * size ? Number((rise / nudge(name)).toPrecision(12)) : 0, name];
  });
  const rest = slopes.reduce(
    (sum, [slope, name]) => sum - slope * resolveScalar(name, variables),
    value,
  );
  const linear = combination([...slopes, [1, rest]], size);
  return [...texts.flatMap(bracketed).map(typedScalar), linear].find(follows) ?? tidy(value, size);
}

const cornersOf = ([a, b, c, d]: Four<Point>, variables: Variables): Four<XY> => [
  resolvePoint(a, variables),
  resolvePoint(b, variables),
  resolvePoint(c, variables),
  resolvePoint(d, variables),
];

function rectangleAt(scene: Scene, id: ShapeId) {
  const nodes = shapeAt(scene, id)?.path;
  if (nodes?.length !== 4 || nodes.some(isCurved)) return undefined;
  const points = nodes.map(({ at }) => at) as unknown as Four<Point>;
  const { variables } = readerOf(scene);
  const corners = attempt(() => cornersOf(points, variables));
  if (!corners) return undefined;
  const [a, b, c, d] = corners;
  const [first, last] = [subtract(b, a), subtract(d, a)];
  const size = Math.max(...corners.map(abs));
  const slack = SLACK * distance(a, c) + 4 * Number.EPSILON * size;
  const square =
    Math.abs(dot(unit(first), last)) <= slack && distance(subtract(c, b), last) <= slack;
  if (!square || !abs(first) || !abs(last)) return undefined;
  // The width is the side that lies flatter: it goes from the first vertex to one of these.
  const ends =
    Math.abs(unit(first)[0]) >= Math.abs(unit(last)[0]) ? ([1, 3] as const) : ([3, 1] as const);
  const read = (measure: (corners: Four<XY>) => number) =>
    formulaOf(measure, points, variables, size);
  const length = (side: Side) => read((now) => distance(now[0], now[ends[side]]));
  return { corners, ends, size, read, sides: [length(0), length(1)] as const };
}

/** The width and the height, if the shape is a rectangle. */
export const sidesOf = (scene: Scene, id: ShapeId): readonly [Scalar, Scalar] | undefined =>
  rectangleAt(scene, id)?.sides;

/** The middle stays where it is, and the other side keeps its formula. */
export function setSide(scene: Scene, id: ShapeId, side: Side, length: Scalar): Scene {
  const rectangle = rectangleAt(scene, id);
  if (!rectangle) return scene;
  const { corners, ends, size, read, sides } = rectangle;
  const directions = ends.map((end) =>
    unit(subtract(corners[end], corners[0])).map((part) => tidy(part, 1)),
  );
  const middle = ([0, 1] as const).map((k) => read(([a, , c]) => midway(a, c)[k]));
  const coordinate = (point: Point, vertex: number, k: 0 | 1): Scalar => {
    if (typeof point !== "string" && directions[side]?.[k] === 0) return point[k];
    const halves = ends.map((end, each): Term => {
      const sign = vertex === end || vertex === 2 ? 0.5 : -0.5;
      return [sign * (directions[each]?.[k] ?? 0), each === side ? length : (sides[each] ?? 0)];
    });
    return combination([[1, middle[k] ?? 0], ...halves], Math.max(size, Number(length) || 0));
  };
  return changeShapes(scene, [id], (shape) => ({
    ...shape,
    path: shape.path?.map((node, vertex) => ({
      ...node,
      at: [coordinate(node.at, vertex, 0), coordinate(node.at, vertex, 1)],
    })),
  }));
}
