// Adds and removes shapes, and sets their potentials.

import {
  arcBounds,
  type Bounds,
  distance,
  sizeOfBounds,
  unionOfBounds,
  type XY,
} from "@lib/entries/maths.ts";
import {
  encloses,
  type Point,
  type Potential,
  type Scene,
  type Shape,
} from "@lib/entries/scene.ts";
import { edgesOfShape, removeVertex, straighten } from "./nodes.ts";
import {
  BOUNDARY,
  changeNode,
  changeShapes,
  nodesOf,
  type Part,
  patched,
  type Selection,
  type ShapeId,
  shapeAt,
  shapeIds,
  shapesOf,
  unlessEmpty,
  withNodes,
} from "./parts.ts";
import { decadeOf, midway, roundTo, tidyPoint } from "./plane.ts";

/** How much wider than the plates a new boundary is. */
const ROOM = 1.6;

export const boundsOf = (scene: Scene, ids: readonly ShapeId[]): Bounds =>
  unionOfBounds(ids.flatMap((id) => edgesOfShape(scene, id).map(arcBounds)));

export const middleOf = ({ minX, minY, maxX, maxY }: Bounds): XY =>
  tidyPoint(midway([minX, minY], [maxX, maxY]), Math.hypot(minX, minY, maxX, maxY));

const defaultPotential = (id: ShapeId) => (id === BOUNDARY ? 0 : 1);

/**
 * A closed shape round all the plates of a scene that has no boundary becomes the boundary; so
 * does the only shape of a scene, once another is drawn inside it.
 */
export function addShape(scene: Scene, drawn: Shape): [Scene, ShapeId] {
  const plates = scene.plates ?? [];
  const id = plates.length;
  const hole = scene.problem === "quadrilateral" && !drawn.slit;
  const added = {
    ...scene,
    plates: [...plates, hole ? { ...drawn, potential: "insulated" } : drawn],
  };
  if (scene.boundary || scene.problem === "logarithmic") return [added, id];
  const holds = (outer: ShapeId, inner: ShapeId) => {
    const loop = shapeAt(added, outer)?.slit ? [] : edgesOfShape(added, outer);
    return edgesOfShape(added, inner).every((edge) => encloses(loop, edge.start));
  };
  if ((id > 0 || hole) && plates.every((_, k) => holds(id, k))) {
    return [{ ...scene, boundary: drawn }, BOUNDARY];
  }
  if (id !== 1) return [added, id];
  if (holds(0, 1)) return [makeBoundary(added, 0), 0];
  // Two plates at one potential would have no field.
  const alike = plates[0]?.potential === undefined && !hole;
  return [alike ? setPotential(added, [{ kind: "shape", shape: id }], 0) : added, id];
}

/** The old boundary, if there is one, takes the plate's place. */
export function makeBoundary(scene: Scene, id: ShapeId): Scene {
  const plates = (scene.plates ?? []).flatMap((plate, k) =>
    k === id ? (scene.boundary ?? []) : plate,
  );
  const corners = scene.corners && [];
  return patched(scene, { boundary: shapeAt(scene, id), plates: unlessEmpty(plates), corners });
}

/** A circle round the plates, in round numbers. */
export function addBoundary(scene: Scene): Scene {
  const bounds = boundsOf(scene, shapeIds(scene));
  if (!(sizeOfBounds(bounds) > 0)) {
    return { ...scene, boundary: { circle: { center: [0, 0], radius: 1 } } };
  }
  const middle = middleOf(bounds);
  const reach = ROOM * distance(middle, [bounds.maxX, bounds.maxY]);
  const step = decadeOf(reach / 5);
  const center: XY = [roundTo(middle[0], step), roundTo(middle[1], step)];
  return { ...scene, boundary: { circle: { center, radius: roundTo(reach, step) } } };
}

export const addProbe = (scene: Scene, at: Point): Scene => ({
  ...scene,
  probes: [...(scene.probes ?? []), at],
});

/** An edge is straightened. A shape that would be left with one vertex goes whole. */
export function removeParts(scene: Scene, parts: Selection): Scene {
  const vertices = parts.filter((part) => part.kind === "vertex");
  const gone = new Set(shapesOf(parts.filter((part) => !("index" in part))));
  for (const id of shapesOf(vertices)) {
    const left = nodesOf(shapeAt(scene, id)).length - vertices.filter((v) => v.shape === id).length;
    if (left < 2) gone.add(id);
  }
  let next = parts.filter((part) => part.kind === "edge").reduce(straighten, scene);
  next = vertices.sort((a, b) => b.index - a.index).reduce(removeVertex, next);
  const probes = new Set(parts.flatMap((part) => (part.kind === "probe" ? part.index : [])));
  return patched(next, {
    ...(gone.has(BOUNDARY) && { boundary: undefined, corners: next.corners && [] }),
    plates: next.plates && unlessEmpty(next.plates.filter((_, k) => !gone.has(k))),
    probes: next.probes && unlessEmpty(next.probes.filter((_, k) => !probes.has(k))),
  });
}

/** As typed. Undefined for a shape whose edges differ. */
export function potentialOf(scene: Scene, part: Part): Potential | undefined {
  if (part.kind === "probe") return undefined;
  const shape = shapeAt(scene, part.shape);
  const whole = shape?.potential ?? defaultPotential(part.shape);
  const nodes = nodesOf(shape);
  if (part.kind === "edge") return nodes[part.index]?.potential ?? whole;
  return nodes.every(({ potential = whole }) => potential === whole) ? whole : undefined;
}

/** An edge gets it alone; any other part gives it to all of its shape. */
export function setPotential(scene: Scene, parts: Selection, potential: Potential): Scene {
  if (potential === "insulated" && shapesOf(parts).some((id) => shapeAt(scene, id)?.slit)) {
    throw new Error("A slit cannot be insulated. Draw the wall as a thin closed shape.");
  }
  const whole = shapesOf(parts.filter((part) => part.kind !== "edge"));
  let next = changeShapes(scene, whole, (shape, id) => {
    const nodes = nodesOf(shape).map((node) => patched(node, { potential: undefined }));
    const own = potential === defaultPotential(id) ? undefined : potential;
    return patched(shape.circle ? shape : withNodes(shape, nodes), { potential: own });
  });
  for (const part of parts) {
    if (part.kind !== "edge") continue;
    const inherited = shapeAt(next, part.shape)?.potential ?? defaultPotential(part.shape);
    const own = potential === inherited ? undefined : potential;
    next = changeNode(next, part.shape, part.index, { potential: own });
  }
  return next;
}

export const setProbe = (scene: Scene, index: number, at: Point): Scene => ({
  ...scene,
  probes: scene.probes?.map((probe, k) => (k === index ? at : probe)),
});
