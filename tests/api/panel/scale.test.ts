// Scenes large enough for the tree code.
import { expect, test } from "vitest";
import { caseNamed } from "../../cases/index.ts";
import {
  disk,
  inUnitDisk,
  path,
  polygon,
  quadrilateral,
  rectangle,
  snowflake,
  squares,
} from "../../cases/shapes.ts";
import { engine, expectAgree, expectClose, expectCovers, expectMeets } from "./support.ts";

test("a hundred plates have the symmetry of their square", () => {
  const result = engine.solve(squares(10), { tolerance: 1e-8 });
  expectMeets(result, 1e-8);
  const charges = result.plates.map((plate) => plate.charge);
  expectClose(
    charges,
    charges.map((_, k) => charges[10 * (k % 10) + Math.floor(k / 10)]),
    1e-8,
  );
  expectAgree(engine.solve(squares(10), { tolerance: 1e-4 }), result);
});

test.each(["floating", "insulated"])("many %s plates are solved to the estimate", (potential) => {
  const scene = squares(7, (k) => (k === 0 ? 1 : potential));
  const result = engine.solve(scene, { tolerance: 1e-10 });
  expectMeets(result, 1e-10);
  expectAgree(engine.solve(scene, { tolerance: 1e-5 }), result);
});

test("a snowflake, as a quadrilateral with a symmetry, has modulus 1", () => {
  const result = engine.solve(quadrilateral(snowflake(3).plates[0], [0, 48, 96, 144]), {
    tolerance: 1e-10,
  });
  expectMeets(result, 1e-10);
  expectCovers(result, 1);
});

test("a long winding channel, which the first preconditioner cannot solve, meets its conjugate", () => {
  const fins = Array.from({ length: 10 }, (_, k) => 4 * k);
  const below = fins.flatMap((x) => polygon(x + 1, 0, x + 1, 19, x + 2, 19, x + 2, 0));
  const above = fins.flatMap((x) => polygon(x + 3, 20, x + 3, 1, x + 4, 1, x + 4, 20)).reverse();
  const outline = path([[0, 0], ...below, [41, 0], [41, 20], ...above, [0, 20]]);
  const result = engine.solve(quadrilateral(outline, [0, 41, 42, 83]), { tolerance: 1e-5 });
  expectMeets(result, 1e-5);
  expect(result.unknowns).toBeGreaterThan(3000);
  expect(result.reciprocalError).toBeLessThan(1e-6);
});

test("a circle drawn as 2,000 arcs has the capacity of a circle", () => {
  const bulge = Math.tan(Math.PI / 4000);
  const nodes = Array.from({ length: 2000 }, (_, k) => [
    0.5 * Math.cos((k * Math.PI) / 1000),
    0.5 * Math.sin((k * Math.PI) / 1000),
    bulge,
  ]);
  const result = engine.solve(inUnitDisk(path(nodes)), { tolerance: 1e-9 });
  expectMeets(result, 1e-9);
  expectCovers(result, (2 * Math.PI) / Math.LN2);
});

test("progress rises, and an abort leaves the library working", () => {
  const controller = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction }) => {
    fractions.push(fraction);
    if (fraction > 0.1) controller.abort(new Error("enough"));
  };
  expect(() => engine.solve(squares(10), { onProgress, signal: controller.signal })).toThrow(
    "enough",
  );
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThan(1);
  expectCovers(engine.solve(caseNamed("grotzsch").scene), caseNamed("grotzsch").value);
});

test("a scene too large for memory is refused before any is taken", () => {
  // Each of the 4,900 disks all but touches its neighbours.
  const step = 1.3 / 70;
  const plates = Array.from({ length: 4900 }, (_, k) => {
    const [i, j] = [k % 70, Math.floor(k / 70)];
    return disk(step * i - 0.65, step * j - 0.65, 0.49999 * step, (i + j) % 2);
  });
  const before = process.memoryUsage().rss;
  expect(() => engine.solve(inUnitDisk(...plates))).toThrow(
    expect.objectContaining({ code: "limit", message: expect.stringMatching(/MB of memory/) }),
  );
  expect(process.memoryUsage().rss - before).toBeLessThan(2e8);
  expectCovers(engine.solve(caseNamed("grotzsch").scene), caseNamed("grotzsch").value);
});

test("thin walls on the tree code satisfy the reciprocal identity", () => {
  const walls = Array.from({ length: 9 }, (_, k) => {
    const [x, y] = [0.2 + 0.3 * (k % 3), 0.1 + 0.3 * Math.floor(k / 3)];
    return rectangle(x, y, x + 1e-4, y + 0.2, "insulated");
  });
  const scene = { ...quadrilateral(rectangle(0, 0, 1, 1)), plates: walls };
  const result = engine.solve(scene, { tolerance: 1e-8 });
  expect(result.unknowns).toBeGreaterThan(6500);
  expectMeets(result, 1e-8);
  expect(result.reciprocalError).toBeLessThan(1e-9);
});
