// The geometry as a TikZ picture that needs no library.

import { type Arc, circleOf, sizeOfBounds, sweepOf, tangentAt } from "../maths/arcs.ts";
import { add, arg, distance, subtract, times } from "../maths/complex.ts";
import { withWalls } from "../scene/quadrilateral.ts";
import { edgesOf, sceneBounds } from "../scene/shapes.ts";
import type { Condition, ResolvedScene, ResolvedShape, Scene, XY } from "../scene/types.ts";
import { escapeLatex } from "../text/table.ts";
import { type GeometryOptions, geometryOf } from "./geometry.ts";

/** In centimetres. TeX holds no length beyond 5 m and none below 0.005 µm, so scenes are scaled. */
const SIZE = 8;
/** In centimetres. An arc with a larger radius is so flat that one Bézier curve draws it better. */
const LARGEST_RADIUS = 40;

const STYLES = [
  "line join=round",
  "domain fill/.style={fill=black!4}",
  "plate fill/.style={fill=black!25}",
  "wall fill/.style={fill=white}",
  "conductor/.style={draw, thick}",
  "wall/.style={draw, densely dashed}",
];

const number = (x: number) => String(Number(x.toFixed(5)));
const pair = (point: XY) => `(${point.map(number).join(", ")})`;
const lineStyle = (potential: Condition) => (potential === "insulated" ? "wall" : "conductor");

function edge(arc: Arc): string {
  const circle = circleOf(arc);
  if (!circle) return `-- ${pair(arc.end)}`;
  const sweep = sweepOf(arc);
  if (circle.radius > LARGEST_RADIUS) {
    const handle =
      (distance(arc.start, arc.end) * (1 + arc.bulge ** 2)) / (3 * (1 - arc.bulge ** 2));
    const first = add(arc.start, times(tangentAt(arc, 0), handle));
    const second = subtract(arc.end, times(tangentAt(arc, 1), handle));
    return `.. controls ${pair(first)} and ${pair(second)} .. ${pair(arc.end)}`;
  }
  const from = arg(subtract(arc.start, circle.center));
  const [start, end] = [from, from + sweep].map((angle) => number((angle * 180) / Math.PI));
  // The line to the end keeps TeX's rounding from adding up along a path.
  return `arc[start angle=${start}, end angle=${end}, radius=${number(circle.radius)}] -- ${pair(arc.end)}`;
}

type Place = (at: XY) => XY;

const placedEdges = (shape: ResolvedShape, place: Place) =>
  edgesOf(shape).map((each) => ({ ...each, start: place(each.start), end: place(each.end) }));

const chain = (arcs: readonly Arc[]) =>
  arcs[0] ? `${pair(arcs[0].start)}\n    ${arcs.map(edge).join("\n    ")}` : "";

/** The path of a closed shape. `place` takes the scene's points to centimetres, by this `scale`. */
export const outlinePath = (shape: ResolvedShape, place: Place, scale: number): string =>
  shape.kind === "circle"
    ? `${pair(place(shape.center))} circle[radius=${number(shape.radius * scale)}]`
    : `${chain(placedEdges(shape, place))} -- cycle`;

function commands(shape: ResolvedShape, fill: string, place: Place, scale: number) {
  const lines = shape.name ? [`% ${escapeLatex(shape.name)}`] : [];
  if (shape.kind === "circle") {
    const outline = outlinePath(shape, place, scale);
    return [...lines, `\\path[${fill}, ${lineStyle(shape.potential)}] ${outline};`];
  }
  const edges = placedEdges(shape, place);
  const path = (style: string, arcs: readonly Arc[], ending = "") =>
    arcs[0] ? [`\\path[${style}] ${chain(arcs)}${ending};`] : [];
  if (shape.kind === "slit") return [...lines, ...path("conductor", edges)];
  const [style, mixed] = new Set(edges.map(({ potential }) => lineStyle(potential)));
  if (!mixed) return [...lines, ...path(`${fill}, ${style}`, edges, " -- cycle")];
  const outlines = edges.flatMap((each) => path(lineStyle(each.potential), [each]));
  return [...lines, ...path(fill, edges, " -- cycle"), ...outlines];
}

export function shapeCommands(
  { boundary, plates }: Pick<ResolvedScene, "boundary" | "plates">,
  place: Place,
  scale: number,
): string[] {
  const fillOf = (plate: ResolvedShape) =>
    plate.potential === "insulated" ? "wall fill" : "plate fill";
  return [
    ...(boundary ? commands(boundary, "domain fill", place, scale) : []),
    ...plates.flatMap((plate) => commands(plate, fillOf(plate), place, scale)),
  ];
}

/** A dot and a name for each corner of a quadrilateral. */
export function cornerMarks(
  { boundary, corners = [] }: ResolvedScene,
  place: Place,
  isSeen = (_: XY) => true,
): string[] {
  return corners.flatMap((corner, k) => {
    const node = boundary?.kind === "path" ? boundary.nodes[corner] : undefined;
    if (node && !isSeen(node.at)) return [];
    const at: XY = node ? place(node.at) : [0, 0];
    const side = Math.round((arg(at) * 180) / Math.PI);
    return `\\fill ${pair(at)} circle[radius=0.06] node[label={${side}:$z_${k + 1}$}] {};`;
  });
}

export function tikzPicture(
  { title, center, scale }: { title?: string; center: XY; scale: number },
  styles: readonly string[],
  body: readonly string[],
): string {
  return [
    ...(title ? [`% ${escapeLatex(title)}`] : []),
    `% The scene's point (${center.join(", ")}) is at the origin, and its unit is ${scale} cm.`,
    `\\begin{tikzpicture}${styles.length ? `[\n    ${styles.join(",\n    ")}]` : ""}`,
    ...body.map((line) => `  ${line}`),
    "\\end{tikzpicture}\n",
  ].join("\n");
}

/** A `tikzpicture` 8 cm across: plates are grey, walls dashed, and corners named z₁ to z₄. */
export function toTikz(scene: Scene, options: GeometryOptions = {}): string {
  const geometry = geometryOf(scene, options);
  const box = sceneBounds(geometry);
  const scale = SIZE / (sizeOfBounds(box) > 0 ? sizeOfBounds(box) : 1);
  const center: XY = [(box.minX + box.maxX) / 2 || 0, (box.minY + box.maxY) / 2 || 0];
  const place = (at: XY) => times(subtract(at, center), scale);
  const body = [
    ...shapeCommands(withWalls(geometry), place, scale),
    ...cornerMarks(geometry, place),
  ];
  return tikzPicture({ title: scene.title, center, scale }, STYLES, body);
}
