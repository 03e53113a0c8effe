// Whole shapes, in plain numbers: their edges, bounds, insides, SVG paths and Möbius images.

import {
  type Arc,
  arcBounds,
  arcLength,
  type Bounds,
  boundsOfPoints,
  bulgeThrough,
  circleOf,
  midpoint,
  segmentArea,
  splitArc,
  unionOfBounds,
  windingAngle,
} from "../maths/arcs.ts";
import * as c from "../maths/complex.ts";
import type { Condition, ResolvedScene, ResolvedShape, XY } from "./types.ts";

export interface ShapeEdge extends Arc {
  /** The index of the node that it leaves. */
  readonly node: number;
  readonly potential: Condition;
}

/** A circle gives two counter-clockwise halves, from its rightmost point. */
export function edgesOf(shape: ResolvedShape): ShapeEdge[] {
  const { potential } = shape;
  if (shape.kind === "circle") {
    const right = c.add(shape.center, [shape.radius, 0]);
    const left = c.subtract(shape.center, [shape.radius, 0]);
    return [
      { start: right, end: left, bulge: 1, node: 0, potential },
      { start: left, end: right, bulge: 1, node: 1, potential },
    ];
  }
  const { nodes, kind } = shape;
  return nodes.flatMap(({ at, bulge, potential: own }, node) => {
    const next = nodes[node + 1] ?? (kind === "path" ? nodes[0] : undefined);
    return next ? [{ start: at, end: next.at, bulge, node, potential: own ?? potential }] : [];
  });
}

/** The boundary, if there is one, and then the plates. */
export function shapesOf(scene: Pick<ResolvedScene, "boundary" | "plates">): ResolvedShape[] {
  return scene.boundary ? [scene.boundary, ...scene.plates] : [...scene.plates];
}

export function shapeBounds(shape: ResolvedShape): Bounds {
  if (shape.kind === "circle") {
    const corner: XY = [shape.radius, shape.radius];
    return boundsOfPoints([c.subtract(shape.center, corner), c.add(shape.center, corner)]);
  }
  const vertices = boundsOfPoints(shape.nodes.map((node) => node.at));
  const arcs = edgesOf(shape).filter((edge) => edge.bulge !== 0);
  return unionOfBounds([vertices, ...arcs.map(arcBounds)]);
}

/** Of the shapes as they stand: take `mappedScene` first for those that are solved. */
export function sceneBounds(scene: Pick<ResolvedScene, "boundary" | "plates">): Bounds {
  return unionOfBounds(shapesOf(scene).map(shapeBounds));
}

/** Whether a closed chain of arcs winds around a point that is not on it. */
export function encloses(loop: readonly Arc[], point: XY): boolean {
  return Math.abs(loop.reduce((sum, arc) => sum + windingAngle(arc, point), 0)) > Math.PI;
}

export const chainLength = (chain: readonly Arc[]): number =>
  chain.reduce((sum, arc) => sum + arcLength(arc), 0);

/** A slit contains nothing. */
export function shapeContains(shape: ResolvedShape, point: XY): boolean {
  if (shape.kind === "circle") return c.distance(shape.center, point) < shape.radius;
  return shape.kind === "path" && encloses(edgesOf(shape), point);
}

/** Of a closed chain of arcs: positive if it runs counter-clockwise. */
export function signedArea(loop: readonly Arc[]): number {
  const origin = loop[0]?.start ?? [0, 0];
  const triangle = (arc: Arc) =>
    c.cross(c.subtract(arc.start, origin), c.subtract(arc.end, origin)) / 2;
  return loop.reduce((sum, arc) => sum + triangle(arc) + segmentArea(arc), 0);
}

/** Scene coordinates to those of a picture. It may shift, turn, scale and mirror, but not shear. */
export interface Projection {
  readonly project: (point: XY) => XY;
  /** Whether it mirrors, as it does onto a screen, where y points down. */
  readonly mirrored: boolean;
  /** Decimals kept; all, if absent. */
  readonly decimals?: number;
}

const IDENTITY: Projection = { project: (point) => point, mirrored: false };

/** The `d` of an SVG path along a chain of arcs; Path2D reads it too. */
export function arcsPathData(
  chain: readonly Arc[],
  closed: boolean,
  { project, mirrored, decimals }: Projection = IDENTITY,
): string {
  const number = (x: number) => String(decimals === undefined ? x : Number(x.toFixed(decimals)));
  const pair = (point: XY) => point.map(number).join(" ");
  const command = (arc: Arc): string => {
    // From a rounded radius, the centre of an arc near a half or a whole circle is ill-conditioned.
    if (Math.abs(arc.bulge) > 0.6) return splitArc(arc).map(command).join("");
    // Renderers work in single precision, where a huge radius is worse than the chord.
    const radius = Math.abs(arc.bulge) > 1e-6 ? circleOf(arc)?.radius : undefined;
    if (!radius) return `L${pair(arc.end)}`;
    return `A${pair([radius, radius])} 0 0 ${arc.bulge > 0 ? 1 : 0} ${pair(arc.end)}`;
  };
  const arcs = chain.map(({ start, end, bulge }) => ({
    start: project(start),
    end: project(end),
    bulge: mirrored ? -bulge : bulge,
  }));
  if (!arcs[0]) return "";
  return `M${pair(arcs[0].start)}${arcs.map(command).join("")}${closed ? "Z" : ""}`;
}

export function shapePathData(shape: ResolvedShape, projection?: Projection): string {
  return arcsPathData(edgesOf(shape), shape.kind !== "slit", projection);
}

/** (z - a) / (1 - conj(a) z). Its inverse is the map for -a. */
export function mobiusPoint(z: XY, a: XY): XY {
  return c.divide(c.subtract(z, a), c.subtract(c.ONE, c.multiply(c.conjugate(a), z)));
}

/** Not finite for a shape that passes through the pole, 1 / conj(a). */
export function mobiusShape(shape: ResolvedShape, a: XY): ResolvedShape {
  if (shape.kind === "circle") {
    // With q = 1 - conj(a) c, the image has centre ((c - a) conj(q) + a r²) / D and radius
    // r (1 - |a|²) / |D|, where D = |q|² - |a|² r².
    const { center, radius } = shape;
    const q = c.subtract(c.ONE, c.multiply(c.conjugate(a), center));
    const scale = 1 / (c.dot(q, q) - c.dot(a, a) * radius * radius);
    const moved = c.multiply(c.subtract(center, a), c.conjugate(q));
    return {
      ...shape,
      center: c.times(c.add(moved, c.times(a, radius * radius)), scale),
      radius: radius * Math.abs((1 - c.dot(a, a)) * scale),
    };
  }
  const edges = edgesOf(shape);
  const nodes = shape.nodes.map((node, index) => {
    const at = mobiusPoint(node.at, a);
    const edge = edges[index];
    if (!edge) return { ...node, at };
    const bulge = bulgeThrough(at, mobiusPoint(midpoint(edge), a), mobiusPoint(edge.end, a));
    return { ...node, at, bulge };
  });
  return { ...shape, nodes };
}

/** The scene that is solved: its shapes under its `mobius` map. Probes stay where they are. */
export function mappedScene(scene: ResolvedScene): ResolvedScene {
  const { mobius, boundary, ...rest } = scene;
  if (!mobius) return scene;
  const plates = scene.plates.map((plate) => mobiusShape(plate, mobius));
  return { ...rest, plates, ...(boundary && { boundary: mobiusShape(boundary, mobius) }) };
}
