// Scenes with two scales, or with corners that no wedge describes.
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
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
  unbounded,
} from "../../cases/shapes.ts";
import { engine, expectAgree, expectCovers, expectMeets } from "./support.ts";
import { moved } from "./variants.ts";

const fem = await loadEngine("fem");
const acoshOfOnePlus = (x) => Math.log1p(x + Math.sqrt(x * (2 + x)));
const QUARTER = Math.tan(Math.PI / 8);

/** Of a small length g, each with its exact value. */
const EXACT = {
  "concentric circles": (g) => [inUnitDisk(disk(0, 0, 1 - g)), (-2 * Math.PI) / Math.log1p(-g)],
  "eccentric circles": (g) => [
    condenser(disk(0, 0, 5), disk(3 * (0.5 - g), 4 * (0.5 - g), 2.5)),
    (2 * Math.PI) / acoshOfOnePlus(g * (1 - g)),
  ],
  "a thin rectangle, lengthwise": (g) => [quadrilateral(rectangle(0, 0, 1, g)), g],
  "a thin rectangle, crosswise": (g) => [quadrilateral(rectangle(0, 0, g, 1)), 1 / g],
  "a tiny plate": (g) => [inUnitDisk(disk(0, 0, g)), (-2 * Math.PI) / Math.log(g)],
  "two intervals": (g) => [
    logarithmic(slit(polygon(-1, 0, -g, 0)), slit(polygon(g, 0, 1, 0))),
    Math.sqrt(1 - g * g) / 2,
  ],
};

describe.each(Object.keys(EXACT))("%s", (name) => {
  test.each([7, 13, 20])("has an honest estimate at a scale of 2^-%i", (exponent) => {
    const [scene, value] = EXACT[name](2 ** -exponent);
    for (const tolerance of [1e-3, 1e-8, 1e-12]) {
      const result = engine.solve(scene, { tolerance });
      expectCovers(result, value);
      expect(result.error).toBeLessThanOrEqual(Math.max(tolerance, 1e-14 * 2 ** exponent) * value);
      if (!result.converged) expect(result.warnings[0]).toMatch(/rounding/);
    }
  });
});

const astroid = (r) => polygon(r, 0, 0, r, -r, 0, 0, -r).map(([x, y]) => [x, y, -QUARTER]);
const walls = (g) => [disk(-0.5 - g, 0, 0.5, "insulated"), disk(0.5, 0, 0.5, "insulated")];

const UNKNOWN = {
  "a plate with four cusps": inUnitDisk(path(astroid(0.7))),
  "a boundary with four cusps": condenser(path(astroid(1)), disk(0, 0, 0.2)),
  "a wall with four cusps": inUnitDisk(disk(0.6, 0.6, 0.1), path(astroid(0.7), "insulated")),
  "a cusp between unequal arcs": inUnitDisk(
    path([
      [0.6, 0, 1],
      [-0.6, 0, -1],
      [0, 0, 1],
    ]),
  ),
  "a needle with unequal sides": inUnitDisk(path(polygon(-0.3, 0, 0.5, 0, -0.5, 1e-6))),
  "a thin plate with staggered vertices": inUnitDisk(
    path(polygon(-0.6, 0, 0.5, 0, 0.37, 1e-3, -0.3, 1e-3)),
  ),
  "a thin moon": inUnitDisk(
    path([
      [0.5, 0, 0.8],
      [-0.5, 0, -0.799999],
    ]),
  ),
  "a slit folded back on itself": inUnitDisk(slit(polygon(0.5, 0, -0.5, 0, 0.4, 1e-4))),
  "a slit that is nearly a circle": unbounded(
    slit(
      [
        [1, 1e-4, 2e4],
        [1, -1e-4],
      ],
      0,
    ),
    disk(0.3, 0, 0.1),
  ),
  "a narrow notch": inUnitDisk(
    path(polygon(-0.5, -0.5, 0.5, -0.5, 0.5, -1e-4, 0, 0, 0.5, 1e-4, 0.5, 0.5, -0.5, 0.5)),
  ),
  "the leak between two walls": unbounded(disk(0, 1, 0.2, 0), disk(0, -1, 0.2), ...walls(1e-6)),
  "a floating plate close by": inUnitDisk(
    disk(-0.25, 0, 0.25),
    disk(0.250001, 0, 0.25, "floating"),
  ),
  "a thin wall": inUnitDisk(disk(-0.4, 0, 0.2), rectangle(0.2, -0.5, 0.21, 0.5, "insulated")),
  "an insulated boundary": condenser(
    disk(0, 0, 1, "insulated"),
    disk(-0.5, 0, 0.2, 0),
    disk(0.5, 0, 0.2),
  ),
  "two corners close together": quadrilateral(
    path(polygon(0, 0, 1e-6, 0, 1, 0, 1, 1, 0, 1)),
    [0, 1, 3, 4],
  ),
};

test.each(Object.keys(UNKNOWN))("%s converges, with honest estimates on the way", (name) => {
  const best = engine.solve(UNKNOWN[name]);
  expectMeets(best, 1e-12);
  // A quarter turn is exact, and gives circles other panels.
  const turned = moved(UNKNOWN[name], [0, 1]);
  for (const tolerance of [1e-3, 1e-6, 1e-9]) {
    const result = engine.solve(turned, { tolerance });
    expectMeets(result, tolerance);
    expectAgree(result, best);
  }
});

// The wall leaves the plate at twice `opening`; below 0 the two cross at the tip, which is forgiven.
test.each([-1e-9, 0, 1e-7, 1e-4, 1e-2])(
  "a plate and a wall that meet at an angle of %s get eleven digits",
  (opening) => {
    const scene = inUnitDisk(
      path([
        [0.6, 0, 1],
        [-0.6, 0, opening - 1, "insulated"],
        [0.1, 0, -1],
      ]),
    );
    // From finite elements, to which this cusp is no trouble.
    const reference = fem.solve(scene, { method: "fem", tolerance: 1e-11 });
    for (const tolerance of [1e-3, 1e-5, 1e-9, 1e-11]) {
      const result = engine.solve(scene, { tolerance });
      expectMeets(result, tolerance);
      expectAgree(result, reference);
    }
  },
);

test("a wall a ten-millionth thick, across the field, costs no digits", () => {
  const wall = rectangle(0.5, 0.25, 0.5 + 2 ** -23, 0.75, "insulated");
  const scene = { ...quadrilateral(rectangle(0, 0, 1, 1)), plates: [wall] };
  const result = engine.solve(scene, { tolerance: 1e-11 });
  expectMeets(result, 1e-11);
  // The conjugate problem has a floating plate there, which is no trouble however thin.
  expect(result.reciprocalError).toBeLessThan(1e-12);
});

test.each([
  ["a bar 1,000 times as long as wide", quadrilateral(rectangle(0, 0, 1000, 1)), 1e-3],
  ["the same bar across", quadrilateral(rectangle(0, 0, 1, 1000)), 1e3],
  [
    "a ring with radii 0.999 and 1",
    inUnitDisk(disk(0, 0, 0.999)),
    (-2 * Math.PI) / Math.log(0.999),
  ],
])("%s meets the default tolerance", (_, scene, value) => {
  const result = engine.solve(scene);
  expectMeets(result, 1e-12);
  expectCovers(result, value);
});

test("the outside of a square with two insulated sides has modulus 1", () => {
  const square = path([
    [0, 0, 0, "insulated"],
    [1, 0, 0, 1],
    [1, 1, 0, "insulated"],
    [0, 1, 0, 0],
  ]);
  expectCovers(engine.solve(unbounded(square)), 1);
});

test("a large common potential costs no digits", () => {
  const result = engine.solve(condenser(disk(0, 0, 1, 1e9), disk(0, 0, 0.5, 1e9 - 2)));
  expectMeets(result, 1e-12);
  expectCovers(result, (8 * Math.PI) / Math.LN2);
  expect(result.plates[0].charge).toBeCloseTo((-4 * Math.PI) / Math.LN2, 11);
});

test("many necks between equal potentials cost no panels, and the charges' errors say so", () => {
  const pitch = 2 + 2 ** -20;
  const places = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [pitch * x, pitch * y]));
  const scene = condenser(disk(0, 0, 6), ...places.map(([x, y]) => disk(x, y, 1)));
  const plain = engine.solve(scene, { tolerance: 1e-8 });
  const resolved = engine.solve(scene, { tolerance: 1e-8, matrix: true });
  expectMeets(plain, 1e-8);
  expectMeets(resolved, 1e-8);
  expect(plain.unknowns).toBeLessThan(resolved.unknowns / 3);
  for (const [k, { charge, error }] of plain.plates.entries()) {
    const other = resolved.plates[k];
    expect(Math.abs(charge - other.charge)).toBeLessThanOrEqual(error + other.error);
  }
});

test("a probe in a thin ring is not refined for the sake of rounding", () => {
  const ring = inUnitDisk(disk(0, 0, 0.99));
  const result = engine.solve({ ...ring, probes: [[0.996, 0]] });
  expectMeets(result, 1e-12);
  expect(result.unknowns).toBeLessThan(2 * engine.solve(ring).unknowns);
  const exact = Math.log(0.996) / Math.log(0.99);
  expect(Math.abs(result.probes[0] - exact)).toBeLessThanOrEqual(result.probeErrors[0]);
});

test("a few such necks are resolved, and cost the charges no digits", () => {
  const row = [0, 1, 2, 3, 4].map((k) => disk((k - 2) * (1 + 2 ** -13), 0, 0.5));
  const { plates } = engine.solve(condenser(disk(0, 0, 7), ...row));
  for (const { error } of plates) expect(error).toBeLessThan(1e-10);
});
