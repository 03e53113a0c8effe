// Where there is no formula, a finer solve stands in for the truth, with its estimates as its accuracy.
import { ArccapError } from "../../../wasm/src/error.ts";
import type { Method, Scene } from "../../../wasm/src/scene/types.ts";
import { solveAndRead } from "../readings.ts";
import { known, type Truth } from "./truth.ts";

/** Nothing is known if the method does not take the scene. */
export function witness(scene: Scene, method: Method, tolerance: number): Truth {
  const truth: Truth = {};
  try {
    const options = { method, tolerance, matrix: true, ...scene.options };
    const { readings } = solveAndRead({ ...scene, options });
    for (const { label, found, error } of readings) {
      if (found !== null && error !== null) truth[label] = known(found, error);
    }
  } catch (error) {
    if (!(error instanceof ArccapError && error.code === "unsupported")) throw error;
  }
  return truth;
}

/**
 * The panel method checks the other two. It is itself checked by `other`, and by its own finest
 * solve, which shares its faults but is sharp where the other is not, as on gradients.
 */
export function witnesses(scene: Scene, audited: Method, other: "fem" | "trapezoid"): Truth[] {
  const finest = witness(scene, "panel", 1e-13);
  if (audited !== "panel") return [finest];
  return [finest, witness({ ...scene, probes: [] }, other, other === "fem" ? 1e-10 : 1e-7)];
}
