// The paper's sweep of 31 lenses to twelve digits, on the library's workers. It should take under a
// second.

import { sweep } from "../../wasm/src/studies/index.ts";
import { libraryPool } from "../../wasm/src/workers/library-pool.ts";
import { solve } from "../../wasm/src/workers/solve.ts";
import { findExample } from "../../web/src/examples/index.ts";
import { medianMilliseconds, rounded, type Table } from "./table.ts";

export default async function (): Promise<Table[]> {
  const { scene } = findExample("lens");
  const { points } = await sweep(scene);
  const onWorkers = await medianMilliseconds(() => sweep(scene), 7);
  const inTurn = await medianMilliseconds(async () => {
    for (const { at } of points) await solve(scene, { parameters: { s: at } });
  }, 7);
  const worst = Math.max(...points.map(({ value, error }) => error / value));
  const row = (how: string, ms: number) => ({
    how,
    ms: rounded(ms),
    "speed-up": rounded(inTurn / ms),
    "worst relative error": rounded(worst),
  });
  const rows = [row("one thread", inTurn), row(`sweep, ${libraryPool().size} workers`, onWorkers)];
  return [{ title: `The lens sweep: ${points.length} values of s at 1e-12, warm`, rows }];
}
