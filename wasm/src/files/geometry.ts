// What the writers of geometry share.

import { checkOptions } from "../engine/options.ts";
import { ArccapError } from "../error.ts";
import { checkMobius } from "../scene/mobius.ts";
import { resolveScene } from "../scene/resolve.ts";
import { restoreScene } from "../scene/restore.ts";
import { mappedScene, shapeBounds, shapesOf } from "../scene/shapes.ts";
import type { ResolvedScene, Scene } from "../scene/types.ts";

export interface GeometryOptions {
  /** Values that override the scene's. */
  readonly parameters?: Readonly<Record<string, number>>;
}

/** The shapes that are solved: in plain numbers, with the scene's Möbius map applied. */
export function geometryOf(scene: Scene, { parameters }: GeometryOptions): ResolvedScene {
  checkOptions({ parameters });
  const resolved = resolveScene(restoreScene(scene), parameters);
  checkMobius(resolved);
  const geometry = mappedScene(resolved);
  const limits = shapesOf(geometry).flatMap((shape) => Object.values(shapeBounds(shape)));
  if (limits.every(Number.isFinite)) return geometry;
  const message =
    "A shape reaches infinity, so it cannot be written. Move it, or the Möbius point.";
  throw new ArccapError("geometry", message);
}
