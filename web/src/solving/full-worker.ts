import createCore from "@lib/engine/generated/core-full.mjs";
import { Engine, requests, serveWebWorker } from "@lib/entries/worker.ts";

const engine = createCore().then((core) => new Engine(core));
serveWebWorker(requests, () => engine);
