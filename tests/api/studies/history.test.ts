import { expect, test } from "vitest";
import { solve } from "../../../wasm/src/index.ts";
import { runHistory } from "../../../wasm/src/studies/history.ts";
import { convergenceReport } from "../../../wasm/src/studies/report/convergence.ts";
import { libraryPool } from "../../../wasm/src/workers/library-pool.ts";
import { examples, findExample } from "../../../web/src/examples/index.ts";

/** The study, and the errors as they are plotted, relative to the value. */
async function curveOf(scene, options = scene.options) {
  const asked = { ...scene, options };
  const study = await runHistory(libraryPool(), asked, await solve(asked));
  const [{ data }] = convergenceReport(study).plots[0].series;
  return { study, errors: data.map(({ y }) => y / study.reference.value) };
}

const falls = (errors) => errors.filter((error, k) => k === 0 || error < errors[k - 1]).length;

test.each(examples)("$name falls from a few digits to rounding", async ({ scene }) => {
  const { errors } = await curveOf(scene);
  expect(falls(errors.slice(0, 6))).toBe(6);
  expect(errors[0]).toBeGreaterThan(1e-6);
  expect(errors.at(-1)).toBeLessThan(1e-12);
});

test("a rough result with 1 kV on it is measured from its exact capacity", async () => {
  const { scene } = findExample("annulus");
  const plates = [{ ...scene.plates[0], potential: 1000 }];
  const { study, errors } = await curveOf({ ...scene, plates }, { tolerance: 1e-3 });
  const { value, error } = study.reference;
  expect(Math.abs(value - (2 * Math.PI) / Math.log(2.5))).toBeLessThan(error);
  expect(falls(errors)).toBeGreaterThanOrEqual(6);
  expect(errors.at(-1)).toBeLessThan(1e-12);
});

test.each([
  ["eccentric-coax", { method: "trapezoid" }],
  ["lens", { method: "trapezoid", nodesPerCurve: 512 }],
  ["lens", { method: "fem", degree: 4 }],
  ["l-shape", { method: "fem", tolerance: 1e-3 }],
])("%s has a curve with %j", async (name, options) => {
  const { errors } = await curveOf(findExample(name).scene, options);
  expect(errors.length).toBeGreaterThanOrEqual(6);
  expect(errors.at(-1)).toBeLessThan(1e-3 * errors[0]);
});
