// The pool on which the library runs sweeps and solves that can be aborted.
import { loadEngine } from "../engine/load.ts";
import { Host } from "./host.ts";
import { nodeThreads } from "./node-threads.ts";
import { Pool } from "./pool.ts";
import { type Port, type PortListener, portOf, type Spawn } from "./protocol.ts";

const MOST_WORKERS = 8;
const inNode = typeof process !== "undefined" && process.versions?.node !== undefined;

async function spawnThread(listener: PortListener): Promise<Port> {
  const { Worker: Thread } = await nodeThreads();
  const here = import.meta.url;
  const entry = JSON.stringify(here.replace(/library-pool(\.[jt]s)$/, "library-worker$1"));
  if (!entry.includes("library-worker")) throw new Error("the library has been bundled");
  // Run from its sources, the worker needs a TypeScript loader of its own, in its ES build.
  const code = here.endsWith(".ts")
    ? `import(require("node:url").pathToFileURL(require("node:module").createRequire(${entry})
         .resolve("tsx/esm/api").replace(/cjs$/, "mjs")))
         .then((tsx) => (tsx.register(), import(${entry})))`
    : `import(${entry})`;
  const thread = new Thread(code, { eval: true, execArgv: [] });
  thread.on("message", listener.message);
  thread.on("error", (error) => listener.died(error.message));
  thread.on("exit", () => listener.died("its thread ended"));
  return {
    post: (message) => thread.postMessage(message),
    terminate: () => void thread.terminate(),
    hold: (held) => (held ? thread.ref() : thread.unref()),
  };
}

async function spawnWebWorker(listener: PortListener): Promise<Port> {
  // Bundlers look for exactly this expression.
  const worker = new Worker(new URL("./library-worker.js", import.meta.url), { type: "module" });
  return portOf(worker, listener);
}

/** Runs requests on the calling thread, with a pause between them in which timers can fire. */
export async function spawnHere(listener: PortListener): Promise<Port> {
  const { requests } = await import("./requests.ts");
  const host = new Host(requests, loadEngine, listener.message);
  listener.message({ type: "ready" });
  return {
    post: (message) => void setTimeout(() => host.receive(message)),
    terminate: () => host.interrupt(),
    interrupt: () => host.interrupt(),
  };
}

/** Uses `fallback` from the first time that a worker of `spawn` fails before it is ready. */
export function withFallback(spawn: Spawn, fallback: Spawn): Spawn {
  let broken = false;
  return async (listener, full) => {
    if (broken) return fallback(listener, full);
    let port: Promise<Port> | undefined;
    let ready = false;
    await new Promise<void>((decided) => {
      const died = (reason: string) => (ready ? listener.died(reason) : decided());
      const message: PortListener["message"] = (data) => {
        ready = true;
        decided();
        listener.message(data);
      };
      port = spawn({ message, died }, full);
      port.catch(() => decided());
    });
    if (ready && port) return port;
    broken = true;
    return fallback(listener, full);
  };
}

let pool: Pool | undefined;

export function libraryPool(): Pool {
  if (!pool) {
    const spawn = withFallback(inNode ? spawnThread : spawnWebWorker, spawnHere);
    const cores = globalThis.navigator?.hardwareConcurrency ?? nodeCores();
    // Each of these workers loads the full module by itself when it is asked for.
    pool = new Pool(spawn, Math.min(cores, MOST_WORKERS));
  }
  return pool;
}

/** Node has no `navigator` before version 21, and no `getBuiltinModule` before 20.16. */
function nodeCores(): number {
  return globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ?? 2;
}
