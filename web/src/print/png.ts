// A figure as a PNG file that knows its size on paper.
import { MM_PER_INCH } from "@lib/entries/pictures.ts";
import { svgToPng } from "../ui/download.ts";
import type { Sheet } from "./svg.ts";

/** Browsers give out blank canvases beyond about this. */
const MOST_SIDE = 16_000;
const MOST_PIXELS = 64e6;
/** The signature and the header chunk, which must come first. */
const HEAD_BYTES = 33;

export function pixelsOf({ width, height }: Sheet, dpi: number): [number, number] {
  const dots = (mm: number) => Math.max(1, Math.round((mm / MM_PER_INCH) * dpi));
  return [dots(width), dots(height)];
}

export function pngFault(sheet: Sheet, dpi: number): string | undefined {
  const [width, height] = pixelsOf(sheet, dpi);
  if (Math.max(width, height) <= MOST_SIDE && width * height <= MOST_PIXELS) return undefined;
  return `${width} × ${height} pixels are too many for a browser. Lower the width or the resolution, or save as SVG.`;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The pHYs chunk of the PNG specification: pixels per metre, across and down. */
function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) view.setUint32(offset, Math.round((1000 * dpi) / MM_PER_INCH));
  view.setUint8(16, 1);
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

export async function pngOf(sheet: Sheet, dpi: number): Promise<Blob> {
  const png = await svgToPng(sheet.svg(pixelsOf(sheet, dpi)), 1);
  const parts = [png.slice(0, HEAD_BYTES), resolutionChunk(dpi), png.slice(HEAD_BYTES)];
  return new Blob(parts, { type: "image/png" });
}
