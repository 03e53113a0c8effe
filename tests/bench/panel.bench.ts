// Whole solves of the paper's domains: the panel method beside the trapezoid method at the paper's n.
import { loadEngine } from "../../wasm/src/engine/load.ts";
import { caseNamed } from "../cases/index.ts";
import { medianMilliseconds, rounded, type Table } from "./table.ts";

const NODES_PER_CURVE = {
  "paper-lens": 8192,
  "paper-m1": 16384,
  "paper-m2": 8192,
  "paper-bart": 18432,
  "paper-m5": 7680,
};

export default async (): Promise<Table[]> => {
  const timed = async (name, options, runs, warmups) => {
    const { scene, value } = caseNamed(name);
    const engine = await loadEngine(options.method);
    const result = engine.solve(scene, options);
    const ms = await medianMilliseconds(() => engine.solve(scene, options), runs, warmups);
    return {
      ms,
      unknowns: result.unknowns,
      error: Math.abs(result.value / value - 1).toExponential(0),
    };
  };
  const rows = [];
  for (const [name, nodesPerCurve] of Object.entries(NODES_PER_CURVE)) {
    const panel = await timed(name, {}, 31, 20);
    const trapezoid = await timed(name, { method: "trapezoid", nodesPerCurve }, 3, 0);
    rows.push({
      case: name,
      unknowns: panel.unknowns,
      error: panel.error,
      ms: rounded(panel.ms),
      "trapezoid unknowns": trapezoid.unknowns,
      "trapezoid error": trapezoid.error,
      "trapezoid ms": rounded(trapezoid.ms),
      ratio: rounded(trapezoid.ms / panel.ms),
    });
  }
  const mean = rows.reduce((product, row) => product * row.ratio, 1) ** (1 / rows.length);
  const byTolerance = [];
  for (const tolerance of [1e-3, 1e-6, 1e-9, 1e-12]) {
    const { ms, ...rest } = await timed("paper-m5", { tolerance }, 21, 5);
    byTolerance.push({ tolerance: tolerance.toExponential(0), ...rest, ms: rounded(ms) });
  }
  return [
    {
      title: "Panel method at 1e-12",
      rows: [...rows, { case: "geometric mean", ratio: rounded(mean) }],
    },
    { title: "Panel method on paper-m5, by tolerance", rows: byTolerance },
  ];
};
