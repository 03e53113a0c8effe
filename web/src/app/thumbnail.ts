// The gallery's pictures: the shapes at once, and their field when it has been solved.

import { layersOf } from "@lib/entries/pictures.ts";
import type { Result } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { marksOf } from "../field/marks.ts";
import { svgOf } from "../field/render.ts";
import { pagePool } from "../solving/page-pool.ts";
import { drawingOf } from "../stage/drawing.ts";
import { shapeInk } from "../stage/picture.ts";
import { fitted } from "../stage/viewport.ts";
import { palettes, type Theme } from "../ui/theme.ts";
import { inkSvg, svgDocument } from "./svg.ts";

export const [WIDTH, HEIGHT] = [220, 132];
const DENSITY = 2;
const LINE_COUNT = 16;

export interface Solved {
  readonly result: Result;
  /** An SVG fragment. It has a colour map, so it is the same in both themes. */
  readonly field: string;
}

const viewportOf = (scene: Scene) =>
  fitted(drawingOf(scene).bounds, WIDTH, HEIGHT, {}, scene.boundary ? 0.18 : 0.4);

/** By the default method, whatever the scene has saved. Undefined if it is refused or aborted. */
export async function solveThumbnail(
  scene: Scene,
  signal: AbortSignal,
  tolerance?: number,
): Promise<Solved | undefined> {
  const solution = pagePool().keep({ ...scene, options: {} }, { tolerance });
  try {
    const viewport = viewportOf(scene);
    const layers = layersOf({ lineCount: LINE_COUNT });
    const request = { viewport, layers, density: DENSITY, sharp: true };
    const picture = await solution.run("picture", request, { signal });
    const result = await solution.run("result", undefined, { signal });
    return { result, field: svgOf(picture, viewport, marksOf(picture, layers, viewport, "")) };
  } catch {
    return undefined;
  } finally {
    solution.dispose();
  }
}

/** The address of an image. */
export function thumbnail(scene: Scene, theme: Theme, field = ""): string {
  const palette = { ...palettes[theme], bg: palettes[theme].raised };
  const { fills, strokes } = shapeInk(drawingOf(scene), viewportOf(scene), palette, 0.7);
  const ground = {
    d: `M0 0H${WIDTH}V${HEIGHT}H0Z`,
    fill: scene.boundary ? palette.surface : palette.raised,
  };
  const parts = [inkSvg(ground), field, ...[...fills, ...strokes].map(inkSvg)];
  return `data:image/svg+xml,${encodeURIComponent(svgDocument(WIDTH, HEIGHT, parts))}`;
}
