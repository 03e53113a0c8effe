import { ArccapError } from "../error.ts";
import { SIZES } from "../scene/description/options.ts";
import type { Method, SavedOptions } from "../scene/types.ts";

export const DEFAULT_TOLERANCE: Readonly<Record<Method, number>> = {
  panel: 1e-12,
  trapezoid: 1e-8,
  fem: 1e-8,
};

/** What the core is asked to do. */
export interface Settings {
  readonly method: Method;
  readonly tolerance: number;
  /** The fixed n or p; 0 to refine until the tolerance is met. */
  readonly size: number;
  readonly matrix: boolean;
}

export function methodOf(saved: SavedOptions = {}, given: SavedOptions = {}): Method {
  return given.method ?? saved.method ?? "panel";
}

/** A first visit loads a module that has only the default method. */
export const needsFullCore = (method: Method): boolean => method !== "panel";

/**
 * Lays a call's options over the scene's. The scene's tolerance or size was chosen for its own
 * method, so it lapses when the call names another method, a tolerance or a size.
 */
export function settingsOf(saved: SavedOptions = {}, given: SavedOptions = {}): Settings {
  const method = methodOf(saved, given);
  for (const [name, owner] of SIZES) {
    if (given[name] !== undefined && method !== owner) {
      throw new ArccapError(
        "syntax",
        `The option "${name}" belongs to the method "${owner}". Choose that method, or leave it out.`,
        `options.${name}`,
      );
    }
  }
  const overridden =
    method !== methodOf(saved) ||
    (given.tolerance ?? given.nodesPerCurve ?? given.degree) !== undefined;
  const { tolerance, nodesPerCurve, degree } = overridden ? given : saved;
  return {
    method,
    tolerance: tolerance ?? DEFAULT_TOLERANCE[method],
    size: { panel: 0, trapezoid: nodesPerCurve, fem: degree }[method] ?? 0,
    matrix: given.matrix ?? saved.matrix ?? false,
  };
}
