import { describe, expect, test } from "vitest";
import { eachLine } from "../../wasm/src/picture/polylines.ts";
import { layersOf } from "../../wasm/src/picture/view.ts";
import { spawnHere } from "../../wasm/src/workers/library-pool.ts";
import { Pool } from "../../wasm/src/workers/pool.ts";

const pool = new Pool(spawnHere, 1);
const disk = (center, radius, potential?) => ({ circle: { center, radius }, potential });
const nodes = (...points) => points.map((at) => ({ at }));
const polar = (r, angle) => [r * Math.cos(angle), r * Math.sin(angle)];
const ring = (count, make) =>
  Array.from({ length: count }, (_, k) => make((2 * Math.PI * k) / count, k));
const box = (x0, y0, x1, y1, potential?) => ({
  path: nodes([x0, y0], [x1, y0], [x1, y1], [x0, y1]),
  potential,
});
const UNIT = disk([0, 0], 1);
const capacitor = (d, shift = 0) => ({
  plates: [
    { slit: nodes([-1 - shift, -d / 2], [1 - shift, -d / 2]), potential: 0 },
    { slit: nodes([-1 + shift, d / 2], [1 + shift, d / 2]) },
  ],
});

const turn =
  (order) =>
  ([x, y]) => {
    const [c, s] = polar(1, (2 * Math.PI) / order);
    return [c * x - s * y, s * x + c * y];
  };
const mirror =
  (degrees) =>
  ([x, y]) => {
    const [c, s] = polar(1, (degrees * Math.PI) / 90);
    return [c * x + s * y, s * x - c * y];
  };

async function linesOf(scene, view = {}, span = 6) {
  const kept = pool.keep({ version: 1, ...scene }, { tolerance: 1e-7 });
  const viewport = { center: [0, 0], scale: 100 / span, width: 100, height: 100 };
  const layers = layersOf({ map: "none", equipotentials: false, ...view });
  const { fieldLines } = await kept.run("picture", { viewport, density: 1, layers, sharp: true });
  kept.dispose();
  const lines = [...eachLine(fieldLines)].map(({ points }) =>
    Array.from({ length: points.length / 2 }, (_, k) => [points[2 * k], points[2 * k + 1]]),
  );
  return { lines, flux: fieldLines.flux };
}

function distanceTo(lines, [x, y]) {
  let least = Infinity;
  for (const line of lines) {
    for (let k = 1; k < line.length; k++) {
      const [a, b] = [line[k - 1], line[k]];
      const [u, v] = [b[0] - a[0], b[1] - a[1]];
      const t = Math.max(0, Math.min(1, ((x - a[0]) * u + (y - a[1]) * v) / (u * u + v * v) || 0));
      least = Math.min(least, (x - a[0] - t * u) ** 2 + (y - a[1] - t * v) ** 2);
    }
  }
  return Math.sqrt(least);
}

/** The farthest that `map` takes the start, the middle or the end of a line from the others. */
function misfit(lines, others, map = (z) => z, reach = 2.5) {
  const points = lines.flatMap((line) => {
    const near = line.filter(([x, y]) => Math.hypot(x, y) < reach);
    return [near[0], near[near.length >> 1], near.at(-1)].filter(Boolean);
  });
  expect(points.length).toBeGreaterThan(2);
  return Math.max(...points.map((z) => distanceTo(others, map(z))));
}

/** The same shapes in the opposite order, each with its nodes backwards from another start. */
function retold(scene) {
  const backwards = (list, closed) =>
    list
      .map(({ at }, k) => {
        const { at: _, bulge, ...edge } = k > 0 || closed ? list.at(k - 1) : { at };
        return { ...edge, at, bulge: bulge && -bulge };
      })
      .reverse();
  const shape = (each) => ({
    ...each,
    path: each.path && backwards(each.path, true),
    slit: each.slit && backwards(each.slit, false),
  });
  const { boundary, plates } = scene;
  return { ...scene, boundary: boundary && shape(boundary), plates: plates.map(shape).reverse() };
}

const SYMMETRIC = {
  "the plate capacitor": [capacitor(1), mirror(90), mirror(0)],
  "plates that are shifted apart": [capacitor(0.6, 0.4), turn(2)],
  "a crescent": [
    {
      boundary: UNIT,
      plates: [
        {
          path: [
            { at: [-0.6, 0], bulge: 0.3 },
            { at: [0.6, 0], bulge: -0.8 },
          ],
        },
      ],
    },
    mirror(90),
  ],
  "a cable that is off centre at a slant": [
    { boundary: UNIT, plates: [disk(polar(0.4, Math.PI / 9), 0.3)] },
    mirror(20),
  ],
  "a square with a spare node, in a square": [
    {
      boundary: box(-1, -1, 1, 1),
      plates: [{ path: nodes([-0.5, -0.5], [0.2, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]) }],
    },
    turn(4),
    mirror(45),
  ],
  "a live square round an earthed wire": [
    { boundary: box(-1, -1, 1, 1, 1), plates: [disk([0, 0], 0.3, 0)] },
    turn(4),
    mirror(0),
  ],
  "a triangle typed to four places": [
    { boundary: UNIT, plates: [{ path: nodes([0, 0.5], [-0.433, -0.25], [0.433, -0.25]) }] },
    turn(3),
    mirror(90),
  ],
  "a pinwheel": [
    {
      boundary: UNIT,
      plates: ring(5, (a) => ({ slit: nodes(polar(0.3, a), polar(0.7, a + 0.6)) })),
    },
    turn(5),
  ],
  "a wire in a cage of seven": [
    { plates: [disk([0, 0], 0.3), ...ring(7, (a) => disk(polar(1, a), 0.1, 0))] },
    turn(7),
    mirror(0),
  ],
  "strips driven against each other": [
    {
      boundary: UNIT,
      plates: [
        { slit: nodes([-0.55, 0], [-0.1, 0]), potential: -1 },
        { slit: nodes([0.1, 0], [0.55, 0]) },
      ],
    },
    mirror(0),
    mirror(90),
  ],
  "a quadrupole": [
    { boundary: UNIT, plates: ring(4, (a, k) => disk(polar(0.5, a), 0.2, (-1) ** k)) },
    turn(4),
    mirror(45),
  ],
  "four wires in a row, by turns": [
    { plates: [-1.5, -0.5, 0.5, 1.5].map((x, k) => disk([x, 0], 0.2, k % 2)) },
    mirror(0),
    mirror(90),
  ],
  "a slit whose tip faces the nearer wall": [
    { boundary: UNIT, plates: [{ slit: nodes([0, 0], [0.8, 0]) }] },
    mirror(0),
  ],
  "a floating plate between two": [
    { plates: [disk([-1, 0], 0.3, 0), disk([0, 0], 0.35, "floating"), disk([1, 0], 0.3)] },
    mirror(0),
    mirror(90),
  ],
  "walls round a plate": [
    {
      boundary: UNIT,
      plates: [disk([0, 0], 0.2), ...ring(3, (a) => disk(polar(0.6, a), 0.15, "insulated"))],
    },
    turn(3),
    mirror(0),
  ],
  "a bent slit's logarithmic capacity": [
    { problem: "logarithmic", plates: [{ slit: nodes([-1, 1], [0, 0], [1, 1]) }] },
    mirror(90),
  ],
};

describe("field lines are as symmetric as the scene", () => {
  test.each(Object.entries(SYMMETRIC))("%s", async (_, [scene, ...maps]) => {
    for (const view of [{}, { lineCount: 17 }, { fluxPerLine: 0.37 }]) {
      const { lines } = await linesOf(scene, view);
      for (const map of maps)
        expect(misfit(lines, lines, map), JSON.stringify(view)).toBeLessThan(4e-3);
    }
    const [{ lines }, { lines: again }] = [await linesOf(scene), await linesOf(retold(scene))];
    expect(again).toHaveLength(lines.length);
    for (const map of maps) expect(misfit(again, again, map)).toBeLessThan(4e-3);
  });

  test("and with no symmetry, the order of the nodes does not move them", async () => {
    const scene = { boundary: UNIT, plates: [{ path: nodes([-0.5, 0], [0.6, -0.2], [0.1, 0.6]) }] };
    const [one, other] = [await linesOf(scene), await linesOf(retold(scene))];
    expect(misfit(one.lines, other.lines)).toBeLessThan(2e-3);
  });

  test("with fewer lines than sides, a polygon keeps its mirror and a lesser rotation", async () => {
    const plates = [{ path: nodes(...ring(40, (a) => polar(0.5, a))) }];
    const { lines } = await linesOf({ boundary: UNIT, plates }, { lineCount: 24 });
    expect(lines).toHaveLength(20);
    expect(misfit(lines, lines, turn(20))).toBeLessThan(4e-3);
    expect(misfit(lines, lines, mirror(0))).toBeLessThan(4e-3);
  });

  test("in a close-up about the axis too", async () => {
    const { lines } = await linesOf(capacitor(0.2), {}, 0.7);
    expect(misfit(lines, lines, mirror(90), 0.34)).toBeLessThan(1e-3);
  });
});

describe("the flux between field lines", () => {
  /** Where the lines cross the middle of the gap, within `half` of its centre. */
  const crossings = (lines, half) =>
    lines
      .flatMap((line) => {
        const k = line.findIndex(([, y]) => y <= 0);
        if (k < 1) return [];
        const [[x0, y0], [x1, y1]] = [line[k - 1], line[k]];
        return x0 + ((x1 - x0) * y0) / (y0 - y1);
      })
      .filter((x) => Math.abs(x) < half)
      .sort((a, b) => a - b);
  const gaps = (xs) => xs.slice(1).map((x, k) => x - xs[k]);

  test.each([0.25, 0.05])(
    "is as fixed, so the lines are as dense as the field: gap %s",
    async (d) => {
      const { lines, flux } = await linesOf(capacitor(d), { fluxPerLine: 0.4 });
      expect(flux).toBe(0.4);
      const found = gaps(crossings(lines, 0.6));
      expect(found.length).toBeGreaterThan(8);
      for (const gap of found) expect(gap / (0.4 * d)).toBeCloseTo(1, 1.7);
    },
  );

  test("is even across the centre of a half turn", async () => {
    const { lines, flux } = await linesOf(capacitor(0.2, 0.3));
    const found = gaps(crossings(lines, 0.4));
    expect(found.length).toBeGreaterThan(6);
    for (const gap of found) expect(gap / (flux * 0.2)).toBeCloseTo(1, 1.7);
  });

  test.each([1, 7, 200])("is the charge over their number, %s", async (lineCount) => {
    const { lines, flux } = await linesOf(
      { boundary: UNIT, plates: [disk([0.4, 0], 0.3)] },
      { lineCount },
    );
    expect(lines).toHaveLength(lineCount);
    expect(flux * lineCount).toBeCloseTo((2 * Math.PI) / Math.acosh((1.09 - 0.16) / 0.6), 5);
  });

  test("is told as drawn: on a coaxial cable, and where there would be too many", async () => {
    const coax = { boundary: UNIT, plates: [disk([0, 0], 1 / Math.E)] };
    const few = await linesOf(coax, { fluxPerLine: 0.5 });
    expect(few.lines).toHaveLength(13);
    expect(few.flux).toBeCloseTo((2 * Math.PI) / 13, 6);
    expect(misfit(few.lines, few.lines, turn(13))).toBeLessThan(2e-3);
    expect(misfit(few.lines, few.lines, mirror(90))).toBeLessThan(2e-3);
    const many = await linesOf(coax, { fluxPerLine: 1e-320 });
    expect(many.lines).toHaveLength(2000);
    expect(many.flux).toBeCloseTo(Math.PI / 1000, 8);
    expect((await linesOf(coax, { fluxPerLine: 1e300 })).lines).toEqual([]);
  });
});
