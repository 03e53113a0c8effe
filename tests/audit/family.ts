// A family of scenes is the default export of a file in families/, and has that file's name.
import { readdirSync } from "node:fs";
import type { Method, Scene } from "../../wasm/src/scene/types.ts";
import type { Random } from "./random.ts";
import type { Truth } from "./truth/truth.ts";

export interface Trial {
  /** Its `options` overrule the audit's own, as to spare a large scene its matrix. */
  readonly scene: Scene;
  /** Each number is checked against all of these that know it. */
  readonly truths: readonly Truth[];
  /** The trapezoid method and finite elements may refuse it as `unsupported`. */
  readonly hard?: boolean;
  /** The panel method must converge at this tolerance, and at any looser one; 1e-5 by default. */
  readonly reach?: number;
}

export interface Family {
  /** For each method that takes it: the scenes in a whole run, and the finest tolerance asked. */
  readonly runs: Partial<Record<Method, readonly [scenes: number, finest: number]>>;
  /** The method is given so that the scene can be kept within its reach. */
  draw(random: Random, method: Method): Trial;
}

export const familyNames = readdirSync(new URL("families", import.meta.url))
  .map((file) => file.replace(/\.ts$/, ""))
  .sort();

export async function loadFamily(name: string): Promise<Family> {
  return (await import(`./families/${name}.ts`)).default;
}
