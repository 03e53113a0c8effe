import { Pool, portOf, type Spawn } from "@lib/entries/solving.ts";

// Inline workers start from a blob, which is allowed from any origin and in a sandboxed frame. A
// blob cannot load more code under a strict policy, so the other methods need a worker of their own.
const spawn: Spawn = async (listener, full) => {
  const { default: Solver } = await (full
    ? import("./full-worker.ts?worker&inline")
    : import("./light-worker.ts?worker&inline"));
  return portOf(new Solver({ name: "arccap" }), listener);
};

let pool: Pool | undefined;

/** The workers that the app, its studies and all the figures of a page share. */
export function pagePool(): Pool {
  // Two at least, so that one long solve never holds up the rest.
  pool ??= new Pool(spawn, Math.min(Math.max(navigator.hardwareConcurrency || 2, 2), 4));
  return pool;
}
