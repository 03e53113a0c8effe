// The potential and its gradient against closed forms, right up to edges and corners.
import { expect, test } from "vitest";
import { solveField } from "../../../wasm/src/workers/solve.ts";
import { caseNamed } from "../../cases/index.ts";
import {
  condenser,
  disk,
  inUnitDisk,
  logarithmic,
  path,
  polygon,
  quadrilateral,
  rectangle,
  slit,
} from "../../cases/shapes.ts";
import { engine, expectClose } from "./support.ts";

const DISTANCES = [0.1, 1e-3, 1e-6, 1e-9, 1e-13];
const polar = (r, angle) => [r * Math.cos(angle), r * Math.sin(angle)];
const steps = (n, from, to) =>
  Array.from({ length: n }, (_, k) => from + ((to - from) * (k + 0.5)) / n);

/** `exact` gives [u, ∂u/∂x, ∂u/∂y]. Few points are summed directly and many on the tree code. */
async function expectField(scene, points, exact) {
  const solution = await solveField(scene);
  expect(points.length).toBeGreaterThan(200);
  for (const some of [points, points.filter((_, k) => k % 7 === 0)]) {
    const { potential, gradient } = solution.evaluate(some);
    const values = some.map(exact);
    expectClose(
      potential,
      values.map(([u]) => u),
      1e-11,
    );
    const errors = values.map(
      ([, x, y], k) =>
        Math.hypot(gradient[2 * k] - x, gradient[2 * k + 1] - y) / (1 + Math.hypot(x, y)),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  }
  solution.dispose();
}

test("between eccentric circles", async () => {
  // The circles are level curves of |z - 1/2| / |z - 2|, at 1/2 and at 1/4.
  const points = DISTANCES.flatMap((d) =>
    steps(30, 0, 2 * Math.PI).flatMap((angle) => {
      const [x, y] = polar(0.4 + d, angle);
      return [polar(1 - d, angle), [x + 0.4, y]];
    }),
  );
  await expectField(inUnitDisk(disk(0.4, 0, 0.4)), points, ([x, y]) => {
    const [a, b] = [(x - 0.5) ** 2 + y * y, (x - 2) ** 2 + y * y];
    const parts = [0.5 * Math.log((4 * a) / b), (x - 0.5) / a - (x - 2) / b, y / a - y / b];
    return parts.map((part) => -part / Math.LN2);
  });
});

test("along walls and into their corners", async () => {
  const points = DISTANCES.flatMap((d) => [
    ...steps(15, 0, 1).flatMap((t) => [
      [2 * t, d],
      [2 * t, 1 - d],
      [d, t],
      [2 - d, t],
    ]),
    [d, d],
    [2 - d, 1 - 2 * d],
  ]);
  await expectField(quadrilateral(rectangle(0, 0, 2, 1)), points, ([x]) => [x / 2, 0.5, 0]);
});

test("along curved walls", async () => {
  const bulge = Math.tan(Math.PI / 8);
  const sector = path(
    [
      [1, 0, 0, 0],
      [2, 0, bulge],
      [0, 2, 0, 1],
      [0, 1, -bulge],
    ],
    "insulated",
  );
  const points = DISTANCES.flatMap((d) =>
    steps(25, 0, Math.PI / 2).flatMap((angle) => [polar(1 + d, angle), polar(2 - d, angle)]),
  );
  await expectField(condenser(sector), points, ([x, y]) =>
    [Math.atan2(y, x), -y / (x * x + y * y), x / (x * x + y * y)].map(
      (part) => (2 * part) / Math.PI,
    ),
  );
});

test("on both sides of a slit and round its tip: Green's function", async () => {
  const points = DISTANCES.flatMap((d) => [
    ...steps(20, 0, 2).flatMap((x) => [
      [x, d],
      [x, -d],
    ]),
    ...steps(12, 0, 2 * Math.PI).map((angle) => polar(d, angle)),
  ]);
  await expectField(logarithmic(slit(polygon(0, 0, 2, 0))), points, ([x, y]) => {
    // With w = √z·√(z - 2), the function is log|z - 1 + w| and its conjugate gradient 1/w.
    const size = Math.sqrt(Math.hypot(x, y) * Math.hypot(x - 2, y));
    const angle = (Math.atan2(y, x) + Math.atan2(y, x - 2)) / 2;
    const [wx, wy] = polar(size, angle);
    return [Math.log(Math.hypot(x - 1 + wx, y + wy)), ...polar(1 / size, angle)];
  });
});

test("at a re-entrant corner the gradient grows as r^(-1/3)", async () => {
  const solution = await solveField(inUnitDisk(rectangle(-0.5, -0.5, 0, 0)));
  const { gradient } = solution.evaluate([
    [1e-12, 1e-12],
    [1e-15, 1e-15],
  ]);
  expect(gradient[2] / gradient[0]).toBeCloseTo(10, 9);
  expect(gradient[1] / gradient[0]).toBeCloseTo(1, 9);
});

test.each(["bent-slit", "stadium", "paper-bart"])(
  "probes next to the vertices of %s have the plate's potential",
  (name) => {
    const { scene } = caseNamed(name);
    const nodes = scene.plates[0].path ?? scene.plates[0].slit.slice(1, -1);
    const probes = nodes.flatMap(({ at: [x, y] }) =>
      steps(5, 0, 2 * Math.PI).map((angle) => [
        x + 1e-15 * Math.cos(angle),
        y + 1e-15 * Math.sin(angle),
      ]),
    );
    // A corner of nearly 2π would have u - 1 of 1e-15^(1/2) here; these are less sharp.
    const reference = engine.solve({ ...scene, probes }, { tolerance: 1e-14 }).probes;
    expectClose(
      reference,
      probes.map(() => 1),
      1e-7,
    );
    expectClose(engine.solve({ ...scene, probes }).probes, reference, 1e-11);
  },
);

test("probes in plates, in walls and outside", () => {
  const scene = inUnitDisk(
    disk(-0.5, 0, 0.2, 3),
    disk(0, 0, 0.1, "floating"),
    disk(0.5, 0, 0.2, "insulated"),
  );
  const { probes, plates } = engine.solve({
    ...scene,
    probes: polygon(-0.5, 0.1, 0, 0, 0.5, 0, 2, 0, 0, 1),
  });
  expect(probes).toEqual([3, plates[1].potential, null, null, 0]);
  expect(plates[1].charge).toBe(0);
  expect(plates[2]).toEqual({ potential: null, charge: 0, error: 0 });
});
