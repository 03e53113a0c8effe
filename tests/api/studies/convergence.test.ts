import { describe, expect, it } from "vitest";
import { seriesOf } from "../../../wasm/src/studies/convergence.ts";
import { fitRate } from "../../../wasm/src/studies/fit.ts";
import { ownReference } from "../../../wasm/src/studies/history.ts";
import { convergence, studyToCsv, studyToSvg } from "../../../wasm/src/studies/index.ts";
import { solve } from "../../../wasm/src/workers/solve.ts";
import { caseNamed } from "../../cases/index.ts";

const lens = caseNamed("paper-lens");

describe("the trapezoid method", () => {
  it.each([
    ["paper-m1", 2.73],
    ["paper-m2", 2.65],
    ["paper-m5", 2.63],
  ])("converges on %s with the paper's order, %d", async (name, order) => {
    const study = await convergence(caseNamed(name).scene, {
      methods: ["trapezoid"],
      tolerance: 1e-7,
    });
    const { fit } = study.series[0];
    expect(fit.law).toBe("power");
    expect(Math.abs(fit.rate - order)).toBeLessThan(0.05);
    expect(studyToSvg(study)).toContain(`Fit: order ${fit.rate.toFixed(2)}`);
  });

  it("shows the same order in the history of one solve", async () => {
    const result = await solve(caseNamed("paper-m1").scene, {
      method: "trapezoid",
      tolerance: 1e-6,
    });
    const reference = ownReference(result);
    const series = [seriesOf("trapezoid", result.history, reference)];
    expect(Math.abs(series[0].fit.rate - 2.73)).toBeLessThan(0.05);
    expect(Math.abs(reference.value - caseNamed("paper-m1").value)).toBeLessThan(reference.error);
  });
});

it("follows the finite elements' error with both of their estimates", async () => {
  const { scene, value } = caseNamed("paper-quarter");
  const study = await convergence(scene, {
    methods: ["fem"],
    tolerance: 1e-8,
    reference: { value },
  });
  const { points, fit } = study.series[0];
  expect(fit.law).toBe("cube-root-exponential");
  expect(points.length).toBeGreaterThan(4);
  for (const { error, effectivity, reciprocalError, estimate } of points.slice(1)) {
    expect(effectivity).toBeCloseTo(Math.sqrt(error / estimate), 12);
    expect(Math.abs(Math.log(effectivity))).toBeLessThan(Math.log(2));
    expect(reciprocalError).toBeGreaterThan(error / value);
  }
  const svg = studyToSvg(study);
  for (const text of [
    "Cube root",
    "Auxiliary-space estimate",
    "Reciprocal error",
    "the given value",
  ]) {
    expect(svg).toContain(text);
  }
});

it("runs the three methods together, fills in as they go, and names its reference", async () => {
  const updates = [];
  const study = await convergence(lens.scene, {
    tolerance: 1e-6,
    onUpdate: (soFar) => updates.push(soFar),
  });
  expect(Math.abs(study.reference.value - lens.value)).toBeLessThan(1e-12);
  expect(study.series.map(({ method }) => method)).toEqual(["panel", "trapezoid", "fem"]);
  for (const { points } of study.series) {
    expect(points.at(-1).error).toBeLessThan(1e-6 * lens.value);
    expect(points.at(-1).error).toBeLessThan(points[0].error / 100);
  }
  const counts = updates.map(({ series }) => series.flatMap(({ points }) => points).length);
  expect(new Set(counts).size).toBeGreaterThan(10);
  const progress = updates.map((soFar) => soFar.progress);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.indexOf(1)).toBe(updates.length - 1);

  expect(studyToSvg(study)).toMatch(/measured from 10\.1558520550\d* ± /);
  expect(studyToSvg(study, { against: "time" })).toContain("Time (s)");
  expect(studyToCsv(study).trim().split("\n")).toHaveLength(1 + counts.at(-1));
});

it("goes on without a method that cannot do the scene", async () => {
  const { scene } = caseNamed("paper-slit");
  const { series } = await convergence(scene, { methods: ["trapezoid", "panel"] });
  expect(series[0].points.at(-1).value).toBeCloseTo(7.360222723821019, 11);
  expect(series[1]).toMatchObject({ points: [], refusal: { code: "unsupported" } });
  await expect(convergence(scene, { methods: [] })).rejects.toMatchObject({
    path: "options.methods",
  });
  for (const reference of [5, { value: Number.NaN }]) {
    await expect(convergence(scene, { reference })).rejects.toMatchObject({
      path: "options.reference",
    });
  }
});

it("fits no rate to rounding noise or to too few points", () => {
  const samples = (...errors) =>
    errors.map((error, k) => ({ unknowns: 2 ** k, error, resolved: true }));
  expect(fitRate("trapezoid", samples(1, 1 / 8, 1 / 64, 1 / 60, 1 / 70)).rate).toBeCloseTo(3, 12);
  expect(fitRate("trapezoid", samples(1, 1e-3, 1e-9)).law).toBe("exponential");
  expect(fitRate("trapezoid", samples(1, 1 / 8))).toBeUndefined();
  expect(fitRate("panel", samples(1, 1, 1, 1))).toBeUndefined();
});
