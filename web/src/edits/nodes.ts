// Edits of single vertices and edges.

import {
  add,
  bulgeThrough,
  distance,
  midpoint,
  nearestOnArc,
  splitArc,
  type XY,
} from "@lib/entries/maths.ts";
import {
  edgesOf,
  type PathNode,
  type Point,
  resolveShape,
  type Scene,
  type Shape,
  type ShapeEdge,
} from "@lib/entries/scene.ts";
import { attempt, readerOf } from "./numbers.ts";
import {
  BOUNDARY,
  changeNode,
  changeShapes,
  nodesOf,
  type Place,
  patched,
  type ShapeId,
  shapeAt,
  withNodes,
} from "./parts.ts";
import { decadeOf, roundTo, tidy, tidyPoint } from "./plane.ts";

const STRAIGHT = { through: undefined, bulge: undefined, center: undefined, clockwise: undefined };
const FIRST_BEND = 0.4;

export const isCurved = (node: PathNode | undefined): boolean =>
  (node?.through ?? node?.center ?? (node?.bulge || undefined)) !== undefined;

/** In plain numbers; none if a formula of the shape has no value. */
export function edgesOfShape(scene: Scene, id: ShapeId): ShapeEdge[] {
  const shape = shapeAt(scene, id);
  const { variables } = readerOf(scene);
  return (shape && attempt(() => edgesOf(resolveShape(shape, variables, { lenient: true })))) ?? [];
}

export const edgeOf = (scene: Scene, { shape, index }: Place): ShapeEdge | undefined =>
  edgesOfShape(scene, shape)[index];

/** Replaces whatever bends the edge. */
export const setBend = (scene: Scene, { shape, index }: Place, bend: Partial<PathNode>): Scene =>
  changeNode(scene, shape, index, { ...STRAIGHT, ...bend });

export const straighten = (scene: Scene, edge: Place): Scene => setBend(scene, edge, {});

export const bendThrough = (scene: Scene, edge: Place, through: Point): Scene =>
  setBend(scene, edge, { through });

/** Gives a segment a visible bend. */
export function bend(scene: Scene, place: Place): Scene {
  const edge = edgeOf(scene, place);
  const length = edge ? distance(edge.start, edge.end) : 0;
  if (!edge || !length) return scene;
  const [x, y] = midpoint({ ...edge, bulge: FIRST_BEND });
  const step = decadeOf(length / 50);
  return bendThrough(scene, place, [roundTo(x, step), roundTo(y, step)]);
}

const withBulge = (node: PathNode, bulge: number): PathNode =>
  patched(node, { ...STRAIGHT, bulge: tidy(bulge) || undefined });

/** An arc about a centre breaks when one end moves, so those at this vertex take their bulges. */
export function freeEnds(scene: Scene, { shape: id, index }: Place): Scene {
  const nodes = nodesOf(shapeAt(scene, id));
  const touches = (k: number) => k === index || (k + 1) % nodes.length === index;
  if (!nodes.some((node, k) => touches(k) && node.center !== undefined)) return scene;
  const edges = edgesOfShape(scene, id);
  const freed = nodes.map((node, k) =>
    touches(k) && node.center !== undefined ? withBulge(node, edges[k]?.bulge ?? 0) : node,
  );
  return changeShapes(scene, [id], (shape) => withNodes(shape, freed));
}

/** A circle as a path of two halves, with a vertex in the direction of `toward`. */
function opened(scene: Scene, shape: Shape, toward?: XY): Shape {
  if (!shape.circle) return shape;
  const read = readerOf(scene);
  const [center, radius] = [read.point(shape.circle.center), read.scalar(shape.circle.radius)];
  const length = toward ? distance(toward, center) : 0;
  const [u, v] =
    toward && length
      ? [(toward[0] - center[0]) / length, (toward[1] - center[1]) / length]
      : [1, 0];
  const end = (reach: number) => ({ at: tidyPoint(add(center, [reach * u, reach * v])), bulge: 1 });
  return withNodes(shape, [end(radius), end(-radius)]);
}

/**
 * Splits an edge where it is nearest to `near`, or in the middle, and leaves the shape as it was.
 * A circle becomes a path. Returns the index of the new vertex too.
 */
export function insertVertex(scene: Scene, place: Place, near?: XY): [Scene, number] {
  const { shape: id, index } = place;
  if (shapeAt(scene, id)?.circle) {
    return [changeShapes(scene, [id], (shape) => opened(scene, shape, near)), 0];
  }
  const edge = edgeOf(scene, place);
  const fraction = edge && near ? nearestOnArc(edge, near).fraction : 0.5;
  if (!edge || fraction <= 0 || fraction >= 1) return [scene, index];
  const [first, second] = splitArc(edge, fraction);
  const split = (node: PathNode) => [
    withBulge(node, first.bulge),
    withBulge({ ...node, at: tidyPoint(second.start) }, second.bulge),
  ];
  const next = changeShapes(scene, [id], (shape) =>
    withNodes(
      shape,
      nodesOf(shape).flatMap((node, k) => (k === index ? split(node) : [node])),
    ),
  );
  const corners = scene.corners?.map((k) => (id === BOUNDARY && k > index ? k + 1 : k));
  return [patched(next, { corners }), index + 1];
}

/** The two edges become one: straight if both were, or else the arc through the old vertex. */
export function removeVertex(scene: Scene, { shape: id, index }: Place): Scene {
  const shape = shapeAt(scene, id);
  const nodes = nodesOf(shape);
  if (!shape || nodes.length <= 2) return scene;
  const previous = (index + nodes.length - 1) % nodes.length;
  const edges = edgesOfShape(scene, id);
  const [into, out] = [edges[previous], edges[index]];
  const join = (node: PathNode): PathNode => {
    if (shape.slit && index === 0) return node;
    if (shape.slit && index === nodes.length - 1) return { at: node.at };
    const curved = into && out && (into.bulge !== 0 || out.bulge !== 0);
    const bulge = curved ? bulgeThrough(into.start, into.end, out.end) : 0;
    return withBulge(node, Number.isFinite(bulge) ? bulge : 0);
  };
  const kept = nodes.flatMap((node, k) =>
    k === index ? [] : [k === previous ? join(node) : node],
  );
  const corners =
    id === BOUNDARY
      ? scene.corners?.filter((k) => k !== index).map((k) => (k > index ? k - 1 : k))
      : scene.corners;
  return patched(
    changeShapes(scene, [id], () => withNodes(shape, kept)),
    { corners },
  );
}
