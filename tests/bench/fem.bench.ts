// Finite elements to a relative error of 1e-10: time, memory and the estimator's effectivity.
import { Engine } from "../../wasm/src/engine/engine.ts";
import createCore from "../../wasm/src/engine/generated/core-full.mjs";
import { caseNamed } from "../cases/index.ts";
import { medianMilliseconds, rounded, type Table } from "./table.ts";

/** `paper` is the time in seconds that Hakula, Nasser and Vuorinen report for their own code. */
const RUNS = [
  { name: "paper-m1", paper: 20 },
  { name: "paper-m2" },
  { name: "paper-m5", paper: 69 },
  { name: "paper-bart" },
  { name: "paper-four-lenses" },
  { name: "paper-quarter" },
];

export default async (): Promise<Table[]> => {
  const rows = [];
  for (const { name, paper } of RUNS) {
    // A heap never shrinks, so that of a fresh module ends at the solve's peak.
    const core = await createCore();
    const engine = new Engine(core);
    const { scene, value, accuracy } = caseNamed(name);
    const solve = () => engine.solve(scene, { method: "fem", tolerance: 1e-10 });
    const result = solve();
    const heap = core.HEAPU8.length;
    const milliseconds = await medianMilliseconds(solve, 3, 0);
    const effectivities = result.history
      .filter((step) => step.value - value > 10 * accuracy * value)
      .map((step) => Math.sqrt((step.value - value) / (step.estimate ?? Number.NaN)));
    rows.push({
      case: name,
      degree: result.history.length,
      unknowns: result.unknowns,
      "relative error": Math.abs(result.value / value - 1).toExponential(1),
      estimate: ((result.error ?? Number.NaN) / value).toExponential(1),
      effectivity: `${Math.min(...effectivities).toFixed(2)} to ${Math.max(...effectivities).toFixed(2)}`,
      "heap MB": Math.round(heap / 1e6),
      ms: rounded(milliseconds),
      "paper's ms": paper ? 1000 * paper : "",
    });
  }
  return [{ title: "hp-FEM: meshing and every degree up to a tolerance of 1e-10", rows }];
};
