import type { CoreFactory } from "../core.ts";

declare const createCore: CoreFactory;
export default createCore;
