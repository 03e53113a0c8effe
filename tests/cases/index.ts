// The scenes with known values. Each has a `formula`, which references.test.ts evaluates, or else says
// how to `recompute` it: by which method and at what tolerance. K is the complete elliptic integral, and
// μ the modulus of Grötzsch's ring.
import { readFileSync } from "node:fs";
import type { Method, SavedOptions, Scene } from "../../wasm/src/scene/types.ts";

export interface Reference {
  readonly name: string;
  readonly scene: Scene;
  readonly value: number;
  /** How far, relatively, the value itself can be trusted. */
  readonly accuracy: number;
  readonly formula?: string;
  readonly recompute?: string;
  /** Where the value is published. */
  readonly source?: string;
}

export interface Case extends Reference {
  /** It need not converge, but must reach 1e-9 with an honest estimate. */
  readonly hard?: boolean;
  /** The paper's figure, where that is good to fewer digits than it shows. */
  readonly printed?: number;
  readonly matrix?: number[][];
  readonly probes?: number[];
  readonly floating?: number[];
}

/** A scene on which it is easy to give a wrong digit as right. */
export interface DigitCase extends Reference {
  readonly trap: string;
  /** What `value` is of, if not the result's value. */
  readonly quantity?: string;
  readonly options?: SavedOptions;
  /** The largest estimate that the panel method may give for it. */
  readonly within: number;
  /** The others refuse it. */
  readonly methods: readonly Method[];
}

const read = (path: string) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

function listedIn<T>(file: string): readonly T[] {
  return Object.entries<object>(read(file)).map(
    ([name, expected]) => ({ name, scene: read(`scenes/${name}.json`), ...expected }) as T,
  );
}

export const cases = listedIn<Case>("expected.json");
export const digitCases = listedIn<DigitCase>("digits.json");

export function caseNamed(name: string): Case {
  const found = cases.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no case "${name}".`);
  return found;
}
