import type { SolveOptions } from "../engine/types.ts";
import { geometryOf } from "../files/geometry.ts";
import { expected, readBoolean, readList, readNumber } from "../scene/fields.ts";
import { restoreScene } from "../scene/restore.ts";
import { edgesOf, sceneBounds, shapesOf } from "../scene/shapes.ts";
import type { Scene } from "../scene/types.ts";
import { withSolutions } from "./index.ts";
import { levelLabels } from "./level-labels.ts";
import { picture } from "./picture.ts";
import { cropAround, lineKeyOf, sheetOf } from "./sheet.ts";
import { layersOf } from "./view.ts";
import { tikzFigure } from "./write-tikz.ts";

export interface FigureOptions extends SolveOptions {
  /** In millimetres. By default the longer side is 120. */
  readonly width?: number;
  /** The part of the plane that is shown. By default it is the scene's, with a margin. */
  readonly crop?: readonly [left: number, bottom: number, right: number, top: number];
  /** Whether the equipotentials are labelled, and a key says what the lines stand for. */
  readonly labels?: boolean;
}

/** The equipotentials are traced on this many points to a pixel. */
const DENSITY = 2;

function readCrop(crop: unknown) {
  const what = "four numbers: left, bottom, right, top";
  const sides = readList(crop, "crop", what, readNumber);
  const [minX = 0, minY = 0, maxX = 0, maxY = 0] = sides;
  return sides.length === 4 ? { minX, minY, maxX, maxY } : expected(what, crop, "crop");
}

/** Solves the scene, and writes it as a `tikzpicture` with the lines that its view asks for. */
export async function fieldToTikz(scene: Scene, options: FigureOptions = {}): Promise<string> {
  const { width, crop, labels = true, ...solving } = options;
  const { title, view } = restoreScene(scene);
  const geometry = geometryOf(scene, solving);
  const viewport = sheetOf(
    crop === undefined
      ? cropAround(sceneBounds(geometry), Boolean(geometry.boundary))
      : readCrop(crop),
    width === undefined ? undefined : readNumber(width, "width"),
  );
  const labelled = readBoolean(labels, "labels");
  const layers = { ...layersOf(view), map: "none", peaks: false } as const;
  const request = { viewport, layers, density: DENSITY, sharp: true };
  const drawn = await withSolutions(scene, solving, (solutions) => picture(request, solutions));
  return tikzFigure({
    title,
    geometry,
    viewport,
    picture: drawn,
    labels: labelled ? levelLabels(drawn, viewport, shapesOf(geometry).flatMap(edgesOf)) : [],
    key: labelled ? lineKeyOf(drawn) : [],
  });
}
