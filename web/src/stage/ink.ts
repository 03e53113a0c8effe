// What the stage paints, in pixels. The screen and the exported figure draw the same list.
import type { Bounds, XY } from "@lib/entries/maths.ts";
import { FONT } from "../ui/theme.ts";

export interface Stroke {
  /** SVG path data, filled by the even-odd rule. */
  readonly d: string;
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export interface Label {
  readonly text: string;
  /** Of the middle of the line, at the end that `align` names. */
  readonly at: XY;
  readonly color: string;
  readonly align?: "start" | "center" | "end";
  readonly size?: number;
  readonly bold?: boolean;
  /** The colour of a patch under it, which keeps it legible on the field. */
  readonly patch?: string;
}

export type Ink = Stroke | Label;

export const LABEL_SIZE = 12;

export function ringPath([x, y]: XY, radius: number): string {
  const [left, middle, r] = [x - radius, y, radius].map((each) => Math.round(each * 100) / 100) as [
    number,
    number,
    number,
  ];
  return `M${left} ${middle}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

export const boxAround = ([x, y]: XY, [width, height]: XY): Bounds => ({
  minX: x - width / 2,
  minY: y - height / 2,
  maxX: x + width / 2,
  maxY: y + height / 2,
});

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export const fontOf = (size: number, bold = false): string =>
  `${bold ? 600 : 400} ${size}px ${FONT}`;

const MOST_WIDTHS = 2000;
const widths = new Map<string, number>();
let ruler: CanvasRenderingContext2D | null | undefined;

/** In the font that this browser uses. Without a browser, a sign counts as wide as a wide digit. */
export function widthOf(text: string, size = LABEL_SIZE, bold = false): number {
  const key = `${size} ${bold} ${text}`;
  const known = widths.get(key);
  if (known !== undefined) return known;
  ruler ??= globalThis.document?.createElement("canvas").getContext("2d");
  if (!ruler) return 0.7 * size * text.length;
  ruler.font = fontOf(size, bold);
  const { width } = ruler.measureText(text);
  if (widths.size >= MOST_WIDTHS) widths.clear();
  widths.set(key, width);
  return width;
}

type Lettering = Pick<Label, "text" | "size" | "bold">;

/** The width and height of a label's pill, whose round ends lie beyond the text. */
export function pillSize({ text, size = LABEL_SIZE, bold }: Lettering): XY {
  const height = Math.round(1.45 * size);
  return [Math.max(height, Math.ceil(widthOf(text, size, bold) + 0.9 * size)), height];
}

export function pillOf(label: Label): Bounds {
  const { text, at, size, bold, align = "center" } = label;
  const shift = widthOf(text, size, bold) * { start: 0.5, center: 0, end: -0.5 }[align];
  return boxAround([at[0] + shift, at[1]], pillSize(label));
}

/** The ink itself, after the patch of a label that has one. */
export function withPatch(ink: Ink): Ink[] {
  if ("d" in ink || !ink.patch || !ink.text) return [ink];
  const { minX, minY } = pillOf(ink);
  const [width, height] = pillSize(ink);
  const [r, straight] = [height / 2, width - height];
  const cap = (rise: number) => `a${r} ${r} 0 0 1 0 ${rise}`;
  const start = `M${(minX + r).toFixed(2)} ${minY.toFixed(2)}`;
  const d = `${start}h${straight}${cap(height)}h${-straight}${cap(-height)}Z`;
  return [{ d, fill: ink.patch, opacity: 0.92 }, ink];
}
