// The stage's ink as SVG text, for thumbnails and for the exported figure.
import { escapeXml, printable, svgRoot, svgTag } from "@lib/entries/results.ts";
import { type Ink, LABEL_SIZE, withPatch } from "../stage/ink.ts";
import { FONT } from "../ui/theme.ts";

const escaped = (text: string) => escapeXml(printable(text));

export const inkSvg = (ink: Ink): string => withPatch(ink).map(elementOf).join("");

function elementOf(ink: Ink): string {
  if ("d" in ink) {
    const { d, fill = "none", stroke, width, dash, opacity } = ink;
    const pen = { stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" ") };
    return d && svgTag("path", { d, fill, ...pen, opacity });
  }
  const { text, at, color, align = "center", size = LABEL_SIZE, bold } = ink;
  const style = {
    x: at[0].toFixed(1),
    y: (at[1] + 0.35 * size).toFixed(1),
    "font-size": size,
    "font-weight": bold ? 600 : undefined,
    "text-anchor": align === "center" ? "middle" : align,
  };
  return svgTag("text", { ...style, fill: color }, escaped(text));
}

/** `parts` are SVG already; the title is a user's text. `size` is what it is shown at. */
export function svgDocument(
  width: number,
  height: number,
  parts: string[],
  title?: string,
  size?: readonly [number | string, number | string],
): string {
  const root = {
    ...svgRoot(width, height, size),
    "fill-rule": "evenodd",
    "stroke-linejoin": "round",
    "font-family": FONT,
  };
  return svgTag(
    "svg",
    root,
    ["", title && svgTag("title", {}, escaped(title)), ...parts]
      .filter((part) => part !== undefined)
      .join("\n"),
  );
}
