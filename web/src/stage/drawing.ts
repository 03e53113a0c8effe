// A scene as it is drawn: in plain numbers, under its Möbius map, however unfinished it is.

import {
  abs,
  type Bounds,
  boundsOfPoints,
  negate,
  unionOfBounds,
  type XY,
} from "@lib/entries/maths.ts";
import {
  type Condition,
  edgesOf,
  mobiusPoint,
  mobiusShape,
  type ResolvedShape,
  resolveShape,
  type Scene,
  type ShapeEdge,
  shapeBounds,
} from "@lib/entries/scene.ts";
import { attempt, readerOf } from "../edits/numbers.ts";
import { BOUNDARY, type ShapeId, shapeAt, shapeIds } from "../edits/parts.ts";
import { sideConditions } from "../edits/problem.ts";

export type Look = "high" | "ground" | "low" | "floating" | "insulated";

export function lookOf(condition: Condition): Look {
  if (typeof condition === "string") return condition;
  return condition > 0 ? "high" : condition < 0 ? "low" : "ground";
}

export interface DrawnShape {
  readonly id: ShapeId;
  /** Before the Möbius map. */
  readonly source: ResolvedShape;
  readonly shape: ResolvedShape;
  readonly edges: readonly ShapeEdge[];
  readonly bounds: Bounds;
}

export interface Drawing {
  readonly scene: Scene;
  /** The boundary comes first. A shape whose formulas have no value is left out. */
  readonly shapes: readonly DrawnShape[];
  readonly probes: readonly (XY | undefined)[];
  readonly bounds: Bounds;
  readonly mobius?: XY;
  /** From the scene's coordinates to those drawn, and back. */
  shown(point: XY): XY;
  source(point: XY): XY;
}

const UNIT_SQUARE: Bounds = { minX: -1, minY: -1, maxX: 1, maxY: 1 };
const drawings = new WeakMap<Scene, Drawing>();

function draw(scene: Scene): Drawing {
  const read = readerOf(scene);
  const a = attempt(() => read.point(scene.mobius ?? [0, 0]));
  const mobius = a && abs(a) > 0 && abs(a) < 1 ? a : undefined;
  const sides = sideConditions(scene);
  const shapes = shapeIds(scene).flatMap((id): DrawnShape[] => {
    const context = { potential: id === BOUNDARY ? 0 : 1, lenient: true };
    const source = attempt(() => resolveShape(shapeAt(scene, id) ?? {}, read.variables, context));
    if (!source) return [];
    const shape = mobius ? mobiusShape(source, mobius) : source;
    let edges = edgesOf(shape);
    if (scene.problem === "logarithmic") edges = edges.map((edge) => ({ ...edge, potential: 1 }));
    if (scene.problem === "quadrilateral" && id === BOUNDARY) {
      edges = edges.map((edge, k) => ({ ...edge, potential: sides?.[k] ?? "insulated" }));
    }
    const bounds = shapeBounds(shape);
    const finite = Object.values(bounds).every(Number.isFinite);
    return finite ? [{ id, source, shape, edges, bounds }] : [];
  });
  const probes = (scene.probes ?? []).map((probe) => attempt(() => read.point(probe)));
  const boxes = shapes.map((shape) => shape.bounds);
  if (!scene.boundary) boxes.push(boundsOfPoints(probes.filter((probe) => probe !== undefined)));
  return {
    scene,
    shapes,
    probes,
    bounds: shapes.length ? unionOfBounds(boxes) : UNIT_SQUARE,
    mobius,
    shown: (point) => (mobius ? mobiusPoint(point, mobius) : point),
    source: (point) => (mobius ? mobiusPoint(point, negate(mobius)) : point),
  };
}

export function drawingOf(scene: Scene): Drawing {
  const drawing = drawings.get(scene) ?? draw(scene);
  drawings.set(scene, drawing);
  return drawing;
}
