// The errors of charges, floating potentials, the matrix and the field, by the trapezoid rule and by
// finite elements.
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../wasm/src/engine/load.ts";
import type { Result, SolveOptions } from "../../wasm/src/engine/types.ts";
import type { Scene, XY } from "../../wasm/src/scene/types.ts";
import { caseNamed, digitCases } from "../cases/index.ts";
import { condenser, disk, inUnitDisk, path, polygon, rectangle, slit } from "../cases/shapes.ts";

const engine = await loadEngine("fem");

const trap = (name: string) => digitCases.filter((known) => known.name === name)[0];

const plus = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
const times = (a: XY, b: XY): XY => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const size = (a: XY) => Math.hypot(...a);
const polar = (r: number, angle: number): XY => [r * Math.cos(angle), r * Math.sin(angle)];
const power = (a: XY, exponent: number) =>
  polar(size(a) ** exponent, exponent * Math.atan2(a[1], a[0]));
const over = (a: XY, b: XY) => times(a, power(b, -1));
const line = (slope: number, z: XY, shift: number): XY => [slope * z[0] + shift, slope * z[1]];

/** The exact u, if it is known, and the derivative of u + iv. */
type Exact = (z: XY) => { potential?: number; slope: XY };

function expectWithin(found: number | null, error: number | null | undefined, exact: number) {
  expect(Math.abs((found ?? Number.NaN) - exact)).toBeLessThanOrEqual(error ?? Number.NaN);
}

/** Every error covers the truth, and in the median by less than a thousand times. */
function expectHonestField(scene: Scene, options: SolveOptions, points: XY[], exact: Exact) {
  const solution = engine.solveField(scene, options);
  const [values, errors] = [solution.evaluate(points), solution.errors(points)];
  solution.dispose();
  const ofPotential: number[] = [];
  const ofGradient: number[] = [];
  points.forEach((z, k) => {
    const { potential, slope } = exact(z);
    const miss = size([values.gradient[2 * k] - slope[0], values.gradient[2 * k + 1] + slope[1]]);
    ofGradient.push(miss / errors.gradient[k]);
    if (potential === undefined) return;
    ofPotential.push(Math.abs(values.potential[k] - potential) / errors.potential[k]);
  });
  for (const ratios of [ofPotential, ofGradient].filter(({ length }) => length > 0)) {
    expect(Math.max(...ratios)).toBeLessThanOrEqual(1);
    expect(ratios.toSorted((a, b) => a - b)[ratios.length >> 1]).toBeGreaterThan(1e-3);
  }
}

/** A hundred distances from 1e-9 to `most`, each with an angle from 0 to 1. */
const scatter = (most: number) =>
  Array.from({ length: 100 }, (_, k) => [
    most * (k % 2 ? (1e-9 / most) ** (k / 100) : (k + 1) / 100),
    (0.618034 * (k + 1)) % 1,
  ]);

describe("an eccentric ring", () => {
  // (z − ½)/(1 − z/2) takes it to the ring between the radii ½ and 1.
  const scene = inUnitDisk(disk(0.4, 0, 0.4));
  const exact = (z: XY) => {
    const [top, bottom] = [line(1, z, -0.5), line(-0.5, z, 1)];
    return {
      potential: -Math.log2(size(top) / size(bottom)),
      slope: over([-0.75 / Math.LN2, 0], times(top, bottom)),
    };
  };
  const points = scatter(0.19).flatMap(([gap, turn]) => [
    polar(1 - gap, 2 * Math.PI * turn),
    plus([0.4, 0], polar(0.4 + gap, 2 * Math.PI * turn)),
  ]);

  test.each<SolveOptions>([
    { method: "fem", degree: 1 },
    { method: "fem", degree: 4 },
    { method: "fem", tolerance: 1e-3 },
    { method: "fem", tolerance: 1e-12 },
  ])("has an honest field up to its edges with %o", (options) => {
    expectHonestField(scene, options, points, exact);
  });

  test.each([
    ["fem", 1e-8],
    ["fem", 1e-12],
    ["trapezoid", 1e-3],
    ["trapezoid", 1e-12],
  ] as const)("has probes by %s that meet a tolerance of %f", (method, tolerance) => {
    const probes = points.slice(60, 68);
    const result = engine.solve({ ...scene, probes }, { method, tolerance });
    expect(result).toMatchObject({ converged: true, warnings: [] });
    probes.forEach((z, k) => {
      expect(result.probeErrors[k]).toBeLessThanOrEqual(tolerance);
      expectWithin(result.probes[k], result.probeErrors[k], exact(z).potential);
    });
  });

  test("has gradients by the trapezoid rule that cover its interpolation beside a circle", () => {
    for (const nodesPerCurve of [128, 144, 160]) {
      const result = engine.solve(
        { ...scene, probes: points },
        { method: "trapezoid", nodesPerCurve },
      );
      points.forEach((z, k) => {
        const [[x, y], { slope }] = [result.gradients[k] ?? [Number.NaN, 0], exact(z)];
        expectWithin(size([x - slope[0], y + slope[1]]), result.gradientErrors[k], 0);
      });
    }
  });
});

describe("next to a corner", () => {
  test.each<SolveOptions>([{ degree: 2 }, { degree: 6 }, { tolerance: 1e-11 }])(
    "finite elements know their gradient at the tip of a slit with %o",
    (options) => {
      // (u + iv)′ = −c/√(z(z − ½)(1 − z/2)), and the flux makes c the capacity times agm(1, √¾)/2π.
      let [a, b] = [1, Math.sqrt(0.75)];
      for (let step = 0; step < 6; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
      const strength = (caseNamed("grotzsch").value * a) / (2 * Math.PI);
      const exact = (z: XY) => ({
        slope: [z, line(1, z, -0.5), line(-0.5, z, 1)].reduce<XY>(
          (product, factor) => times(product, power(factor, -0.5)),
          [-strength, 0],
        ),
      });
      const points = scatter(0.4).map(([r, turn]) => polar(r, 2 * Math.PI * turn));
      const scene = inUnitDisk(slit(polygon(0, 0, 0.5, 0)));
      expectHonestField(scene, { method: "fem", ...options }, points, exact);
    },
  );

  // With w = ((z − 1)/(z + 1))^λ, Green's function outside the lens is log|(1 + w)/(1 − w)|.
  const bulge = 0.4;
  const outside = 2 * Math.PI - 4 * Math.atan(bulge);
  const nodes = [-1, 1].map((x) => [x, 0, bulge]);
  const lens: Scene = { version: 1, problem: "logarithmic", plates: [path(nodes)] };
  const green = (z: XY) => {
    const [exponent, before, after] = [Math.PI / outside, line(1, z, -1), line(1, z, 1)];
    const w = power(over(before, after), exponent);
    const [sum, difference] = [line(1, w, 1), line(-1, w, 1)];
    return {
      potential: Math.log(size(sum) / size(difference)),
      slope: over(line(4 * exponent, w, 0), times(times(sum, difference), times(before, after))),
    };
  };

  test.each<SolveOptions>([{ nodesPerCurve: 128 }, { tolerance: 1e-3 }, { tolerance: 1e-7 }])(
    "the trapezoid rule knows its field with %o",
    (options) => {
      const points = scatter(1).map(([r, turn]) => plus([1, 0], polar(r, (turn - 0.5) * outside)));
      expectHonestField(lens, { method: "trapezoid", ...options }, points, green);
    },
  );

  test("a probe there gets the trapezoid rule more nodes than the value needs", () => {
    const options = { method: "trapezoid", tolerance: 1e-4 } as const;
    const probe: XY = [1 + 1e-6, 1e-6];
    const result = engine.solve({ ...lens, probes: [probe] }, options);
    expect(result).toMatchObject({ converged: true, warnings: [] });
    expect(result.unknowns).toBeGreaterThan(engine.solve(lens, options).unknowns);
    expectWithin(result.probes[0], result.probeErrors[0], green(probe).potential);
  });

  test("a probe that rounding keeps from the tolerance ends unconverged, with the reason", () => {
    const scene: Scene = { ...inUnitDisk(slit(polygon(0, 0, 0.5, 0))), probes: [[0.5 + 1e-13, 0]] };
    const result = engine.solve(scene, { method: "fem", tolerance: 1e-11 });
    expect(result.converged).toBe(false);
    expect(result.warnings).toEqual([expect.stringMatching(/at the probes: /)]);
    expectWithin(result.value, result.error, caseNamed("grotzsch").value);
  });
});

describe("charges, floating potentials and the matrix", () => {
  const runs: SolveOptions[] = [
    { method: "fem", degree: 1 },
    { method: "fem", tolerance: 1e-3 },
    { method: "fem", tolerance: 1e-8 },
    { method: "trapezoid", tolerance: 1e-3 },
    { method: "trapezoid", tolerance: 1e-6 },
  ];

  test.each(runs)("a half turn that swaps two potentials leaves ½ between, with %o", (options) => {
    const scene = condenser(
      disk(0, 0, 3, 0.5),
      rectangle(0.6, 0, 1.5, 1, 1),
      rectangle(-1.5, -1, -0.6, 0, 0),
      disk(0, 0, 0.5, "floating"),
    );
    const { plates, value, error } = engine.solve(scene, options);
    expectWithin(plates[2].potential, plates[2].potentialError, 0.5);
    expectWithin(plates[0].charge, (plates[0].error ?? Number.NaN) + (error ?? Number.NaN), value);
    expect(plates[2].potentialError).toBeLessThan((10 * (error ?? Number.NaN)) / value);
  });

  describe("of sixteen plates with narrow necks", () => {
    const kinds = [1, 1, "floating", "floating", 0];
    const scene = inUnitDisk(
      ...Array.from({ length: 16 }, (_, k) =>
        disk(0.3 * (k % 4) - 0.45, 0.3 * (k >> 2) - 0.45, k % 3 ? 0.145 : 0.05, kinds[k % 5]),
      ),
    );
    const numbersOf = ({ plates, matrix = [], matrixError = [] }: Result) => [
      ...plates.map(({ charge, error, potential, potentialError }) =>
        potentialError === undefined ? [charge, error] : [potential, potentialError],
      ),
      ...matrix.flatMap((row, i) => row.map((entry, j) => [entry, matrixError[i][j]])),
    ];
    const exact = numbersOf(engine.solve(scene, { tolerance: 1e-12, matrix: true }));

    test.each(runs.filter(({ tolerance }) => tolerance !== 1e-8))(
      "agree with panels within their errors, with %o",
      (options) => {
        const result = engine.solve(scene, { ...options, matrix: true });
        expect(result).toMatchObject({ converged: true, warnings: [] });
        const numbers = numbersOf(result);
        expect(numbers).toHaveLength(16 + 256);
        numbers.forEach(([found, error], k) => {
          expectWithin(found, (error ?? Number.NaN) + 1e-11, exact[k][0] ?? Number.NaN);
        });
      },
    );
  });

  test.each([1e-3, 1e-8])("a neck between equal potentials, at a tolerance of %f", (tolerance) => {
    const { scene, value } = trap("matrix-neck-a");
    const result = engine.solve(scene, { method: "fem", tolerance, matrix: true });
    expect(result).toMatchObject({ converged: true, warnings: [] });
    expect(result.matrixError?.[0][0]).toBeLessThan(tolerance * 3144);
    expectWithin(result.matrix?.[0][0] ?? null, result.matrixError?.[0][0], value);
    // The mirror gives each disk half of the charge.
    const { charge, error } = result.plates[0];
    expectWithin(charge, (error ?? Number.NaN) + (result.error ?? Number.NaN), result.value / 2);
  });

  test.each([1, 3, 8])("a zero charge and a tiny coupling are covered at degree %i", (degree) => {
    const options = { method: "fem", degree, matrix: true } as const;
    for (const { charge, error } of engine.solve(trap("noise-charge-a").scene, options).plates) {
      expectWithin(charge, error, 0);
    }
    const { scene, value } = trap("tiny-coupling-a");
    const { matrix, matrixError } = engine.solve(scene, options);
    expectWithin(matrix?.[0][1] ?? null, matrixError?.[0][1], value);
  });
});
