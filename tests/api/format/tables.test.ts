// What the command line prints and the tables save, read literally, against the truth.
import { expect, test } from "vitest";
import { inPlainWords } from "../../../wasm/src/format/names.ts";
import {
  chargeTable,
  lineTable,
  matrixTable,
  probeTable,
  valueTable,
} from "../../../wasm/src/format/result-tables.ts";
import { solve, toCsv, toLatex } from "../../../wasm/src/index.ts";
import { resolveScene } from "../../../wasm/src/scene/resolve.ts";
import { isInterval } from "../../../wasm/src/text/table.ts";
import { findExample } from "../../../web/src/examples/index.ts";
import { runCli } from "../support/cli.ts";
import { holds, intervalsIn } from "./support.ts";

const disk = (x, radius, potential?) => ({ circle: { center: [x, 0], radius }, potential });
const inDisk = (plates, more = {}) => ({ version: 1, boundary: disk(0, 1), plates, ...more });
const RING = (2 * Math.PI) / Math.LN2;

async function printed(scene, ...flags) {
  return (await runCli(["solve", "-", ...flags], { stdin: JSON.stringify(scene) })).stdout;
}

async function cellsOf(scene, options) {
  const outcome = {
    result: await solve(scene, { ...options, matrix: true }),
    resolved: resolveScene(scene),
  };
  const tables = [
    chargeTable(outcome, String),
    matrixTable(outcome, String),
    probeTable(outcome),
    lineTable(outcome, 2.2),
  ];
  return tables.flatMap(({ rows }) => rows.flat().filter(isInterval));
}

test.each([
  ["panel", 1e-3],
  ["panel", 1e-6],
  ["panel", 1e-10],
  ["trapezoid", 1e-4],
  ["fem", 1e-6],
])("every interval in the tables holds the truth for %s at %d", async (method, tolerance) => {
  const probes = [
    [0, 0],
    [-1.99, 0],
    [4, 0.98],
    [0.95, 0],
  ];
  const scenes = [
    { ...findExample("m2").scene, probes },
    inDisk([disk(-0.4, 0.3, 12), disk(0.4, 0.3, 12)]),
    inDisk([disk(-0.4, 0.3), disk(0.4, 0.2, "floating")]),
  ];
  for (const scene of scenes) {
    const [rough, truth] = [
      await cellsOf(scene, { method, tolerance }),
      await cellsOf(scene, { tolerance: 1e-13 }),
    ];
    expect(rough.length).toBe(truth.length);
    expect(rough.length).toBeGreaterThan(7);
    for (const [k, { number, error }] of truth.entries()) {
      const allowed = Number(rough[k].error) + Number(error);
      expect(Math.abs(rough[k].number - number), rough[k].text).toBeLessThanOrEqual(allowed);
    }
  }
});

test("with 1 kV on a coax the headline is its capacity, and --json has the integral", async () => {
  const coax = inDisk([disk(0, 0.5, 1000)]);
  const text = await printed(coax, "--tolerance", "1e-4");
  const [, number, error, rest] = /^Capacity +(\S+)\nError +(\S+)\nDirichlet integral +(.*)\n/.exec(
    text,
  );
  expect(holds({ number, error }, RING)).toBe(true);
  expect(holds(intervalsIn(rest)[0], 1e6 * RING)).toBe(true);
  expect(JSON.parse(await printed(coax, "--json")).value / 1e6).toBeCloseTo(RING, 11);

  const outcome = { result: await solve(coax), resolved: resolveScene(coax) };
  expect(toCsv(valueTable(outcome))).toMatch(
    /^Capacity,.*,Dirichlet integral,Dirichlet integral error\n9\.06472028\d+,/,
  );
});

test("three potentials give a Dirichlet integral, though they span 1", async () => {
  const text = await printed(inDisk([disk(-0.4, 0.3, 0.5), disk(0.4, 0.3, 1)]));
  expect(text).toMatch(/^Dirichlet integral /);
  expect(text).not.toMatch(/Capacity/);
});

test("a charge that vanishes by symmetry prints as 0", async () => {
  const text = await printed(inDisk([disk(-0.6, 0.2, -1), disk(0, 0.2, 0), disk(0.6, 0.2, 1)]));
  expect(text).toMatch(/\nplates\[1\] +0 +0 ± \d\.\de-1\d\n/);
});

test("a probe at 1e9 + 0.5 prints its digits", async () => {
  const scene = {
    ...inDisk([disk(0, 0.25, 1e9 + 1)], { probes: [[0.5, 0]] }),
    boundary: disk(0, 1, 1e9),
  };
  expect(await printed(scene)).toMatch(/\(0\.5, 0\) +1000000000\.50000\d* ± \d\.\de-[67]\n/);
});

test("a long coordinate is short in LaTeX, and whole in CSV", async () => {
  const scene = inDisk([disk(0, 0.05)], { probes: [["1/12", 0.25]] });
  const table = probeTable({ result: await solve(scene), resolved: resolveScene(scene) });
  expect(toLatex(table)).toContain("& $\\approx 0.0833333$ & $0.25$ &");
  expect(toCsv(table)).toContain("\n1,0.0833333333333333,0.25,");
});

test("given potentials are printed as they were typed", async () => {
  const ring = (low, high) => ({
    ...inDisk([disk(0, 0.5, high)], { probes: [[0, 0]] }),
    boundary: disk(0, 1, low),
  });
  const near = await printed(ring(1.3, 2.3));
  expect(near).toMatch(/\n\(0, 0\) +2\.3\n/);
  expect(near).not.toContain("Dirichlet");
  expect(await printed(ring(1e15, 1e15 + 1))).toMatch(/plates\[0\] +1000000000000001 /);
  expect(await printed(ring(1e12, 1e12 + 0.5))).toMatch(/plates\[0\] +1000000000000\.5 /);
});

test("the capacity survives a voltage whose square underflows", async () => {
  const [, number, error] = /^Capacity +(\S+)\nError +(\S+)/.exec(
    await printed(inDisk([disk(0, 0.9921875, 1e-155)]), "--tolerance", "1e-8"),
  );
  expect(holds({ number, error }, (2 * Math.PI) / -Math.log(0.9921875))).toBe(true);
});

test("a value without an estimate is marked in LaTeX", async () => {
  const scene = inDisk([disk(0, 0.5)]);
  const result = await solve(scene, { method: "trapezoid", nodesPerCurve: 8 });
  expect(toLatex(valueTable({ result, resolved: resolveScene(scene) }))).toMatch(
    /\n +\$\\approx 10\./,
  );
});

test.each([
  [inDisk([disk(0, 0.2), disk(0.5, 0.1, "insulated")]), "trapezoid"],
  [{ version: 1, plates: [disk(0, 1, 0), disk(3, 1)] }, "fem"],
])("the command line's refusal names the method that can, and its flag", async (scene, method) => {
  const { stderr } = await runCli(["solve", "-", "--method", method], {
    stdin: JSON.stringify(scene),
  });
  expect(stderr).toMatch(/[Uu]se panels \(--method panel\)\./);
});

test("the solver's paths and options become the words of the page", () => {
  expect(
    inPlainWords(
      "The corner at plates[2].path[0] is too sharp for the trapezoid method. Use the panel method.",
    ),
  ).toBe("The corner at vertex 1 of plate 3 is too sharp for the trapezoid rule. Use panels.");
  expect(inPlainWords('Finite elements need a boundary. Add one, or use the method "panel".')).toBe(
    "Finite elements need a boundary. Add one, or use panels.",
  );
  expect(inPlainWords("the gap between boundary and plates[0]")).toBe(
    "the gap between the boundary and plate 1",
  );
  expect(inPlainWords("The corner at boundary.path[3] is sharp.")).toMatch(
    "vertex 4 of the boundary is",
  );
});
