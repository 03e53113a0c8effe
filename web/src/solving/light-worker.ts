import { Engine } from "@lib/engine/engine.ts";
import createCore from "@lib/engine/generated/core.mjs";
import { needsFullCore } from "@lib/engine/settings.ts";
import { serveWebWorker } from "@lib/workers/host.ts";
import { requests } from "@lib/workers/requests.ts";

const engine = createCore().then((core) => new Engine(core));
serveWebWorker(requests, async (method) => (needsFullCore(method) ? undefined : engine));
