import { describe, expect, it } from "vitest";
import * as c from "../../../wasm/src/maths/complex.ts";
import { mobiusPoint } from "../../../wasm/src/scene/shapes.ts";
import { conformalMap, studyToCsv, studyToSvg } from "../../../wasm/src/studies/index.ts";
import { caseNamed } from "../../cases/index.ts";
import { disk, inUnitDisk } from "../../cases/shapes.ts";
import { spiral, spiralPoint } from "./scenes.ts";

const worst = (found, wanted) => Math.max(...found.map((z, k) => c.distance(z, wanted[k])));
const steps = (count) => Array.from({ length: count }, (_, k) => k / count);
const pairsOf = (flat) => steps(flat.length / 2).map((_, k) => [flat[2 * k], flat[2 * k + 1]]);
/** Polar points of the closed annulus, some of them a hair from its circles. */
const annulusPoints = (q) =>
  [0, 1e-9, 1e-4, 0.3, 0.7, 1 - 1e-4, 1 - 1e-9, 1].flatMap((s) =>
    steps(7).map((turn) => c.polar(q ** s, 2 * Math.PI * turn)),
  );

describe("eccentric circles, whose map is a Möbius map", () => {
  it.each([
    [0.3, 0.4, 0],
    [0.5, 0.49, 2],
    [0.9, 0.01, -1],
  ])("centre %d, radius %d, turned by %d", async (distance, radius, angle) => {
    // The point a and its mirror image in the unit circle are mirror images in the plate too.
    const sum = 1 + distance ** 2 - radius ** 2;
    const a = c.polar((2 * distance) / (sum + Math.sqrt(sum ** 2 - 4 * distance ** 2)), angle);
    const center = c.polar(distance, angle);
    const q = c.abs(mobiusPoint(c.add(center, [radius, 0]), a));
    const turn = mobiusPoint([1, 0], a);
    const images = annulusPoints(q);
    const points = images.map((w) => mobiusPoint(c.multiply(w, turn), c.negate(a)));

    const map = await conformalMap(inUnitDisk(disk(...center, radius)));
    expect(Math.abs(map.q - q)).toBeLessThan(1e-12);
    expect(worst(map.map(points), images)).toBeLessThan(1e-10);
    expect(worst(map.inverse(images), points)).toBeLessThan(1e-10);

    for (const tolerance of [1e-3, 1e-7, 1e-13]) {
      const other = await conformalMap(inUnitDisk(disk(...center, radius)), { tolerance });
      const estimate = other.pointError();
      expect(worst(other.map(points), images)).toBeLessThan(estimate);
      expect(estimate).toBeLessThan(Math.sqrt(tolerance) * 10);
    }
  });

  it("maps the outside of two disks, infinity and all", async () => {
    const plates = [{ ...disk(-5, 0, 3), potential: 7 }, disk(5, 0, 3)];
    const map = await conformalMap({ version: 1, plates });
    // The common mirror points are ±4, and the first disk's rightmost point goes to 1.
    const exact = (z) => c.times(c.divide(c.subtract([4, 0], z), c.add(z, [4, 0])), 1 / 3);
    const points = [
      [0, 0],
      [-2, 0],
      [5, 3],
      [-9, 1],
      [300, -700],
    ];
    expect(map.q).toBeCloseTo(1 / 9, 13);
    expect(worst(map.map(points), points.map(exact))).toBeLessThan(1e-10);
    expect(worst(map.map(map.inverse(points.map(exact))), points.map(exact))).toBeLessThan(1e-10);
  });

  it("draws a grid line that passes through infinity from end to end", async () => {
    const map = await conformalMap({
      version: 1,
      plates: [{ ...disk(-5, 0, 3), potential: 0 }, disk(5, 0, 3)],
    });
    const behind = pairsOf(map.grid({ levels: 2, flows: 2 }).flows[1].points);
    expect(
      worst(
        [behind[0], behind.at(-1)],
        [
          [-8, 0],
          [8, 0],
        ],
      ),
    ).toBeLessThan(1e-4);
  });

  it("gives the same images for a scene that is tiny or far away", async () => {
    const images = async (origin, size) => {
      const at = (z) => c.add(origin, c.times(z, size));
      const plates = [disk(...at([0.25, 0]), size / 2)];
      const map = await conformalMap({ version: 1, boundary: disk(...origin, size), plates });
      return map.map([at([-0.5, 0.5]), at([0.875, 0])]);
    };
    const plain = await images([0, 0], 1);
    expect(worst(await images([0, 0], 2 ** -40), plain)).toBeLessThan(1e-11);
    expect(worst(await images([1e7, -1e7], 1), plain)).toBeLessThan(1e-11);
  });
});

describe.each(["slit", "path"])("a spiral ring around a %s", (kind) => {
  const half = kind === "slit" ? 0 : 0.2;
  const made = conformalMap(spiral(half, 0.5));

  it("is, in the middle of each turn, the map of two concentric arcs", async () => {
    const map = await made;
    for (const turn of [0, 1, 2, 3]) {
      for (const side of [1, -1]) {
        const [inner, middle, outer] = [half, 0.35, 0.5].map((offset) => 3 + turn + side * offset);
        const [from, to] = map.map([0.49, 0.51].map((t) => spiralPoint(turn + t, side * 0.35)));
        const s = Math.log(middle / outer) / Math.log(inner / outer);
        const flux = (0.02 * Math.PI) / Math.log(outer / inner);
        expect(Math.abs(c.abs(from) - map.q ** s)).toBeLessThan(1e-10);
        expect(
          Math.abs(c.arg(c.divide(to, from)) - (2 * Math.PI * flux) / map.modulus),
        ).toBeLessThan(1e-10);
      }
    }
  });

  it("has no jump along the coil, and comes back by the inverse", async () => {
    const map = await made;
    const out = steps(200).map((t) => spiralPoint(4 * t, 0.35));
    const back = steps(200).map((t) => spiralPoint(4 * t, -0.35));
    const points = [...out, ...back.reverse()];
    const images = map.map(points);
    const turns = images.map((w, k) => c.arg(c.divide(w, images.at(k - 1))));
    expect(Math.min(...turns)).toBeGreaterThan(0);
    expect(Math.max(...turns)).toBeLessThan(0.1);
    expect(turns.reduce((sum, each) => sum + each)).toBeCloseTo(2 * Math.PI, 10);
    const few = (list) => list.filter((_, k) => k % 40 === 7);
    expect(worst(map.inverse(few(images)), few(points))).toBeLessThan(1e-9);
  });
});

describe("the paper's maps", () => {
  it("takes the thin lens's ring onto its annulus, corners and all", async () => {
    const { scene, value } = caseNamed("paper-thin-lens");
    const map = await conformalMap(scene);
    const q = Math.exp((-2 * Math.PI) / value);
    const points = [
      [1, 0],
      [0, 1],
      [0.4, 0],
      [0, 0.1],
      [-0.4, 0],
    ];
    const images = [
      [1, 0],
      [0, 1],
      [q, 0],
      [0, q],
      [-q, 0],
    ];
    expect(worst(map.map(points), images)).toBeLessThan(1e-10);
    expect(map.map(Float64Array.of(0, 0, 2, 0, Number.NaN, 0))).toEqual(
      new Float64Array(6).fill(Number.NaN),
    );
    expect(
      map
        .inverse([
          [0, 0],
          [1.1, 0],
        ])
        .flat()
        .every(Number.isNaN),
    ).toBe(true);

    const { levels, flows } = map.grid({ levels: 4, flows: 8 });
    expect([levels.length, flows.length]).toEqual([3, 8]);
    levels.forEach(({ images }, k) => {
      for (const w of pairsOf(images)) expect(c.abs(w)).toBeCloseTo(q ** ((k + 1) / 4), 3);
    });
    flows.forEach(({ images }, k) => {
      const along = pairsOf(images).map((w) => c.multiply(w, c.polar(1, (-k * Math.PI) / 4)));
      expect(
        worst(
          [along[0], along.at(-1)],
          [
            [1, 0],
            [q, 0],
          ],
        ),
      ).toBeLessThan(1e-3);
      expect(Math.max(...along.map(([, y]) => Math.abs(y)))).toBeLessThan(1e-3);
    });
  });

  it("takes the quarter domain onto its rectangle, as the whole ring's map does", async () => {
    const { scene, value: h } = caseNamed("paper-quarter");
    const [quarter, whole] = await Promise.all(
      [scene, caseNamed("paper-m1").scene].map((s) => conformalMap(s)),
    );
    const corners = scene.corners.map((k) => scene.boundary.path[k].at);
    expect(Math.abs(quarter.modulus - h)).toBeLessThan(1e-12);
    expect(
      worst(quarter.map(corners), [
        [0, 0],
        [1, 0],
        [1, h],
        [0, h],
      ]),
    ).toBeLessThan(1e-10);

    const images = [
      [0.5, h / 2],
      [0.01, 0.01],
      [0.99, 1.3],
      [0.3, 0],
      [1, 0.2],
    ];
    const points = quarter.inverse(images);
    expect(worst(quarter.map(points), images)).toBeLessThan(1e-10);
    const [first] = whole.map([corners[0]]);
    const unrolled = whole
      .map(points)
      .map((w) => c.times(c.log(c.divide(w, first)), (2 * h) / Math.PI));
    expect(worst(unrolled, images)).toBeLessThan(1e-10);
  });

  it("exports both pictures, and the grid with its images", async () => {
    const map = await conformalMap(caseNamed("paper-quarter").scene);
    const grid = map.grid();
    const svg = studyToSvg(grid, { shade: "conjugate" });
    expect(svg).toContain("conjugate potential");
    expect(svg).not.toMatch(/NaN|undefined|var\(/);
    const [head, ...rows] = studyToCsv(grid).trim().split("\n");
    expect(head).toBe("family,line,re(z),im(z),re(w),im(w)");
    const [x, y, u, v] = rows[5].split(",").slice(2).map(Number);
    expect(worst(map.map([[x, y]]), [[u, v]])).toBeLessThan(1e-12);
  });
});

it("refuses what has no such map, and says why", async () => {
  const refusal = (name) => conformalMap(caseNamed(name).scene).catch((error) => error);
  expect(await refusal("paper-m2")).toMatchObject({ code: "unsupported", message: /2 plates/ });
  expect(await refusal("log-square")).toMatchObject({ code: "unsupported", path: "problem" });
  const map = await conformalMap(caseNamed("paper-disk").scene);
  expect(() => map.map([[1, "2"]])).toThrow(/pairs of numbers/);
  expect(() => map.grid({ levels: 1e9 })).toThrow(/size.levels/);
  map.dispose();
  expect(() => map.map([[0.9, 0]])).toThrow(/disposed/);
});
