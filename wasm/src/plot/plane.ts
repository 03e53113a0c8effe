// A part of the plane as a picture, and a scene's shapes in it.
import type { Bounds } from "../maths/arcs.ts";
import { arcsPathData, edgesOf, type Projection, shapePathData } from "../scene/shapes.ts";
import type { Condition, ResolvedScene, XY } from "../scene/types.ts";
import { type Drawing, node, paint, type SvgNode } from "./svg.ts";

export interface Plane extends Projection {
  /** From pixels back to the plane. */
  readonly locate: (pixel: XY) => XY;
  /** Pixels per unit. */
  readonly scale: number;
}

export interface PlaneDrawing extends Drawing {
  readonly plane: Plane;
}

export type Shapes = Pick<ResolvedScene, "boundary" | "plates">;

/** Centres the box in a picture, `margin` pixels clear of its sides. */
export function planeFor(box: Bounds, width: number, height: number, margin: number): Plane {
  const [x0, y0] = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
  const scale = Math.min(
    (width - 2 * margin) / (box.maxX - box.minX),
    (height - 2 * margin) / (box.maxY - box.minY),
  );
  return {
    project: ([x, y]) => [width / 2 + scale * (x - x0), height / 2 - scale * (y - y0)],
    locate: ([x, y]) => [x0 + (x - width / 2) / scale, y0 - (y - height / 2) / scale],
    scale,
    mirrored: true,
    decimals: 2,
  };
}

function edgeLook(potential: Condition) {
  const wall = potential === "insulated";
  return {
    fill: "none",
    stroke: paint(wall ? "muted" : "ink"),
    "stroke-width": wall ? 1.2 : 1.6,
    "stroke-dasharray": wall ? "4 3" : undefined,
    "stroke-linecap": "round",
  };
}

/** Filled plates, and every edge: solid on a conductor, dashed on a wall. */
export function drawShapes({ boundary, plates }: Shapes, plane: Plane): SvgNode[] {
  const closed = plates.filter((plate) => plate.kind !== "slit");
  const d = closed.map((plate) => shapePathData(plate, plane)).join("");
  const edges = (boundary ? [boundary, ...plates] : plates).flatMap(edgesOf);
  const outline = (wall: boolean) => {
    const own = edges.filter(({ potential }) => (potential === "insulated") === wall);
    const path = own.map((edge) => arcsPathData([edge], false, plane)).join("");
    return node("path", { d: path, ...edgeLook(wall ? "insulated" : 0) });
  };
  // A slit has no fill to set it off from the colours around it.
  const slits = plates.filter((plate) => plate.kind === "slit");
  const halo = { ...edgeLook(0), stroke: paint("surface"), "stroke-width": 4 };
  return [
    node("path", { d, fill: paint("surface") }),
    node("path", { d: slits.map((slit) => shapePathData(slit, plane)).join(""), ...halo }),
    outline(true),
    outline(false),
  ];
}
