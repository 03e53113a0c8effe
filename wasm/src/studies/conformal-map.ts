// The library's conformal map, which lives on the calling thread so that it maps points at once.
import { max, range } from "d3-array";
import { callCore } from "../engine/core.ts";
import { loadEngine } from "../engine/load.ts";
import { toPairs } from "../engine/solution.ts";
import type { SolveOptions } from "../engine/types.ts";
import { voltageOf } from "../format/quantity.ts";
import { pointAt } from "../maths/arcs.ts";
import { readObject, wholeNumber } from "../scene/fields.ts";
import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import { edgesOf, mappedScene, shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene, Scene, XY } from "../scene/types.ts";
import { describeMap, mapGrid, mapPoints } from "../workers/study-requests.ts";
import {
  factsOf,
  type GridSize,
  gridSize,
  MAP_TOLERANCE,
  type MapFacts,
  type MapStudy,
  MOST_GRID_CELLS,
  mapStudyOf,
  pointsOf,
} from "./map.ts";
import { checkStudyOptions, withoutOptions } from "./run.ts";

/** Takes pairs and gives pairs, or takes x, y, x, y, … and gives the same. */
export interface PointMap {
  (points: Float64Array): Float64Array;
  (points: readonly XY[]): XY[];
}

export interface ConformalMap extends MapFacts {
  /** From the closed domain to the annulus or the rectangle. NaN for any other point. */
  readonly map: PointMap;
  /** The way back. NaN outside the image, and where rounding hides the preimage. */
  readonly inverse: PointMap;
  /** An estimate of the largest absolute error of the points that `map` gives. It solves again. */
  pointError(): number;
  /** The polar or rectangular grid and its preimage, as a study that can be exported. */
  grid(size?: GridSize): MapStudy;
  /** Frees the map now. Otherwise it is freed when it is collected. */
  dispose(): void;
}

const EDGE_POINTS = 1500;
/** What summing the field and following it to a point can round away, in the image. */
const MAP_ROUNDING = 1e-13;

export type MapOptions = Pick<SolveOptions, "parameters" | "tolerance" | "signal" | "onProgress">;

function alongEdges(scene: ResolvedScene): XY[] {
  const edges = shapesOf(mappedScene(scene)).flatMap(edgesOf);
  const count = Math.ceil(EDGE_POINTS / edges.length);
  // They crowd toward the vertices, as the error does.
  const fractions = range(count).map((k) => Math.sin((Math.PI * (k + 0.5)) / (2 * count)) ** 2);
  return edges.flatMap((edge) => fractions.map((fraction) => pointAt(edge, fraction)));
}

/** Maps a ring onto the annulus q < |w| < 1, or a quadrilateral onto its rectangle. */
export async function conformalMap(input: Scene, options: MapOptions = {}): Promise<ConformalMap> {
  const scene = withoutOptions(restoreScene(input));
  checkStudyOptions(options, ["tolerance", "onProgress"], scene);
  const { parameters, tolerance = MAP_TOLERANCE, signal, onProgress } = options;
  const resolved = resolveScene(scene, parameters);
  const engine = await loadEngine();
  callCore(engine.core, "checkMap", resolved);
  const solution = engine.solveField(scene, { parameters, tolerance, signal, onProgress });
  const facts = factsOf(describeMap(solution), solution.result);

  const pointMap = (inverse: boolean) =>
    ((points: Float64Array | readonly XY[]) => {
      const images = mapPoints(solution, toPairs(points), inverse);
      return points instanceof Float64Array ? images : pointsOf(images);
    }) as PointMap;
  return {
    ...facts,
    map: pointMap(false),
    inverse: pointMap(true),
    pointError() {
      const other = tolerance < 1e-11 ? 1e-10 : tolerance / 1000;
      const second = engine.solveField(scene, { parameters, tolerance: other });
      // Two analytic functions are farthest apart on the boundary.
      const points = toPairs(alongEdges(resolved));
      const [ours, theirs] = [mapPoints(solution, points, false), mapPoints(second, points, false)];
      second.dispose();
      const apart = max(ours, (part, k) => Math.abs(part - (theirs[k] ?? part))) ?? Infinity;
      // The two may share an error, so that of the potential is added, times |dw/du| at its largest.
      const own = max(solution.errors(points).potential.filter(Number.isFinite)) ?? 0;
      const gain = facts.kind === "ring" ? (2 * Math.PI) / facts.modulus : 1;
      return 4 * apart + (gain * own) / (voltageOf(resolved) ?? 1) + MAP_ROUNDING;
    },
    grid(size = {}) {
      const cells = wholeNumber(1, MOST_GRID_CELLS);
      const readers = { levels: cells, flows: cells };
      const given = readObject<GridSize>(size, "size", "an object such as { levels: 8 }", readers);
      return mapStudyOf(scene.title, resolved, facts, mapGrid(solution, gridSize(facts, given)));
    },
    dispose: () => solution.dispose(),
  };
}
