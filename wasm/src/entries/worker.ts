// What runs inside a worker, besides a module of engine/generated.
export { Engine } from "../engine/engine.ts";
export { serveWebWorker } from "../workers/host.ts";
export { requests } from "../workers/requests.ts";
