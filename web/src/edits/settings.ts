// Edits of what a scene shows and how it is solved.
import type { Method, SavedOptions, Scene, View } from "@lib/entries/scene.ts";
import { patched, unlessEmpty } from "./parts.ts";

export const setView = (scene: Scene, change: Partial<View>): Scene =>
  patched(scene, { view: unlessEmpty(patched(scene.view ?? {}, change)) });

export const setOptions = (scene: Scene, change: Partial<SavedOptions>): Scene =>
  patched(scene, { options: unlessEmpty(patched(scene.options ?? {}, change)) });

/** A tolerance or a size was chosen for the old method, and only finite elements have a mesh. */
export function setMethod(scene: Scene, method: Method): Scene {
  if (method === (scene.options?.method ?? "panel")) return scene;
  const switched = setOptions(scene, {
    method: method === "panel" ? undefined : method,
    tolerance: undefined,
    nodesPerCurve: undefined,
    degree: undefined,
  });
  if (method === "fem") return switched;
  const map = scene.view?.map;
  return setView(switched, { mesh: undefined, map: map === "error" ? undefined : map });
}

/** Like `setView`, but also turns to finite elements if the mesh or its error is asked for. */
export function setLayers(scene: Scene, change: Partial<View>): Scene {
  const needsMesh = change.mesh === true || change.map === "error";
  return setView(needsMesh ? setMethod(scene, "fem") : scene, change);
}

/** Whether two scenes differ in nothing but their `view`. */
export function sameDrawing(a: Scene, b: Scene): boolean {
  const keys = new Set([...Object.keys(a), ...Object.keys(b)] as (keyof Scene)[]);
  keys.delete("view");
  return [...keys].every(
    (key) => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]),
  );
}
