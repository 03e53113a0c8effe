import createCore from "@lib/engine/generated/core.mjs";
import { needsFullCore } from "@lib/entries/solving.ts";
import { Engine, requests, serveWebWorker } from "@lib/entries/worker.ts";

const engine = createCore().then((core) => new Engine(core));
serveWebWorker(requests, async (method) => (needsFullCore(method) ? undefined : engine));
