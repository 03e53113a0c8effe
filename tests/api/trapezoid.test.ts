import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../wasm/src/engine/load.ts";
import { ArccapError } from "../../wasm/src/error.ts";
import { caseNamed, cases } from "../cases/index.ts";
import { condenser, disk, inUnitDisk, path, rectangle } from "../cases/shapes.ts";

const engine = await loadEngine("trapezoid");
const solve = (scene, options = {}) => engine.solve(scene, { method: "trapezoid", ...options });
const atSize = (name, nodesPerCurve) => solve(caseNamed(name).scene, { nodesPerCurve });

function refusalOf(scene, options = {}) {
  try {
    solve(scene, options);
  } catch (error) {
    if (error instanceof ArccapError) return error;
    throw error;
  }
  throw new Error("The scene was not refused.");
}

function largestDifference(found, expected) {
  const [a, b] = [found, expected].map((values) => [...values].flat());
  expect(a.length).toBe(b.length);
  return Math.max(...a.map((value, i) => Math.abs(value - b[i])));
}

/** The estimate of the result, and that of every step, covers the distance from `value`. */
function expectHonest(result, value, slack) {
  expect(result.error).toBeTypeOf("number");
  for (const step of [...result.history, { value: result.value, estimate: result.error }]) {
    expect(Math.abs(step.value - value) - slack).toBeLessThanOrEqual(step.estimate ?? Infinity);
  }
}

describe("the figures of Hakula, Nasser and Vuorinen", () => {
  // Each bound is far below the figure's own error, so only the same discretisation can meet it.
  test.each([
    ["paper-bart", 2304, 7.26568934865634, 1e-9],
    ["paper-bart", 4608, 7.26568351878449, 1e-10],
    ["paper-bart", 9216, 7.26568260732833, 1e-11],
    ["paper-bart", 18432, 7.26568246621964, 1e-11],
    ["paper-crescent", 4096, 6.044918142385623, 1e-12],
    ["paper-m1", 16384, 5.59754565747335, 1e-12],
    ["paper-m2", 8192, 10.95831566112476, 1e-10],
    ["paper-m5", 7680, 21.253861100001085, 1e-10],
    ["paper-four-lenses", 2048, 17.613666396960355, 1e-11],
  ])("%s at n = %i is %f", (name, n, printed, bound) => {
    const { scene, value } = caseNamed(name);
    const result = atSize(name, n);
    expect(Math.abs(result.value - printed)).toBeLessThan(bound);
    expect(result).toMatchObject({ converged: true, warnings: [], method: "trapezoid" });
    expect(result.unknowns).toBe(n * (scene.plates.length + 1));
    expectHonest(result, value, 0);
    expect(result.error).toBeLessThan(5 * Math.abs(result.value - value));
  });

  test.each([
    ["paper-m1", 4096, 2.73],
    ["paper-m2", 2048, 2.65],
    ["paper-m5", 1920, 2.63],
  ])("the error of %s falls as the paper finds", (name, n, order) => {
    const errors = atSize(name, n).history.map((step) => step.value - caseNamed(name).value);
    expect(Math.log2(errors[0] / errors[2]) / 2).toBeCloseTo(order, 1);
  });
});

describe("the cases with known values", () => {
  const refused = new Map([
    ...["grotzsch", "parallel-slits", "bent-slit", "paper-slit", "log-two-intervals"].map(
      (name) => [name, /slits/],
    ),
    ...cases
      .filter(({ scene }) => scene.problem === "quadrilateral")
      .map(({ name }) => [name, /quadrilaterals/]),
    ["insulating-circles", /walls/],
    ["needle", /too sharp/],
    ["gap-1e-6", /gap between boundary and plates\[0\]/],
  ]);
  const solved = cases.filter(({ name }) => !refused.has(name));

  test.each(solved)("$name meets the default tolerance", (known) => {
    const result = solve(known.scene, { matrix: known.matrix !== undefined });
    expect(result).toMatchObject({ converged: true, warnings: [] });
    expect(result.error).toBeLessThanOrEqual(1e-8 * result.value);
    expectHonest(result, known.value, known.accuracy * known.value);
    const sizes = result.history.map((step) => step.size);
    expect(sizes).toEqual(sizes.map((_, k) => sizes[0] * 2 ** k));
    if (known.matrix) expect(largestDifference(result.matrix, known.matrix)).toBeLessThan(1e-9);
    if (known.probes) expect(largestDifference(result.probes, known.probes)).toBeLessThan(1e-9);
    if (known.floating) expect(result.plates[1].potential).toBeCloseTo(known.floating[0], 9);
  });

  test.each([...refused])("%s is refused in favour of the panel method", (name, cause) => {
    const error = refusalOf(caseNamed(name).scene);
    expect(error.code).toBe("unsupported");
    expect(error.message).toMatch(cause);
    expect(error.message).toMatch(/Use the panel method/);
    expect(error.path).toMatch(/^(problem|boundary|plates\[\d\])/);
  });

  test.each([1, -1])("a cusp is refused at its tip, in orientation %i", (sign) => {
    const bulge = -sign * Math.tan(Math.PI / 8);
    const scene = inUnitDisk(
      path([
        [sign / 2, 0, bulge],
        [0, 0.5, bulge],
        [-sign / 2, 0, sign / 2],
      ]),
    );
    const error = refusalOf(scene);
    expect(error).toMatchObject({ code: "unsupported", path: "plates[0].path[1]", at: [0, 0.5] });
    const result = solve(scene, { nodesPerCurve: 300 });
    expect(result).toMatchObject({ converged: false, error: null });
    expect(result.warnings).toEqual([expect.stringMatching(/far off.*too sharp/)]);
  });
});

describe("against the panel method", () => {
  const real = (low, high) =>
    fc.integer({ min: 0, max: 1000 }).map((k) => low + ((high - low) * k) / 1000);
  const corners = fc.array(fc.tuple(real(0.6, 1), real(-0.25, 0.25), real(-0.15, 0.4)), {
    minLength: 3,
    maxLength: 6,
  });
  const outline = fc.option(corners, { freq: 4 });
  const shapeOf = (nodes, [x, y], size, potential) => {
    if (!nodes) return disk(x, y, size, potential);
    const placed = nodes.map(([radius, shift, bulge], k) => {
      const angle = (2 * Math.PI * (k + shift)) / nodes.length;
      const r = size * radius;
      return [x + r * Math.cos(angle), y + r * Math.sin(angle), bulge];
    });
    return path(placed, potential);
  };
  const scenes = fc
    .record({
      kind: fc.constantFrom("bounded", "unbounded", "logarithmic"),
      boundary: outline,
      plates: fc.tuple(outline, outline, outline),
      third: fc.constantFrom(0, 2.5, "floating"),
    })
    .map(({ kind, boundary, plates, third }) => {
      const potentials = kind === "logarithmic" ? [1, 1, 1] : [1, -0.5, third];
      return {
        version: 1,
        problem: kind === "logarithmic" ? kind : "condenser",
        ...(kind === "bounded" ? { boundary: shapeOf(boundary, [0, 0], 8, 0) } : {}),
        plates: plates.map((nodes, k) =>
          shapeOf(nodes, [Math.cos(2.1 * k), Math.sin(2.1 * k)], 0.6, potentials[k]),
        ),
        probes: [[0, 0]],
      };
    })
    .filter((scene) => {
      try {
        engine.check(scene);
        return true;
      } catch {
        return false;
      }
    });

  test("random domains agree within the estimate, at any tolerance", () => {
    fc.assert(
      fc.property(scenes, real(2, 6), (scene, digits) => {
        const tolerance = 10 ** -digits;
        const matrix = scene.problem === "condenser";
        const exact = engine.solve(scene, { tolerance: 1e-10, matrix });
        const result = solve(scene, { tolerance, matrix });
        expect(result.converged).toBe(true);
        expectHonest(result, exact.value, exact.error);
        const numbers = ({ plates, probes, matrix = [] }) => [
          ...plates.map((plate) => [plate.potential, plate.charge / exact.value]),
          ...matrix.map((row, i) => row.map((entry) => entry / exact.matrix[i][i])),
          probes,
        ];
        expect(largestDifference(numbers(result), numbers(exact))).toBeLessThan(10 * tolerance);
      }),
      { seed: 20, numRuns: 25 },
    );
  });

  test.each(["square-in-square", "log-square"])("the field of %s holds up to an edge", (name) => {
    const { scene } = caseNamed(name);
    const points = [0.3, 1e-2, 1e-4, 1e-7, 1e-11, 1e-15].flatMap((gap) =>
      Array.from({ length: 50 }, (_, k) => [0.5 + gap, 0.02 * k - 0.49]),
    );
    const [found, exact] = ["trapezoid", "panel"].map((method) => {
      const solution = engine.solveField(scene, { method });
      const field = solution.evaluate(points);
      solution.dispose();
      return field;
    });
    expect(largestDifference(found.potential, exact.potential)).toBeLessThan(1e-8);
    expect(largestDifference(found.gradient, exact.gradient)).toBeLessThan(1e-7);
  });

  test("a hundred plates agree within the estimate", () => {
    const plates = Array.from({ length: 100 }, (_, k) =>
      disk(0.13 * (k % 10) - 0.6, 0.13 * Math.floor(k / 10) - 0.6, 0.04, k % 3),
    );
    const exact = engine.solve(inUnitDisk(...plates), { tolerance: 1e-10 });
    const result = solve(inUnitDisk(...plates));
    expect(result.converged).toBe(true);
    expectHonest(result, exact.value, exact.error);
  });
});

describe("at its limits", () => {
  test("a tolerance below rounding level ends unconverged, with the reason", () => {
    const { scene, value } = caseNamed("eccentric-coax");
    const result = solve(scene, { tolerance: 1e-18 });
    expect(result.converged).toBe(false);
    expect(result.warnings).toEqual([expect.stringMatching(/rounding/)]);
    expect(result.error).toBeLessThan(1e-13 * value);
    expectHonest(result, value, 0);
  });

  test.each([1e-6, 1e-9, 1e-11])("the estimate knows how a wire of radius %f is rounded", (r) => {
    const exact = (2 * Math.PI) / Math.acosh((1 + r * r - 0.25) / (2 * r));
    expectHonest(solve(inUnitDisk(disk(0.3, 0.4, r)), { tolerance: 1e-14 }), exact, 0);
  });

  test("potentials with a large offset, or a small range, keep the digits", () => {
    const { value } = solve(inUnitDisk(disk(0.2, 0, 0.5)));
    for (const [low, step] of [
      [2 ** 40, 1],
      [0, 1e-100],
    ]) {
      const scene = condenser(disk(0, 0, 1, low), disk(0.2, 0, 0.5, low + step));
      expect(solve(scene).value / step ** 2).toBeCloseTo(value, 13);
    }
  });

  test("a floating boundary carries no charge", () => {
    const plates = [disk(-0.4, 0, 0.2, 0), disk(0.4, 0, 0.2, 2)];
    const scene = condenser(disk(0, 0, 1, "floating"), ...plates);
    const result = solve({ ...scene, probes: [[0, 0.9]] });
    expect(result.probes[0]).toBeCloseTo(1, 9);
    expect(result.plates[0].charge).toBeCloseTo(-result.plates[1].charge, 9);
  });

  test("a matrix that settles more slowly than the value gets more nodes, then a warning", () => {
    const scene = inUnitDisk(disk(0, 0, 0.2), rectangle(0.5, 0, 0.50001, 0.00001, "floating"));
    const plain = solve(scene, { tolerance: 1e-7 });
    const result = solve(scene, { tolerance: 1e-7, matrix: true });
    expect(plain).toMatchObject({ converged: true, warnings: [] });
    expect(result).toMatchObject({ converged: true, warnings: [] });
    expect(result.unknowns).toBeGreaterThan(plain.unknowns);
    expect(result.matrixError[1][1]).toBeLessThan(1e-7 * result.matrix[1][1]);

    const finest = solve(scene, { tolerance: 1e-11, matrix: true });
    expect(finest.error).toBeLessThan(1e-11 * finest.value);
    expect(finest.converged).toBe(false);
    expect(finest.warnings).toEqual([expect.stringMatching(/not met for the matrix: .*precision/)]);
  });

  test("a fixed n that is too small for an estimate has none", () => {
    expect(atSize("paper-lens", 32)).toMatchObject({ error: null, converged: true, unknowns: 64 });
    const result = atSize("gap-1e-6", 64);
    expect(result).toMatchObject({ error: null, converged: false });
    expect(result.warnings).toEqual([expect.stringMatching(/far off.*gap/)]);
  });

  test("a fixed n that is far too small or too large is refused", () => {
    const { scene } = caseNamed("paper-bart");
    const few = refusalOf(scene, { nodesPerCurve: 17 });
    expect(few).toMatchObject({ code: "unsupported", path: "options.nodesPerCurve" });
    expect(few.message).toMatch(/18 or more/);
    expect(refusalOf(scene, { nodesPerCurve: 2 ** 30 }).code).toBe("limit");
  });

  test("progress rises, and a signal ends the solve", () => {
    const { scene } = caseNamed("paper-lens");
    const reports = [];
    const { history } = solve(scene, { onProgress: (report) => reports.push(report) });
    const fractions = reports.map((report) => report.fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    expect(reports.flatMap((report) => report.step ?? [])).toEqual(history);

    const controller = new AbortController();
    const onProgress = ({ step }) => step && controller.abort(new Error("Enough."));
    expect(() => solve(scene, { signal: controller.signal, onProgress })).toThrow("Enough.");
  });
});
