// Duplicates, and shapes on their way through the clipboard.
import { sizeOfBounds } from "@lib/entries/maths.ts";
import { restoreScene, type Scene } from "@lib/entries/scene.ts";
import { patched, type ShapeId, shapeAt, shapeIds, unlessEmpty } from "./parts.ts";
import { decadeOf, roundTo } from "./plane.ts";
import { boundsOf } from "./shapes.ts";
import { copyShapes, transformShapes, translation } from "./transform.ts";

/** Below the shapes if they are wide, to their right if they are tall, and clear of them. */
function aside(scene: Scene, ids: readonly ShapeId[]) {
  const bounds = boundsOf(scene, ids);
  const size = sizeOfBounds(bounds);
  if (!(size > 0)) return translation([0, 0]);
  const past = (extent: number) => roundTo(extent + size / 5, decadeOf(size / 10));
  const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
  return translation(width > height * 1.01 ? [0, -past(height)] : [past(width), 0]);
}

/** Throws past the limits of a scene. */
export const duplicate = (scene: Scene, ids: readonly ShapeId[]): Scene =>
  ids.length ? restoreScene(copyShapes(scene, ids, [aside(scene, ids)])) : scene;

/** The shapes as the plates of a scene of their own. */
export const excerpt = (scene: Scene, ids: readonly ShapeId[]): Scene =>
  patched<Scene>(
    { version: 1 },
    { parameters: scene.parameters, plates: ids.flatMap((id) => shapeAt(scene, id) ?? []) },
  );

/** They go where they were, or aside if they are still there. The scene's own parameters win. */
export function pasteShapes(scene: Scene, copied: Scene): Scene {
  const ids = shapeIds(copied);
  const there = new Set(scene.plates?.map((plate) => JSON.stringify(plate)));
  const taken = copied.plates?.some((plate) => there.has(JSON.stringify(plate)));
  const { plates = [] } = taken ? transformShapes(copied, ids, aside(copied, ids)) : copied;
  const parameters = unlessEmpty({
    ...scene.parameters,
    ...copied.parameters,
    ...scene.parameters,
  });
  return restoreScene(patched(scene, { parameters, plates: [...(scene.plates ?? []), ...plates] }));
}
