// The value of a scene under the Möbius maps of the unit disk, none of which should change it.
import { max } from "d3-array";
import { methodOf } from "../engine/settings.ts";
import type { PlainOptions } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import { type Arc, circleOf, nearestOnArc, sizeOfBounds, unit } from "../maths/arcs.ts";
import { abs, distance, subtract, times } from "../maths/complex.ts";
import { expected, readList, refuse } from "../scene/fields.ts";
import { parameterValues, resolvePoint, resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import { edgesOf, mappedScene, sceneBounds, shapesOf } from "../scene/shapes.ts";
import type {
  Method,
  Point,
  ResolvedScene,
  ResolvedShape,
  Scene,
  Shape,
  XY,
} from "../scene/types.ts";
import {
  checkStudyOptions,
  headingOf,
  inParallel,
  type Reading,
  readingOf,
  refused,
  SOLVER_OPTIONS,
  type SolverOptions,
  type StudyBase,
  type StudyOptions,
  type Workers,
} from "./run.ts";

export interface MobiusRow extends Reading {
  readonly a: XY;
  /** The distance from the value at a = 0; null for that row, and where either is missing. */
  readonly deviation: number | null;
}

export interface MobiusStudy extends StudyBase {
  readonly study: "mobius";
  readonly method: Method;
  /** The scene that is mapped, in plain numbers and inside the unit disk. */
  readonly scene: Scene;
  /** Those solved so far, a = 0 first. */
  readonly rows: readonly MobiusRow[];
}

export interface MobiusOptions extends StudyOptions<MobiusStudy>, SolverOptions {
  /** The values of a, each with abs(a) < 1. By default the six of the paper. */
  readonly points?: readonly Point[];
}

export const PAPER_POINTS: readonly XY[] = [
  [0, 0],
  [0.1, 0],
  [0.5, 0],
  [0.1, 0.3],
  [-0.2, 0.5],
  [-0.3, -0.5],
];

/** How much of the disk a scene is made to fill, unless its boundary is a circle. */
const FILL = 0.95;

function farthestOn(arc: Arc, from: XY): number {
  const ends = Math.max(distance(arc.start, from), distance(arc.end, from));
  const circle = circleOf(arc);
  if (!circle) return ends;
  const towards = distance(circle.center, from) > 0 ? subtract(from, circle.center) : arc.start;
  const opposite = subtract(circle.center, times(unit(towards), circle.radius));
  return Math.max(ends, distance(nearestOnArc(arc, opposite).at, from));
}

const reachOf = (scene: ResolvedScene, from: XY): number =>
  max(shapesOf(scene).flatMap(edgesOf), (arc) => farthestOn(arc, from)) ?? 1;

function placed(shape: ResolvedShape, origin: XY, radius: number): Shape {
  const place = (z: XY): XY => [(z[0] - origin[0]) / radius, (z[1] - origin[1]) / radius];
  const { potential, name } = shape;
  if (shape.kind === "circle") {
    return {
      circle: { center: place(shape.center), radius: shape.radius / radius },
      potential,
      name,
    };
  }
  const nodes = shape.nodes.map(({ at, bulge, potential: own }) => ({
    at: place(at),
    ...(bulge !== 0 && { bulge }),
    ...(own !== undefined && { potential: own }),
  }));
  return { [shape.kind]: nodes, potential, name };
}

/**
 * The scene in plain numbers, with no Möbius map of its own, where the maps of the unit disk can act
 * on it. One that lies outside that disk, or is lost in it, is `moved`: shifted and scaled to fit.
 */
export function inUnitDisk(input: Scene, parameters?: PlainOptions["parameters"]) {
  const { mobius, ...bare } = resolveScene(input, parameters);
  if (bare.problem === "logarithmic") {
    const message = `Möbius maps change a logarithmic capacity, since they move infinity. Choose a condenser or a quadrilateral.`;
    throw new ArccapError("unsupported", message, "problem");
  }
  const moved = reachOf(bare, [0, 0]) > 1 + 1e-9 || sizeOfBounds(sceneBounds(bare)) < 0.25;
  const source = moved ? mappedScene({ ...bare, mobius }) : bare;
  const { problem, boundary, plates, corners } = source;
  let [origin, radius]: [XY, number] = [[0, 0], 1];
  if (moved && boundary?.kind === "circle") [origin, radius] = [boundary.center, boundary.radius];
  else if (moved && shapesOf(source).length > 0) {
    const { minX, minY, maxX, maxY } = sceneBounds(source);
    origin = [(minX + maxX) / 2, (minY + maxY) / 2];
    radius = reachOf(source, origin) / FILL || 1;
  }
  const scene = restoreScene({
    version: 1,
    problem,
    boundary: boundary && placed(boundary, origin, radius),
    plates: plates.map((plate) => placed(plate, origin, radius)),
    corners,
  });
  return { scene, moved };
}

function readPoints(points: unknown, variables: Record<string, number>): XY[] {
  const all = readList(points, "options.points", "a list of points", (point, path) => {
    const pair = Array.isArray(point) && point.length === 2;
    if (!pair && typeof point !== "string") expected("[x, y] or a formula", point, path);
    const parts: unknown[] = pair ? point : [];
    if (!parts.every((part) => typeof part === "number" || typeof part === "string")) {
      expected("[x, y] or a formula", point, path);
    }
    const a = resolvePoint(point as Point, variables, path);
    return abs(a) < 1 ? a : refuse(path, "A Möbius point must lie inside the unit circle.");
  });
  return [[0, 0], ...all.filter((a) => abs(a) > 0)];
}

export async function runMobius(
  pool: Workers,
  input: Scene,
  options: MobiusOptions = {},
): Promise<MobiusStudy> {
  const given = restoreScene(input);
  const { parameters, ...solver } = checkStudyOptions(
    options,
    [...SOLVER_OPTIONS, "points"],
    given,
  );
  const { signal, onUpdate } = options;
  const points = readPoints(options.points ?? PAPER_POINTS, parameterValues(given, parameters));
  await pool.run("check", { scene: given, parameters }, { signal });
  const { scene } = inUnitDisk(given, parameters);
  const heading = headingOf(given, resolveScene(scene));
  const method = methodOf(given.options, solver);

  type Solved = Omit<MobiusRow, "deviation">;
  const snapshot = (solved: Solved[], progress: number): MobiusStudy => {
    const still = solved.find(({ a }) => abs(a) === 0);
    const rows = solved.map((row) => {
      const deviation = Math.abs((row.value ?? Number.NaN) - (still?.value ?? Number.NaN));
      return { ...row, deviation: row === still || Number.isNaN(deviation) ? null : deviation };
    });
    return { study: "mobius", ...heading, progress, method, scene, rows };
  };
  const solve = async (a: XY): Promise<Solved> => {
    const task = { scene: { ...scene, mobius: a, options: given.options }, options: solver };
    return { a, ...(await pool.run("solve", task, { signal }).then(readingOf, refused)) };
  };
  onUpdate?.(snapshot([], 0));
  const report = (solved: Solved[], progress: number) => onUpdate?.(snapshot(solved, progress));
  return snapshot(await inParallel(pool, points, solve, report), 1);
}
