// Names for the pieces of a scene that can be selected and edited.
import type { PathNode, Scene, Shape } from "@lib/entries/scene.ts";

/** An index into `plates`, or BOUNDARY. */
export type ShapeId = number;
export const BOUNDARY: ShapeId = -1;

/** A node of a shape, or the edge that leaves it. */
export interface Place {
  readonly shape: ShapeId;
  readonly index: number;
}

export type Part =
  | { readonly kind: "shape" | "center" | "radius"; readonly shape: ShapeId }
  | ({ readonly kind: "vertex" } & Place)
  | ({ readonly kind: "edge" } & Place)
  | { readonly kind: "probe"; readonly index: number };

export type Selection = readonly Part[];

export const wholeShape = (shape: ShapeId): Part => ({ kind: "shape", shape });

export const partKey = (part: Part): string =>
  `${part.kind}${"shape" in part ? ` ${part.shape}` : ""}${"index" in part ? ` ${part.index}` : ""}`;

/** The shapes that the parts belong to. */
export const shapesOf = (parts: Selection): ShapeId[] => [
  ...new Set(parts.flatMap((part) => ("shape" in part ? [part.shape] : []))),
];

/** The shapes that are selected whole. */
export const wholeShapesOf = (parts: Selection): ShapeId[] =>
  shapesOf(parts.filter((part) => part.kind === "shape"));

export const shapeIds = (scene: Scene): ShapeId[] => [
  ...(scene.boundary ? [BOUNDARY] : []),
  ...(scene.plates ?? []).keys(),
];

export const shapeAt = (scene: Scene, id: ShapeId): Shape | undefined =>
  id === BOUNDARY ? scene.boundary : scene.plates?.[id];

export const nodesOf = (shape: Shape | undefined): readonly PathNode[] =>
  shape?.path ?? shape?.slit ?? [];

const edgeCount = (shape: Shape): number => nodesOf(shape).length - (shape.slit ? 1 : 0);

export const shapeName = (scene: Scene, id: ShapeId): string =>
  shapeAt(scene, id)?.name || (id === BOUNDARY ? "Boundary" : `Plate ${id + 1}`);

export function exists(scene: Scene, part: Part): boolean {
  if (part.kind === "probe") return part.index < (scene.probes?.length ?? 0);
  const shape = shapeAt(scene, part.shape);
  if (!shape) return false;
  if (part.kind === "vertex") return part.index < nodesOf(shape).length;
  if (part.kind === "edge") return part.index < edgeCount(shape);
  return part.kind === "shape" || shape.circle !== undefined;
}

/** The shape that a refusal's path, such as `plates[2].path[0]`, leads into. */
export function shapeOfPath(path: string): ShapeId | undefined {
  if (path.startsWith("boundary")) return BOUNDARY;
  const index = /^plates\[(\d+)\]/.exec(path)?.[1];
  return index === undefined ? undefined : Number(index);
}

/** A copy with some fields changed. Those set to undefined are left out, as JSON would. */
export function patched<T extends object>(value: T, change: Partial<T>): T {
  const entries = Object.entries({ ...value, ...change });
  return Object.fromEntries(entries.filter(([, field]) => field !== undefined)) as T;
}

/** The value, unless it has no fields or items. */
export const unlessEmpty = <T extends object>(value: T): T | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

export function changeShapes(
  scene: Scene,
  ids: readonly ShapeId[],
  change: (shape: Shape, id: ShapeId) => Shape,
): Scene {
  const chosen = new Set(ids);
  const visit = (shape: Shape, id: ShapeId) => (chosen.has(id) ? change(shape, id) : shape);
  return patched(scene, {
    boundary: scene.boundary && visit(scene.boundary, BOUNDARY),
    plates: scene.plates?.map(visit),
  });
}

export const withNodes = (shape: Shape, nodes: readonly PathNode[]): Shape =>
  patched(shape, shape.slit ? { slit: nodes } : { path: nodes, circle: undefined });

export function changeNode(
  scene: Scene,
  id: ShapeId,
  index: number,
  change: Partial<PathNode>,
): Scene {
  return changeShapes(scene, [id], (shape) =>
    withNodes(
      shape,
      nodesOf(shape).map((node, k) => (k === index ? patched(node, change) : node)),
    ),
  );
}
