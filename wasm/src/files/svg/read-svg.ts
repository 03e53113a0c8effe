// Draws the outlines in an SVG file, in its user units and with y turned to point up.

import type { XmlElement } from "@rgrove/parse-xml";
import { ArccapError } from "../../error.ts";
import { negate } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";
import { quote } from "../../text/words.ts";
import { type Affine, composed, scaling, shift } from "../drawing/affine.ts";
import type { Drawing } from "../drawing/drawing.ts";
import { outermost } from "../drawing/roles.ts";
import { childrenOf, DEEPEST_ELEMENT, nameOf, SvgDocument, tooDeep } from "./document.ts";
import { drawShape, lengthIn, type Placed, pointIn } from "./shapes.ts";
import { originOf, SvgFault, transformOf, viewBoxMap, viewBoxOf } from "./values.ts";

const GROUPS = new Set(["g", "a", "switch", "svg"]);
const NOT_OUTLINES = new Set(["text", "flowRoot", "image", "foreignObject"]);
const SHAPES = new Set(["path", "circle", "ellipse", "rect", "line", "polygon", "polyline"]);

interface Context {
  readonly map: Affine;
  readonly viewport: XY;
  readonly visible: boolean;
  readonly stroked: boolean;
}

function fillsPage(rectangle: Placed): boolean {
  const [width, height] = pointIn(rectangle, "width", "height");
  return width >= 0.999 * rectangle.viewport[0] && height >= 0.999 * rectangle.viewport[1];
}

class SvgReader {
  /** Whether the first shape is a rectangle with no outline that fills the page. */
  background?: boolean;
  private readonly open = new Set<XmlElement>();

  constructor(
    private readonly document: SvgDocument,
    private readonly drawing: Drawing,
  ) {}

  /** `use` is the element that has called for this one, if any. */
  draw(element: XmlElement, outer: Context, use?: Placed) {
    const type = nameOf(element, this.document.root);
    this.drawing.spend(30);
    if (NOT_OUTLINES.has(type)) return this.drawing.skip(type);
    const group = GROUPS.has(type) || (use && type === "symbol");
    if (!group && type !== "use" && !SHAPES.has(type)) return;
    if (this.document.property(element, "display") === "none") return this.drawing.skip("hidden");
    if (this.open.size > DEEPEST_ELEMENT) throw tooDeep();
    try {
      if (this.open.has(element)) throw new SvgFault("it contains a use of itself");
      this.open.add(element);
      const context = this.contextOf(element, outer);
      const placed = { ...context, attributes: element.attributes };
      if (group) this.group(element, type, context, use);
      else if (type === "use") this.use(placed, context);
      else if (!context.visible) this.drawing.skip("hidden");
      else {
        this.background ??= type === "rect" && !context.stroked && fillsPage(placed);
        drawShape(type, placed, this.drawing);
      }
      this.open.delete(element);
    } catch (error) {
      if (!(error instanceof SvgFault)) throw error;
      const place = `line ${this.document.lineOf(element)}, in <${type}>`;
      throw new ArccapError("syntax", `The SVG cannot be read at ${place}: ${error.message}.`);
    }
  }

  private contextOf(element: XmlElement, outer: Context): Context {
    const property = (name: string) => {
      const value = this.document.property(element, name);
      this.drawing.spend((value?.length ?? 0) >> 3);
      return value === "inherit" || value === "" ? undefined : value;
    };
    const size = Object.values(element.attributes).reduce((sum, text) => sum + text.length + 8, 0);
    this.drawing.spend(size >> 3);
    if ([property("clip-path"), property("mask")].some((value) => value && value !== "none")) {
      this.drawing.note("Clipping and masks were ignored: shapes are taken whole.");
    }
    let { map } = outer;
    const transform = property("transform");
    if (transform) {
      if (/^(?!view-box)./.test(property("transform-box") ?? "")) {
        throw new SvgFault(
          "its transform-box cannot be followed. Apply the transform to the shape",
        );
      }
      const origin = originOf(property("transform-origin") ?? "0 0", outer.viewport);
      map = composed(map, shift(...origin), transformOf(transform), shift(...negate(origin)));
    }
    const [visibility, stroke] = [property("visibility"), property("stroke")];
    const visible = visibility ? visibility === "visible" : outer.visible;
    return { ...outer, map, visible, stroked: stroke ? stroke !== "none" : outer.stroked };
  }

  private group(element: XmlElement, type: string, context: Context, use?: Placed) {
    const framed = type === "svg" || type === "symbol";
    const inner = framed ? this.viewportOf(element, context, use) : context;
    this.drawing.spend(element.children.length);
    let children = childrenOf(element);
    if (type === "switch") {
      const offers = (child: XmlElement) =>
        /^(g|a|svg|use|text)$/.test(child.name) || SHAPES.has(child.name);
      children = children
        .filter((child) => offers(child) && !child.attributes.requiredExtensions)
        .slice(0, 1);
    }
    for (const child of children) this.draw(child, inner);
  }

  private viewportOf(element: XmlElement, context: Context, use?: Placed): Context {
    const { viewBox, preserveAspectRatio = "" } = element.attributes;
    const own = { ...context, attributes: element.attributes };
    const box = viewBox ? viewBoxOf(viewBox) : undefined;
    const isRoot = element === this.document.root;
    // The page's size only scales the drawing, unless it is told to stretch it.
    if (isRoot && box && !preserveAspectRatio.includes("none"))
      return { ...context, viewport: box.size };
    const whole = (isRoot && box?.size) || context.viewport;
    const side = (name: string, axis: 0 | 1) =>
      (use && lengthIn(use, name)) ?? lengthIn({ ...own, viewport: whole }, name) ?? whole[axis];
    const size: XY = [side("width", 0), side("height", 1)];
    const corner = isRoot ? context.map : composed(context.map, shift(...pointIn(own, "x", "y")));
    if (!box) return { ...context, map: corner, viewport: size };
    const fit = viewBoxMap(box, size, preserveAspectRatio);
    const map = isRoot ? scaling(1, fit[3] / fit[0]) : fit;
    return { ...context, map: composed(corner, map), viewport: box.size };
  }

  private use(use: Placed, context: Context) {
    const href = Object.entries(use.attributes).find(([name]) => /(^|:)href$/.test(name));
    const address = (use.attributes.href ?? href?.[1] ?? "").trim();
    const target = address.startsWith("#") ? this.document.byId(address.slice(1)) : undefined;
    if (!target)
      throw new SvgFault(`${quote(address)} is not in this file. Embed it, or remove it`);
    const map = composed(context.map, shift(...pointIn(use, "x", "y")));
    this.draw(target, { ...context, map }, use);
  }
}

export function drawSvg(text: string, drawing: Drawing): void {
  const document = new SvgDocument(text);
  const page = {
    map: scaling(1, -1),
    viewport: [300, 150],
    visible: true,
    stroked: false,
  } as const;
  const reader = new SvgReader(document, drawing);
  reader.draw(document.root, page);
  // Around one shape, or several side by side, such a rectangle may be meant as the boundary.
  const rest = drawing.strokes.slice(1);
  if (reader.background && rest.length > 1 && outermost(rest)) {
    drawing.strokes.shift();
    drawing.skip("rectangle that is the page's background");
  }
  drawing.note("SVG's y axis points down, so y was negated to keep the picture upright.");
}
