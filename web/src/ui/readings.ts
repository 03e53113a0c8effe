// From the solver's state to the numbers that the page shows.
import { formatAlone, measuresOf, type Outcome, type Result } from "@lib/entries/results.ts";
import { type ResolvedScene, resolveScene, type Scene } from "@lib/entries/scene.ts";

/** A result, and the scene that it is for. */
export interface Solved {
  readonly result: Result;
  readonly scene: Scene;
}

const resolutions = new WeakMap<Scene, ResolvedScene>();

/** Remembered, since each frame of a drag asks several times. */
export function resolvedOf(scene: Scene): ResolvedScene {
  const resolved = resolutions.get(scene) ?? resolveScene(scene);
  resolutions.set(scene, resolved);
  return resolved;
}

export const outcomeOf = ({ result, scene }: Solved): Outcome => ({
  result,
  resolved: resolvedOf(scene),
});

export const typeset = (text: string): string => text.replaceAll("-", "−");

/** With `most` digits of the range of the potentials at most. */
export function probeText(
  { result, scene }: Partial<Solved>,
  index: number,
  most?: number,
): string {
  const u = result && scene && measuresOf(outcomeOf({ result, scene })).probe(index);
  return u ? `u = ${typeset(formatAlone(u, most))}`.replace("= ≈", "≈") : "outside";
}
