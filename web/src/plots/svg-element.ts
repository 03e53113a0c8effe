import { type Drawing, FONT_SIZE, node, type SvgNode } from "@lib/entries/studies.ts";

function build({ tag, attributes, children }: SvgNode): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...children.map((child) => (typeof child === "string" ? child : build(child))));
  return element;
}

/** The drawing as an element. Whatever holds it describes it to screen readers. */
export function svgElement({ width, height, nodes }: Drawing): SVGElement {
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return build(node("svg", { ...size, "font-size": FONT_SIZE, "aria-hidden": "true" }, nodes));
}
