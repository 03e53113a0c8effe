// A picture's lines and polygons as styled paths, which a canvas and an SVG file both draw.

import type { XY } from "@lib/entries/maths.ts";
import {
  arrows,
  eachLine,
  type Layers,
  type Pen,
  type Picture,
  type Polyline,
  placeOf,
  polygons,
  strokes,
  type Viewport,
} from "@lib/entries/pictures.ts";

export interface Mark {
  /** The layer that it belongs to. */
  readonly name: string;
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly opacity: number;
  trace(pen: Pen): void;
}

export const CHARGE_COLORS = { positive: "#f0523c", negative: "#4db5ff" };
const LIGHT = "#ffffff";
const DARK = "#161a2b";
/** Beyond this place on a colour ramp, dark lines show better than light ones. */
const BRIGHT = 0.62;

function levelColor({ scale }: Picture, level: number, ink: string): string {
  if (!scale) return ink;
  return scale.quantity === "potential" && placeOf(scale, level) > BRIGHT ? DARK : LIGHT;
}

/** The colour of lettering at a pixel of `view`, which shows the same part of the plane as the picture. */
export function letteringAt(
  { pixels, viewport, scale }: Picture,
  view: Viewport,
  [x, y]: XY,
  ink: string,
): string {
  if (!pixels) return scale ? LIGHT : ink;
  const zoom = viewport.scale / view.scale;
  const first = 4 * (Math.floor(y * zoom) * viewport.width + Math.floor(x * zoom));
  const [red = 0, green = 0, blue = 0] = pixels.subarray(first);
  // The luma of Rec. 709, against about the middle of its range.
  return 0.21 * red + 0.72 * green + 0.07 * blue > 135 ? DARK : LIGHT;
}

function grouped(lines: Iterable<Polyline>, colorOf: (value: number) => string) {
  const groups = new Map<string, Polyline[]>();
  for (const line of lines) {
    const color = colorOf(line.value);
    const group = groups.get(color) ?? [];
    group.push(line);
    groups.set(color, group);
  }
  return groups;
}

/**
 * Bottom to top, in the pixels of `view`. `ink` is the colour of lines where there is no map, and
 * `thick` scales their widths.
 */
export function marksOf(
  picture: Picture,
  layers: Layers,
  view: Viewport,
  ink: string,
  thick = 1,
): Mark[] {
  // Arrowheads grow more slowly than the lines, or they would crowd.
  const marks = [...plainMarks(picture, layers, view, ink, thick ** 0.75)];
  return marks.map((mark) => ({ ...mark, width: thick * (mark.width ?? 1) }));
}

function* plainMarks(
  picture: Picture,
  layers: Layers,
  view: Viewport,
  ink: string,
  heads: number,
): Iterable<Mark> {
  const { scale, stops, sharp, elements, equipotentials, fieldLines, charge } = picture;
  const line = scale ? LIGHT : ink;

  if (elements && scale?.quantity === "error") {
    const shade = (error: number) => {
      const place = Math.min(Math.max(placeOf(scale, error) || 0, 0), 1);
      return stops[Math.round(place * (stops.length - 1))] ?? DARK;
    };
    for (const [fill, group] of grouped(eachLine(elements), shade)) {
      // The stroke closes the hairline between two neighbours.
      yield { name: "error", fill, stroke: fill, opacity: 1, trace: polygons(group, view) };
    }
  }
  if (equipotentials) {
    const colorOf = (level: number) => levelColor(picture, level, ink);
    for (const [stroke, group] of grouped(eachLine(equipotentials), colorOf)) {
      const opacity = stroke === DARK ? 0.4 : 0.5;
      yield { name: "equipotentials", stroke, opacity, trace: strokes(group, view) };
    }
  }
  if (fieldLines) {
    const lines = [...eachLine(fieldLines)];
    const name = "field-lines";
    // A shadow keeps light lines legible on the bright end of a map. A moving picture does without.
    if (scale && sharp)
      yield { name, stroke: DARK, width: 2.4, opacity: 0.22, trace: strokes(lines, view) };
    yield { name, stroke: line, opacity: 0.85, trace: strokes(lines, view) };
    yield { name, fill: line, opacity: 0.95, trace: arrows(lines, view, heads) };
  }
  if (elements && layers.mesh) {
    const trace = polygons([...eachLine(elements)], view);
    if (scale) yield { name: "mesh", stroke: LIGHT, width: 2.2, opacity: 0.6, trace };
    yield { name: "mesh", stroke: scale ? DARK : ink, width: 0.8, opacity: 0.85, trace };
  }
  if (charge) {
    const colorOf = (sign: number) => CHARGE_COLORS[sign > 0 ? "positive" : "negative"];
    for (const [fill, group] of grouped(eachLine(charge), colorOf)) {
      // The rim sets a band off from a map of the same hue.
      yield {
        name: "charge",
        fill,
        stroke: LIGHT,
        width: 0.8,
        opacity: 0.95,
        trace: polygons(group, view),
      };
    }
  }
}
