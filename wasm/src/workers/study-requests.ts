// What the studies ask of a worker, besides solving.
import type { CoreMap, Grid, PerimeterBounds, PlateBounds } from "../engine/bindings.ts";
import { type Core, callCore } from "../engine/core.ts";
import type { ResolvedScene } from "../scene/types.ts";
import type { RequestContext } from "./protocol.ts";

/** A solution that the core keeps. */
interface Kept {
  readonly core: Core;
  readonly id: number;
}

/** A line of the grid, as x, y, x, y, … in the domain, and the image of each of those points. */
export interface MapLine {
  readonly points: Float64Array;
  readonly images: Float64Array;
}

export const describeMap = ({ core, id }: Kept) => callCore(core, "describeMap", id);

export const mapPoints = ({ core, id }: Kept, points: Float64Array, inverse: boolean) =>
  callCore(core, "mapPoints", id, points, inverse);

export function mapGrid(kept: Kept, { levels, flows }: Grid<number>): Grid<MapLine[]> {
  const grid = callCore(kept.core, "mapGrid", kept.id, levels, flows);
  const mapped = (points: Float64Array) => ({ points, images: mapPoints(kept, points, false) });
  return { levels: grid.levels.map(mapped), flows: grid.flows.map(mapped) };
}

export interface OrdersInput {
  readonly scene: ResolvedScene;
  /** The mesh is the one that a solve to this tolerance ends with. */
  readonly tolerance: number;
  /** Even numbers of nodes on a panel, up to 24. */
  readonly orders: readonly number[];
}

export const studyRequests = {
  /** Reports the panel method's value at each order as progress, each with its own time. */
  async panelOrders({ scene, tolerance, orders }: OrdersInput, context: RequestContext) {
    let [ended, fraction] = [0, 0];
    const listener = (unknowns?: number, value = 0, size = 0, seconds = 0): boolean => {
      const step = unknowns ? { unknowns, value, size, seconds: seconds - ended } : undefined;
      if (step) [ended, fraction] = [seconds, (orders.indexOf(size) + 1) / orders.length];
      context.progress({ stage: "Solving", fraction, unknowns: unknowns ?? 0, step });
      return !context.signal.aborted;
    };
    const { core } = await context.engine();
    callCore(core, "panelOrders", scene, tolerance, Float64Array.from(orders), listener);
  },

  async hyperbolicBounds(scene: ResolvedScene, context: RequestContext): Promise<PlateBounds> {
    return callCore((await context.engine()).core, "hyperbolicBounds", scene);
  },

  async boundsAt(perimeters: number[], context: RequestContext): Promise<PerimeterBounds[]> {
    const { core } = await context.engine();
    return perimeters.map((perimeter) => callCore(core, "boundsAt", perimeter));
  },

  async checkMap(scene: ResolvedScene, context: RequestContext): Promise<void> {
    callCore((await context.engine()).core, "checkMap", scene);
  },

  async describeMap(_: undefined, context: RequestContext): Promise<CoreMap> {
    return describeMap(await context.solution());
  },

  async mapGrid(cells: Grid<number>, context: RequestContext) {
    return mapGrid(await context.solution(), cells);
  },

  async mapPoints(input: { points: Float64Array; inverse: boolean }, context: RequestContext) {
    return mapPoints(await context.solution(), input.points, input.inverse);
  },
};
