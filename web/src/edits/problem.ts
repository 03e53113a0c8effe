// Switches among the three problems, changing as little as lets the new one be solved.
import { arcLength } from "@lib/entries/maths.ts";
import {
  type Condition,
  edgeConditions,
  type ProblemKind,
  type Scene,
} from "@lib/entries/scene.ts";
import { edgesOfShape, insertVertex } from "./nodes.ts";
import { BOUNDARY, changeNode, nodesOf, patched, shapeIds, wholeShape } from "./parts.ts";
import { least } from "./plane.ts";
import { addBoundary, makeBoundary, setPotential } from "./shapes.ts";

/** The condition on each edge of a quadrilateral's boundary, once it has its four corners. */
export function sideConditions(scene: Scene): Condition[] | undefined {
  const { problem, corners = [] } = scene;
  const count = nodesOf(scene.boundary).length;
  const distinct = new Set(corners.filter((corner) => corner < count)).size;
  if (problem !== "quadrilateral" || distinct !== 4) return undefined;
  return edgeConditions(count, corners);
}

/**
 * Adds a corner or takes it back; after four it starts again. The fourth puts them in order round
 * the boundary, from the first one in the direction of the second.
 */
export function pickCorner(scene: Scene, index: number): Scene {
  const picked = scene.corners?.length === 4 ? [] : (scene.corners ?? []);
  if (picked.includes(index)) return { ...scene, corners: picked.filter((k) => k !== index) };
  const [first = 0, ...rest] = [...picked, index];
  if (rest.length < 3) return { ...scene, corners: [first, ...rest] };
  const count = nodesOf(scene.boundary).length;
  const ahead = (k: number) => (k - first + count) % count;
  const sorted = [...rest].sort((a, b) => ahead(a) - ahead(b));
  return { ...scene, corners: [first, ...(sorted[2] === rest[0] ? sorted.reverse() : sorted)] };
}

const closedPlates = (scene: Scene) =>
  (scene.plates ?? []).flatMap((plate, id) => (plate.slit ? [] : [id]));

function toQuadrilateral(scene: Scene): Scene {
  const alone = scene.plates?.length === 1 && closedPlates(scene).length === 1;
  let next = scene.boundary ? scene : alone ? makeBoundary(scene, 0) : addBoundary(scene);
  for (let round = 0; round < 4 && nodesOf(next.boundary).length < 4; round++) {
    const index = least(edgesOfShape(next, BOUNDARY), (edge) => -arcLength(edge))?.node ?? 0;
    [next] = insertVertex(next, { shape: BOUNDARY, index });
  }
  const holes = closedPlates(next).filter((id) => next.plates?.[id]?.potential !== "floating");
  next = setPotential(next, holes.map(wholeShape), "insulated");
  next = setPotential(next, [wholeShape(BOUNDARY)], 0);
  const count = nodesOf(next.boundary).length;
  const corners = [0, 1, 2, 3].map((k) => Math.floor((k * count) / 4));
  return { ...next, problem: "quadrilateral", corners };
}

function toLogarithmic(scene: Scene): Scene {
  const plates = scene.plates?.length || !scene.boundary ? scene.plates : [scene.boundary];
  const next = patched(scene, {
    problem: "logarithmic",
    boundary: undefined,
    corners: undefined,
    plates,
  });
  return setPotential(next, shapeIds(next).map(wholeShape), 1);
}

/** A quadrilateral becomes the condenser that has the same field. */
function toCondenser(scene: Scene): Scene {
  const next = patched(scene, { problem: undefined, corners: undefined });
  if (scene.problem === "logarithmic" && !scene.boundary) return addBoundary(next);
  return (sideConditions(scene) ?? []).reduce(
    (sofar, potential, index) => changeNode(sofar, BOUNDARY, index, { potential }),
    next,
  );
}

export function setProblem(scene: Scene, problem: ProblemKind): Scene {
  if (problem === (scene.problem ?? "condenser")) return scene;
  return { condenser: toCondenser, quadrilateral: toQuadrilateral, logarithmic: toLogarithmic }[
    problem
  ](scene);
}
