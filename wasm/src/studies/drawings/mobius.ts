import { range } from "d3-array";
import { polar } from "../../maths/complex.ts";
import { drawShapes, type PlaneDrawing, planeFor } from "../../plot/plane.ts";
import { node, paint, pixels } from "../../plot/svg.ts";
import { withWalls } from "../../scene/quadrilateral.ts";
import { mappedScene, mobiusShape, shapePathData } from "../../scene/shapes.ts";
import type { ResolvedScene, ResolvedShape, XY } from "../../scene/types.ts";

const circle = (radius: number): ResolvedShape => ({
  kind: "circle",
  center: [0, 0],
  radius,
  potential: 0,
});

/** A polar net, which shows how the map bends the disk. */
const NET: readonly ResolvedShape[] = [
  ...[0.25, 0.5, 0.75, 1].map(circle),
  ...range(6).map((k): ResolvedShape => {
    const nodes = [1, -1].map((side) => ({ at: polar(side, (k * Math.PI) / 6), bulge: 0 }));
    return { kind: "slit", nodes, potential: 0 };
  }),
];

/** A scene of the unit disk under the map that takes `a` to 0, with `a` marked. */
export function drawMobius(scene: ResolvedScene, a: XY, side: number): PlaneDrawing {
  const plane = planeFor({ minX: -1, minY: -1, maxX: 1, maxY: 1 }, side, side, 8);
  const image = withWalls(mappedScene({ ...scene, mobius: a }));
  const net = NET.map((line) => shapePathData(mobiusShape(line, a), plane)).join("");
  const plates = image.plates.filter(({ kind }) => kind !== "slit");
  const [x, y] = plane.project(a).map(pixels);
  const tint = { fill: paint("series2"), "fill-opacity": 0.3 };
  const nodes = [
    node("path", { d: shapePathData(image.boundary ?? circle(1), plane), fill: paint("raised") }),
    node("path", { d: net, fill: "none", stroke: paint("axis"), "stroke-opacity": 0.55 }),
    ...drawShapes(image, plane),
    node("path", { d: plates.map((plate) => shapePathData(plate, plane)).join(""), ...tint }),
    node("circle", { cx: x, cy: y, r: 4, fill: paint("accent") }),
  ];
  return { width: side, height: side, nodes, plane };
}
