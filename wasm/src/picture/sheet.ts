// A figure for print: which part of the plane it shows, and how large. Its pixels are those of CSS.
import { ArccapError } from "../error.ts";
import { type Bounds, sizeOfBounds } from "../maths/arcs.ts";
import { givenText } from "../text/digits.ts";
import type { Picture } from "./picture.ts";
import type { Viewport } from "./viewport.ts";

export const MM_PER_INCH = 25.4;
export const PIXELS_PER_MM = 96 / MM_PER_INCH;
/** In millimetres. The usual side fills a page's text without crowding it. */
export const SIDE = { least: 20, usual: 120, most: 1200 } as const;
/** Round the shapes, as a share of their size: for the pens, or for a field that has no bound. */
const MARGIN = { bounded: 0.012, unbounded: 0.4 };

export function cropAround(bounds: Bounds, bounded: boolean): Bounds {
  const margin = MARGIN[bounded ? "bounded" : "unbounded"] * sizeOfBounds(bounds) || 1;
  const { minX, minY, maxX, maxY } = bounds;
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

/** Without a width, the longer side is the usual one. */
export function sheetOf({ minX, minY, maxX, maxY }: Bounds, width?: number): Viewport {
  const [across, up] = [maxX - minX, maxY - minY];
  if (!(across > 0 && up > 0 && across + up < Infinity)) {
    const message = "The crop must run from a smaller x and y to a larger x and y.";
    throw new ArccapError("syntax", message, "crop");
  }
  if (width !== undefined && !(width >= SIDE.least && width <= SIDE.most)) {
    const message = `The width must be from ${SIDE.least} to ${SIDE.most} mm.`;
    throw new ArccapError("syntax", message, "width");
  }
  const mm = width ?? Math.ceil(SIDE.usual * Math.min(1, across / up));
  const height = (mm * up) / across;
  if (height > SIDE.most || height < 1) {
    const message = `The figure would be ${givenText(height, 3)} mm high. Change its width or its crop.`;
    throw new ArccapError("syntax", message, "crop");
  }
  const center = [minX + across / 2, minY + up / 2] as const;
  const scale = (mm * PIXELS_PER_MM) / across;
  return { center, scale, width: mm * PIXELS_PER_MM, height: height * PIXELS_PER_MM };
}

/** What the lines of a picture stand for. */
export function lineKeyOf({ equipotentials, step, fieldLines }: Picture): string[] {
  return [
    ...(equipotentials ? [`Equipotentials every ${givenText(step, 3)}`] : []),
    ...(fieldLines?.flux ? [`Flux per line ${givenText(fieldLines.flux, 3)}`] : []),
  ];
}
