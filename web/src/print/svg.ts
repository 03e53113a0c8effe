// A figure as an SVG file. Only the colours of the map are pixels; lines and words stay sharp.
import { LEVEL_LABEL_SIZE, lineKeyOf, PIXELS_PER_MM } from "@lib/entries/pictures.ts";
import { inkSvg, svgDocument } from "../app/svg.ts";
import { BOUNDARY } from "../edits/parts.ts";
import { ticksOf, titleOf } from "../field/key.ts";
import { CHARGE_COLORS, letteringAt, marksOf } from "../field/marks.ts";
import { svgOf } from "../field/render.ts";
import { widthOf } from "../stage/ink.ts";
import { shapeInk, wholeOutline } from "../stage/picture.ts";
import type { Figure } from "./figure.ts";

/** Pens are finer than on the screen: 0.5 pt for the field's lines, and 1 pt for a plate's edge. */
const THIN = 0.7;
// In pixels.
const KEY_SIZE = 10;
const KEY_ROW = 14;
const KEY_GAP = 18;
const BAR = { width: 170, height: 7 };

const round = (x: number) => Number(x.toFixed(2));

/** Under the figure, so that it covers nothing. */
function keyOf({ picture, palette, viewport, settings }: Figure): {
  parts: string[];
  height: number;
} {
  if (!picture || !settings.layers.key) return { parts: [], height: 0 };
  const { scale, stops, charge } = picture;
  const { width, height } = viewport;
  const parts: string[] = [];
  let y = height + 4;
  const write = (text: string, x: number, align?: "start" | "end", color = palette.ink) =>
    parts.push(inkSvg({ text, at: [x, y + KEY_ROW / 2], align, size: KEY_SIZE, color }));
  if (scale) {
    const length = Math.min(BAR.width, width - 8);
    const left = (width - length) / 2;
    write(titleOf(scale), width / 2);
    y += KEY_ROW + 1;
    const colors = stops.map(
      (color, k) => `<stop offset="${k / (stops.length - 1)}" stop-color="${color}"/>`,
    );
    parts.push(
      `<linearGradient id="arccap-key">${colors.join("")}</linearGradient>`,
      `<rect x="${round(left)}" y="${round(y)}" width="${round(length)}" height="${BAR.height}" fill="url(#arccap-key)"/>`,
    );
    y += BAR.height + 1;
    const [low, middle, high] = ticksOf(scale);
    write(low, left, "start");
    if (widthOf(low + middle + high, KEY_SIZE) < 0.7 * length) write(middle, width / 2);
    write(high, left + length, "end");
    y += KEY_ROW;
  }
  const phrases = lineKeyOf(picture).map((text) => ({ text, color: palette.ink }));
  if (charge) {
    const { positive, negative } = CHARGE_COLORS;
    phrases.push(
      { text: "■ Positive charge", color: positive },
      { text: "■ Negative", color: negative },
    );
  }
  const rows: (typeof phrases)[] = [];
  const lengthOf = (row: typeof phrases) =>
    row.reduce((sum, { text }) => sum + widthOf(text, KEY_SIZE) + KEY_GAP, -KEY_GAP);
  for (const phrase of phrases) {
    const row = rows.at(-1);
    if (row && lengthOf([...row, phrase]) <= width) row.push(phrase);
    else rows.push([phrase]);
  }
  for (const row of rows) {
    let x = (width - lengthOf(row)) / 2;
    for (const { text, color } of row) {
      const length = widthOf(text, KEY_SIZE);
      write(text, x + length / 2, undefined, color);
      x += length + KEY_GAP;
    }
    y += KEY_ROW;
  }
  return { parts, height: parts.length ? y + 2 - height : 0 };
}

const clipped = (id: string, d: string, parts: string[]) =>
  `<clipPath id="arccap-${id}"><path d="${d}" clip-rule="evenodd"/></clipPath>
<g clip-path="url(#arccap-${id})">\n${parts.join("\n")}\n</g>`;

/** The field runs a little past the edges, and is clipped there, so that the ground can show. */
function fieldSvg(
  { picture, viewport, drawing, palette, levels, settings }: Figure,
  frame: string,
): string {
  if (!picture) return "";
  const marks = marksOf(picture, settings.layers, viewport, palette.ink, THIN);
  const colors = marks.filter(({ name }) => name === "error");
  const lines = marks.filter(({ name }) => name !== "error");
  const gaps = levels.map(
    ({ corners }) => `M${corners.map((at) => at.map(round).join(" ")).join("L")}Z`,
  );
  const rims = drawing.shapes
    .filter(
      ({ id, edges }) => id === BOUNDARY || edges.every((edge) => edge.potential === "insulated"),
    )
    .map((shape) => wholeOutline(viewport, shape));
  const words = levels.map(({ text, at, angle }) => {
    const color = letteringAt(picture, viewport, at, palette.ink);
    const place = `translate(${at.map(round).join(" ")}) rotate(${round((angle * 180) / Math.PI)})`;
    return `<g class="level" transform="${place}">${inkSvg({ text, at: [0, 0], size: LEVEL_LABEL_SIZE, color })}</g>`;
  });
  return clipped("domain", (drawing.scene.boundary ? "" : frame) + rims.join(""), [
    svgOf(picture, viewport, colors),
    clipped("gaps", frame + gaps.join(""), [
      svgOf({ ...picture, pixels: undefined }, viewport, lines),
    ]),
    ...words,
  ]);
}

export interface Sheet {
  /** In millimetres, with the key. */
  readonly width: number;
  readonly height: number;
  /** At its size on paper, or at a size in whole pixels. */
  svg(pixels?: readonly [number, number]): string;
}

export function sheetFor(figure: Figure): Sheet {
  const { viewport, drawing, palette, picture, notes, settings } = figure;
  const key = keyOf(figure);
  const [width, height] = [round(viewport.width), round(viewport.height + key.height)];
  const frame = `M0 0H${width}V${round(viewport.height)}H0Z`;
  // A slit's halo sets it off from colours; on a plain ground it would only cut the lines short.
  const halo = picture?.scale ? palette.surface : "none";
  const open = { ...palette, bg: "none", insulatedFill: "none", surface: halo };
  const { fills, strokes } = shapeInk(drawing, viewport, open, THIN);
  const shapes = [...fills, ...strokes].filter(({ fill, stroke }) => (fill ?? stroke) !== "none");
  const parts = [
    settings.ground === "transparent"
      ? ""
      : `<rect class="ground" width="${width}" height="${height}" fill="${palette.bg}"/>`,
    clipped("crop", frame, [fieldSvg(figure, frame), ...[...shapes, ...notes].map(inkSvg)]),
    key.parts.length ? `<g class="key">\n${key.parts.join("\n")}\n</g>` : "",
  ];
  const size = { width: round(width / PIXELS_PER_MM), height: round(height / PIXELS_PER_MM) };
  const onPaper = [`${size.width}mm`, `${size.height}mm`] as const;
  return {
    ...size,
    svg: (pixels) => svgDocument(width, height, parts, drawing.scene.title, pixels ?? onPaper),
  };
}
