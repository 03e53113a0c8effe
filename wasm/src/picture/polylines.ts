import type { Polylines } from "../engine/bindings.ts";

export type { Polylines };

export interface Polyline {
  readonly points: Float64Array;
  readonly value: number;
}

export function* eachLine({ points, starts, values }: Polylines): Iterable<Polyline> {
  for (const [k, value] of values.entries()) {
    yield { points: points.subarray(2 * (starts[k] ?? 0), 2 * (starts[k + 1] ?? 0)), value };
  }
}
