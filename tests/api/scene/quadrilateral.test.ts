import { expect, test } from "vitest";
import { solve } from "../../../wasm/src/index.ts";
import { edgeConditions } from "../../../wasm/src/scene/quadrilateral.ts";

const HEXAGON = [
  [0, 0],
  [2, 0],
  [3, 1],
  [2, 3],
  [1, 3],
  [-1, 1],
];
const ORDERS = [
  [0, 1, 3, 4],
  [4, 3, 1, 0],
].flatMap((corners) => corners.map((_, k) => [...corners.slice(k), ...corners.slice(0, k)]));

test.each(ORDERS)(
  "the drawn sides are the solved ones for corners %i, %i, %i, %i",
  async (...corners) => {
    const conditions = edgeConditions(HEXAGON.length, corners);
    const common = { version: 1, probes: [[0.5, 0.7]], options: { tolerance: 1e-9 } };
    const path = HEXAGON.map((at) => ({ at }));
    const quadrilateral = await solve({
      ...common,
      problem: "quadrilateral",
      boundary: { path },
      corners,
    });
    const drawn = path.map((node, k) => ({ ...node, potential: conditions[k] }));
    const condenser = await solve({ ...common, boundary: { path: drawn } });
    expect(condenser.value).toBeCloseTo(quadrilateral.value, 7);
    expect(condenser.probes[0]).toBeCloseTo(quadrilateral.probes[0], 7);
  },
);
