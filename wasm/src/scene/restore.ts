// The one way in for files, links, embedded figures, autosaves and solve(). It checks the form of
// a scene and not its geometry, so that an unfinished drawing can be saved and opened again.

import { scene } from "./description/scene.ts";
import { refuse } from "./fields.ts";
import type { Scene } from "./types.ts";

/** A checked copy of a scene, with its formulas as typed. Throws `syntax` or `limit`. */
export function restoreScene(data: unknown): Scene {
  if (typeof data === "string") {
    refuse("", "The scene must be an object, not text. Read files with readScene or fromLink.");
  }
  return scene.read(data, "", { names: {}, edges: 0 });
}
