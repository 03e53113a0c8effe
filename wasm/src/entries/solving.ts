// The options of a solve, and the pool of workers that pages send it to.
export { checkOptions } from "../engine/options.ts";
export { DEFAULT_TOLERANCE, methodOf, needsFullCore, settingsOf } from "../engine/settings.ts";
export type { PlainOptions, Progress } from "../engine/types.ts";
export { type KeptSolution, Pool, type RunOptions } from "../workers/pool.ts";
export { portOf, type Spawn, type Task } from "../workers/protocol.ts";
export type { Input, Kind, Output } from "../workers/requests.ts";
