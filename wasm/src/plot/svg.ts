// Pictures as plain trees, which a page turns into elements and an export into text.
import { type Attributes, escapeXml, svgRoot, svgTag } from "../text/svg.ts";

export interface SvgNode {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (SvgNode | string)[];
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly SvgNode[];
}

/** A page takes these from its theme; a file, which is likely to be printed, takes these values. */
const PRINT_COLORS = {
  surface: "#ffffff",
  raised: "#f0f2f5",
  line: "#dde1e7",
  axis: "#aab2bf",
  ink: "#1a2130",
  muted: "#596375",
  accent: "#3451d1",
  danger: "#b91c35",
  series1: "#0072b2",
  series2: "#c85200",
  series3: "#008763",
  series4: "#b2508a",
  series5: "#6b6b6b",
} as const;

export type Color = keyof typeof PRINT_COLORS;

export const paint = (color: Color): string => `var(--${color})`;

export const FONT_SIZE = 11.5;

export function node(
  tag: string,
  attributes: Attributes = {},
  children: SvgNode["children"] = [],
): SvgNode {
  return { tag, attributes, children };
}

/** To a hundredth of a pixel. */
export const pixels = (value: number): number => Math.round(value * 100) / 100;

/** With true minus signs in its numbers. A line cannot break at those, as it can at a hyphen. */
export const withMinus = (text: string): string => text.replace(/(?<![a-df-z])-(?=\d)/gi, "−");

export function label(
  x: number,
  y: number,
  content: string | SvgNode["children"],
  attributes: Attributes = {},
): SvgNode {
  const children = typeof content === "string" ? [withMinus(content)] : content;
  return node(
    "text",
    { x: pixels(x), y: pixels(y), fill: paint("muted"), ...attributes },
    children,
  );
}

/** A generous guess, since there is no font to measure outside a browser. */
export function textWidth(text: string): number {
  const wide = text.match(/[\dA-Zmw−+=]/g)?.length ?? 0;
  return FONT_SIZE * (0.52 * [...text].length + 0.14 * wide);
}

export function shortened(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const room = Math.floor(([...text].length * width) / textWidth(text));
  return `${[...text].slice(0, Math.max(0, room - 1)).join("")}…`;
}

/** Path data for a polyline that breaks wherever a point is missing. */
export function polyline(points: Iterable<readonly [number, number] | undefined>): string {
  let data = "";
  let drawing = false;
  for (const point of points) {
    const drawn = point !== undefined && Number.isFinite(point[0] + point[1]);
    if (drawn) data += `${drawing ? "L" : "M"}${pixels(point[0])} ${pixels(point[1])}`;
    drawing = drawn;
  }
  return data;
}

export function moved(drawing: Drawing, x: number, y: number): SvgNode {
  const { width, height, nodes } = drawing;
  return node("svg", { x, y, width, height }, nodes);
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, width));
  }
  return lines;
}

function markup(item: SvgNode | string): string {
  if (typeof item === "string") return escapeXml(item);
  const printed = Object.entries(item.attributes).map(([name, value]) => {
    const color = /^var\(--(\w+)\)$/.exec(String(value))?.[1] as Color | undefined;
    return [name, color ? PRINT_COLORS[color] : value];
  });
  return svgTag(item.tag, Object.fromEntries(printed), item.children.map(markup).join(""));
}

/** A file that stands alone: a title, the drawings side by side, and a caption. */
export function svgFile(title: string, drawings: readonly Drawing[], caption: string): string {
  const margin = 16;
  const top = 44;
  let width = margin;
  const panels = drawings.map((drawing) => {
    const left = width;
    width += drawing.width + margin;
    return moved(drawing, left, top);
  });
  const bottom = top + Math.max(...drawings.map((drawing) => drawing.height));
  const lines = wrapped(caption, width - 2 * margin);
  const height = bottom + 16 * lines.length + margin + 4;
  const heading = { fill: paint("ink"), "font-size": 14, "font-weight": 600 };
  const root = {
    ...svgRoot(width, height),
    "font-family": "Inter, Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  };
  const content = [
    node("title", {}, [title]),
    node("desc", {}, [caption]),
    node("rect", { width, height, fill: paint("surface") }),
    label(margin, 28, shortened(title, 0.78 * width), heading),
    ...panels,
    ...lines.map((line, k) => label(margin, bottom + 18 + 16 * k, line)),
  ];
  return `${markup(node("svg", root, content))}\n`;
}
