import { describe, expect, test } from "vitest";
import { fieldAlong, peakFields, solveField } from "../../wasm/src/index.ts";
import { peakTable } from "../../wasm/src/picture/reports.ts";

const disk = (center, radius, potential?) => ({ circle: { center, radius }, potential });
const nodes = (...points) => points.map((at) => ({ at }));
const square = (half, potential?) => ({
  path: nodes([-half, -half], [half, -half], [half, half], [-half, half]),
  potential,
});
const inDisk = (...plates) => ({ version: 1, boundary: disk([0, 0], 1), plates });

const placesOf = (peaks) => peakTable(peaks, String).rows.map(([, , place]) => place);

/** Right within its own error, which is small. */
function expectPeak({ strength, error }, exact, most = 1e-6) {
  expect(Math.abs(strength - exact)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(most * exact);
}

describe("the peak field", () => {
  test("of a coaxial cable is V / (r log(R/r)) all round, in the scene's units", async () => {
    const scene = { version: 1, boundary: disk([7, 3], 50), plates: [disk([7, 3], 20, 1000)] };
    const [outer, inner] = await peakFields(scene);
    expect([outer, inner]).toMatchObject([
      { plate: null, potential: 0, corners: 0, uniform: true },
      { plate: 0, potential: 1000, corners: 0, uniform: true },
    ]);
    expectPeak(outer, 1000 / (50 * Math.log(2.5)));
    expectPeak(inner, 1000 / (20 * Math.log(2.5)));
  });

  test.each([
    [0.4, {}, 1e-6],
    [0.999, {}, 1e-6],
    [0.4, { tolerance: 1e-3 }, 0.2],
    [0.4, { method: "trapezoid", nodesPerCurve: 8 }, 1e-5],
  ])("of two wires of radius %s is where they face each other, by %o", async (r, options, most) => {
    const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
    const plates = [disk([-c, -s], r, 0), disk([c, s], r)];
    const exact = Math.sqrt((1 + r) / (1 - r)) / (2 * r * Math.acosh(1 / r));
    for (const [k, peak] of (await peakFields({ version: 1, plates }, options)).entries()) {
      expectPeak(peak, exact, most);
      const place = (k ? 1 : -1) * (1 - r);
      const off = Math.hypot(peak.at[0] - place * c, peak.at[1] - place * s);
      expect(off).toBeLessThanOrEqual(peak.placeError);
      expect(peak.placeError).toBeLessThan(2 * Math.sqrt(most));
      expect(peak).toMatchObject({ uniform: false, others: [] });
    }
  });

  test("of a rough solve lies within its error of the fine one's, and so does its place", async () => {
    const bulge = Math.tan(Math.PI / 8);
    const corner = ([x, y], [u, v]) => [{ at: [x, y], bulge }, { at: [x + u / 50, y + v / 50] }];
    const path = [
      corner([0, -0.3], [1, 1]),
      corner([0.02, 0.2], [-1, 1]),
      corner([-0.5, 0.22], [-1, -1]),
      corner([-0.52, -0.28], [1, -1]),
    ].flat();
    const scene = inDisk({ path }, disk([0.4, 0.3], 0.2, "floating"));
    const fine = await peakFields(scene);
    expect(fine.map(({ corners }) => corners)).toEqual([0, 0, 0]);
    for (const tolerance of [1e-2, 1e-6]) {
      for (const [k, rough] of (await peakFields(scene, { tolerance })).entries()) {
        expectPeak(rough, fine[k].strength, Infinity);
        const apart = ([x, y]) => Math.hypot(x - fine[k].at[0], y - fine[k].at[1]);
        expect(Math.min(...[rough.at, ...rough.others].map(apart))).toBeLessThan(rough.placeError);
        expect(Math.abs(rough.strength / fine[k].strength - 1)).toBeLessThan(1e-4);
        expect(rough.uniform).toBe(false);
      }
    }
  });

  test("has no place while it is lost in its error, and one place once it is not", async () => {
    const [r, bulge] = [0.00123, Math.tan(Math.PI / 8)];
    const path = [1, -1].flatMap((s) => [
      { at: [-0.4 + s * (0.356 - r), -s * 0.3], bulge },
      { at: [-0.4 + s * 0.356, -s * (0.3 - r)] },
      { at: [-0.4 + s * 0.356, s * (0.3 - r)], bulge },
      { at: [-0.4 + s * (0.356 - r), s * 0.3] },
    ]);
    const box = [...nodes([-1, -1], [1, -1], [1, 1]), { at: [-1, 1], potential: "insulated" }];
    const plates = [{ path }, disk([0.47, -0.26], 0.2, "floating")];
    const scene = { version: 1, boundary: { path: box }, plates };
    const [, fine] = await peakFields(scene, { tolerance: 1e-10 });
    const [, rough] = await peakFields(scene, { tolerance: 1e-2 });
    expectPeak(rough, fine.strength, Infinity);
    expect([rough.others, fine.others]).toEqual([[], []]);
    const off = Math.hypot(rough.at[0] - fine.at[0], rough.at[1] - fine.at[1]);
    expect(off).toBeLessThan(rough.placeError);
    expect(placesOf([rough, fine])).toEqual([
      "not resolved",
      expect.stringMatching(/^\(-0\.044\d*, -0\.\d+\)$/),
    ]);
  });

  test("has its place told with its ties, and with the digits that a scene far out needs", async () => {
    const slit = { slit: nodes([5000.125, 0], [5000.375, 0]) };
    const scene = { version: 1, boundary: disk([5000.25, 0], 1), plates: [slit] };
    const [rim, tips] = await peakFields(scene);
    expect(placesOf([rim, tips])).toEqual([
      expect.stringMatching(/^\((4999|5001)\.[23]\d*, 0\) or 1 more$/),
      expect.stringMatching(/^at the corner \(5000\.(125|375), 0\) and 1 more$/),
    ]);
    expect(placesOf([{ ...rim, at: [1, 0], placeError: 0.1 }])).toEqual([
      expect.stringMatching(/^within 0\.11 of \(1, 0\) or 1 more$/),
    ]);
  });

  test("is infinite at corners that stick out, and finite where they are hollow", async () => {
    const scene = { version: 1, boundary: square(1), plates: [square(0.5)] };
    const [outer, inner] = await peakFields(scene);
    expect(inner).toMatchObject({ strength: Infinity, error: null, corners: 4 });
    expect(inner.at.map(Math.abs)).toEqual([0.5, 0.5]);
    expect(
      [inner, outer].map(({ at, others }) => new Set([at, ...others].map(String)).size),
    ).toEqual([4, 4]);
    const fem = await solveField(scene, { method: "fem", degree: 8 });
    expect(outer.strength).toBeCloseTo(-fem.evaluate([[1, 0]]).gradient[0], 4);
    expect(Math.min(...outer.at.map(Math.abs))).toBeLessThanOrEqual(outer.placeError);
  });

  test("of several sharp corners is put at the worst", async () => {
    const [, slit] = await peakFields(inDisk({ slit: nodes([0, 0], [0.3, 0.1], [0.8, 0]) }));
    expect(slit).toMatchObject({ strength: Infinity, corners: 3, at: [0.8, 0] });
  });

  test("is infinite where a conductor meets a wall at more than a right angle", async () => {
    const quadrilateral = (...points) => ({
      version: 1,
      problem: "quadrilateral",
      boundary: { path: nodes(...points) },
      corners: [0, 1, 2, 3],
    });
    for (const peak of await peakFields(quadrilateral([0, 0], [2, 0], [2, 1], [0, 1]))) {
      expectPeak(peak, 0.5, 1e-6);
      expect(peak.uniform).toBe(true);
    }
    const slanted = await peakFields(quadrilateral([0, 0], [2, 0], [2.5, 1], [0.5, 1]));
    expect(slanted.map(({ at }) => at).sort()).toEqual([
      [0.5, 1],
      [2, 0],
    ]);
    expect(slanted.map(({ corners }) => corners)).toEqual([1, 1]);
  });

  test("is finite on a slit that lies along an equipotential", async () => {
    const slit = { slit: [{ at: [0.5, 0], bulge: 0.3 }, { at: [0, 0.5] }], potential: "floating" };
    const along = { ...slit, slit: [{ at: [0.5, 0], center: [0, 0] }, { at: [0, 0.5] }] };
    const peakOn = async (plate) => (await peakFields(inDisk(disk([0, 0], 0.25), plate)))[2];
    const peak = await peakOn(along);
    expect(peak).toMatchObject({ potential: "floating", corners: 0 });
    expectPeak(peak, 1 / (0.5 * Math.log(4)), 0.01);
    expect((await peakOn(slit)).corners).toBe(2);
  });

  test("of a rounded plate is finite, and above the field anywhere beside it", async () => {
    const rounded = (bulge) =>
      inDisk({
        path: [
          { at: [-0.3, -0.2] },
          { at: [0.4, -0.2], bulge },
          { at: [0.4, 0.2] },
          { at: [-0.3, 0.2], bulge },
        ],
      });
    const [, peak] = await peakFields(rounded(1));
    const points = Array.from({ length: 401 }, (_, k) => {
      const angle = Math.PI * (k / 400 - 0.5);
      return [0.4 + 0.2000001 * Math.cos(angle), 0.2000001 * Math.sin(angle)];
    });
    const { gradient } = (await solveField(rounded(1))).evaluate(points);
    const most = Math.max(
      ...points.map((_, k) => Math.hypot(gradient[2 * k], gradient[2 * k + 1])),
    );
    expect(peak.strength).toBeGreaterThan(most);
    expect(peak.strength).toBeCloseTo(most, 4);
    // The same, typed with a slight kink.
    expectPeak((await peakFields(rounded(0.99999)))[1], peak.strength, 1e-3);
  });
});

describe("the field along a line", () => {
  const coax = inDisk(disk([0, 0], 0.25));

  test.each([{}, { method: "trapezoid", nodesPerCurve: 16 }, { method: "fem", degree: 2 }])(
    "lies within its errors, by %o",
    async (options) => {
      const points = await fieldAlong(coax, { from: [0, 0], to: [0.72, 0.96], count: 12 }, options);
      expect(points).toHaveLength(12);
      for (const { distance: r, at, potential, error, gradient, gradientError } of points) {
        if (r > 1) expect([potential, gradient]).toEqual([null, null]);
        else if (r < 0.25) expect([potential, gradient]).toEqual([1, [0, 0]]);
        else {
          const slope = 1 / (r * r * Math.log(0.25));
          const off = Math.hypot(gradient[0] - slope * at[0], gradient[1] - slope * at[1]);
          expect(Math.abs(potential - Math.log(r) / Math.log(0.25))).toBeLessThanOrEqual(error);
          expect(off).toBeLessThanOrEqual(gradientError);
        }
      }
    },
  );

  test("can have the field on the conductors' surfaces", async () => {
    const points = await fieldAlong(coax, { from: [0, 0], to: [1.1, 0], count: 5, surfaces: true });
    const strengths = points.flatMap(({ gradient }) => (gradient ? Math.hypot(...gradient) : []));
    expect(Math.max(...strengths)).toBeCloseTo(4 / Math.log(4), 8);
    expect(strengths.at(-1)).toBeCloseTo(1 / Math.log(4), 8);
  });

  test("has no gradient on a slit", async () => {
    const scene = inDisk({ slit: nodes([-0.5, 0], [0.5, 0]) });
    const [, middle] = await fieldAlong(scene, { from: [0, -0.5], to: [0, 0.5], count: 3 });
    expect(middle).toMatchObject({ potential: 1, gradient: null });
  });

  test.each([
    [{ from: [0, 0], to: [0, 0] }, /same point/],
    [{ from: [0, 0] }, /to is missing/],
    [{ from: [0, Number.NaN], to: [1, 0] }, /from\[1\] must be a finite number/],
    [{ from: [0, 0], to: [1, 0], count: 1 }, /count must be a whole number from 2/],
    [{ from: [0, 0], to: [1, 0], cuont: 9 }, /no field "cuont"/],
  ])("refuses %o", async (line, message) => {
    await expect(fieldAlong(coax, line)).rejects.toThrow(message);
  });
});
