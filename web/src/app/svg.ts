// The stage's ink as SVG text, for thumbnails and for the exported figure.
import { printable } from "@lib/entries/results.ts";
import { type Ink, LABEL_SIZE, withPatch } from "../stage/ink.ts";
import { FONT } from "../ui/theme.ts";

/** Safe in text and in attributes, and free of what XML forbids. */
const escaped = (text: string) =>
  printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function tag(name: string, attributes: Record<string, string | number | undefined>, content = "") {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const text = given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join("");
  return content ? `<${name}${text}>${content}</${name}>` : `<${name}${text}/>`;
}

export const inkSvg = (ink: Ink): string => withPatch(ink).map(elementOf).join("");

function elementOf(ink: Ink): string {
  if ("d" in ink) {
    const { d, fill = "none", stroke, width, dash, opacity } = ink;
    const pen = { stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" ") };
    return d && tag("path", { d, fill, ...pen, opacity });
  }
  const { text, at, color, align = "center", size = LABEL_SIZE, bold } = ink;
  const style = {
    x: at[0].toFixed(1),
    y: (at[1] + 0.35 * size).toFixed(1),
    "font-size": size,
    "font-weight": bold ? 600 : undefined,
    "text-anchor": align === "center" ? "middle" : align,
  };
  return tag("text", { ...style, fill: color }, escaped(text));
}

/** `parts` are SVG already; the title is a user's text. `size` is what it is shown at. */
export function svgDocument(
  width: number,
  height: number,
  parts: string[],
  title?: string,
  size: readonly [number | string, number | string] = [width, height],
): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: size[0],
    height: size[1],
    viewBox: `0 0 ${width} ${height}`,
    "fill-rule": "evenodd",
    "stroke-linejoin": "round",
    "font-family": FONT,
  };
  return tag(
    "svg",
    root,
    ["", title && tag("title", {}, escaped(title)), ...parts]
      .filter((part) => part !== undefined)
      .join("\n"),
  );
}
