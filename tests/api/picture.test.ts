import { describe, expect, test } from "vitest";
import { eachLine } from "../../wasm/src/picture/polylines.ts";
import { layersOf } from "../../wasm/src/picture/view.ts";
import { spawnHere } from "../../wasm/src/workers/library-pool.ts";
import { Pool } from "../../wasm/src/workers/pool.ts";
import { ticksOf } from "../../web/src/field/key.ts";
import { caseNamed } from "../cases/index.ts";

const pool = new Pool(spawnHere, 1);
const disk = (radius, potential) => ({ circle: { center: [0, 0], radius }, potential });
const ring = (inner = 1, outer = 0) => ({
  version: 1,
  boundary: disk(1, outer),
  plates: [disk(0.25, inner)],
});
const inRing = (x, y) => Math.log(Math.hypot(x, y)) / Math.log(0.25);

function pictureOf(kept, { center = [0, 0], span = 2.2, ...view } = {}) {
  const viewport = { center, scale: 200 / span, width: 200, height: 200 };
  return kept.run("picture", { viewport, density: 1, layers: layersOf(view), sharp: true });
}

const pointsOf = ({ points }) =>
  Array.from({ length: points.length / 2 }, (_, k) => [points[2 * k], points[2 * k + 1]]);

describe("a picture", () => {
  test.each([
    [1, 0, 2.2],
    [1001, 1000, 2.2],
    [-3e-9, 0, 2.2],
    [1, 0, 1e-4],
  ])(
    "has its equipotentials within a tenth of a pixel: %s to %s, span %s",
    async (inner, outer, span) => {
      const center = span < 1 ? [0.3, 0.4] : [0, 0];
      const { equipotentials, fieldLines, step } = await pictureOf(pool.keep(ring(inner, outer)), {
        center,
        span,
      });
      const lines = [...eachLine(equipotentials)];
      expect(lines.length).toBeGreaterThanOrEqual(6);
      expect(lines[1].value - lines[0].value).toBeCloseTo(step, -Math.log10(step) + 4);
      for (const line of lines) {
        const radius = 0.25 ** ((line.value - outer) / (inner - outer));
        const misses = pointsOf(line).map(([x, y]) => Math.abs(Math.hypot(x, y) - radius));
        expect(Math.max(...misses)).toBeLessThan(span / 2000);
      }
      expect(fieldLines.values.length).toBeGreaterThan(20);
    },
  );

  test("draws no lines and no strength where there is only rounding", async () => {
    const notch = { center: [-1 / 9, 1 / 9], span: 0.02, map: "strength" };
    const { scale, equipotentials } = await pictureOf(
      pool.keep(caseNamed("paper-bart").scene),
      notch,
    );
    expect(scale.low).toBeGreaterThan(1e-8);
    expect(equipotentials.values).toHaveLength(0);
  });

  test("of a logarithmic problem is Green's function, on a scale that fits the view", async () => {
    const kept = pool.keep({ version: 1, problem: "logarithmic", plates: [disk(1)] });
    const { scale, fieldLines } = await pictureOf(kept, { span: 10 });
    expect(scale).toMatchObject({ green: true, low: 0, high: 2 });
    expect(fieldLines.values).toHaveLength(32);
    expect((await kept.run("reading", [3, 4])).potential).toBeCloseTo(Math.log(5), 7);
  });

  test("of finite elements shows ever more layers in a zoom to a corner", async () => {
    const kept = pool.keep(caseNamed("quad-l-shape").scene, { method: "fem", degree: 6 });
    for (const span of [1, 1e-2]) {
      const { elements, scale } = await pictureOf(kept, {
        center: [1, 1],
        span,
        map: "error",
        fieldLines: false,
      });
      expect(elements.values.length).toBeGreaterThan(6);
      expect(Math.min(...elements.values)).toBeGreaterThanOrEqual(0);
      expect(scale.quantity).toBe("error");
    }
  });

  test("survives any window", async () => {
    const kept = pool.keep(caseNamed("bent-slit").scene);
    const windows = [
      [[0, 0], 1e150],
      [[0, 0.2], 1e-14],
      [[1e12, 0], 1],
      [[1, 0], 1e-13],
      [[0, 0], 1e-140],
    ];
    for (const [center, span] of windows) {
      const { pixels, step } = await pictureOf(kept, { center, span, chargeDensity: true });
      expect([pixels.length, step > 0]).toEqual([160_000, true]);
    }
  });
});

describe("the potential under the pointer", () => {
  test.each([
    {},
    { tolerance: 1e-2 },
    { method: "trapezoid", nodesPerCurve: 8 },
    { method: "fem", degree: 1 },
  ])("lies within its error, by %o", async (options) => {
    const kept = pool.keep(ring(), options);
    for (const at of [
      [0.2501, 0],
      [0.3, 0.4],
      [0, -0.999],
    ]) {
      const { potential, error } = await kept.run("reading", at);
      expect(Math.abs(potential - inRing(...at))).toBeLessThanOrEqual(error);
    }
    expect(await kept.run("reading", [2, 0])).toBeUndefined();
  });

  test("has a key whose ends can be told apart", () => {
    expect(ticksOf({ quantity: "potential", low: 0.99999, high: 1 })).toEqual([
      "0.99999",
      "0.999995",
      "1",
    ]);
  });
});
