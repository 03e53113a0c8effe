import type { Method } from "../scene/types.ts";
import { Engine } from "./engine.ts";
import { needsFullCore } from "./settings.ts";

let light: Promise<Engine> | undefined;
let full: Promise<Engine> | undefined;

/** The engine that has the method, loaded once. */
export function loadEngine(method: Method = "panel"): Promise<Engine> {
  if (needsFullCore(method)) {
    full ??= import("./generated/core-full.mjs").then(async (m) => new Engine(await m.default()));
    return full;
  }
  light ??= import("./generated/core.mjs").then(async (m) => new Engine(await m.default()));
  return light;
}
