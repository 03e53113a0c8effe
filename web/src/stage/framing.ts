// Which part of the plane the stage shows: the scene's own window, the user's, or a fitted one.
import { sizeOfBounds } from "@lib/scene/arcs.ts";
import { middleOf } from "../edits/shapes.ts";
import type { Drawing } from "./drawing.ts";
import { type Camera, fitted, type Inset, type Viewport, viewportOf } from "./viewport.ts";

/** Round the shapes, as a part of their size: an unbounded field needs more. */
const ROOM = { bounded: 0.12, unbounded: 0.7 };

/** The window that a scene asks for, if it asks. What it leaves out is fitted. */
export function savedCamera({ scene, bounds }: Drawing): Camera | undefined {
  const { center, span } = scene.view ?? {};
  if (!center && !span) return undefined;
  return {
    center: center ?? middleOf(bounds),
    span: span ?? ((1 + ROOM.bounded) * sizeOfBounds(bounds) || 1),
  };
}

export function framed(
  { scene, bounds }: Drawing,
  camera: Camera | undefined,
  width: number,
  height: number,
  inset: Inset,
): Viewport {
  if (camera) return viewportOf(camera, width, height);
  return fitted(bounds, width, height, inset, scene.boundary ? ROOM.bounded : ROOM.unbounded);
}
