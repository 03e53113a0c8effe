// The two pictures of a conformal map. Each band between grid lines has one colour in both.
import { least, range } from "d3-array";
import {
  type Bounds,
  boundsOfPoints,
  nearestOnArc,
  pointAt,
  sizeOfBounds,
  tangentAt,
  unit,
} from "../../maths/arcs.ts";
import { abs, add, arg, divide, polar, subtract, times } from "../../maths/complex.ts";
import { colorAt } from "../../picture/colors.ts";
import { drawShapes, type Plane, type PlaneDrawing, planeFor } from "../../plot/plane.ts";
import { label, node, paint, polyline, type SvgNode } from "../../plot/svg.ts";
import type { StudyView } from "../../scene/description/view.ts";
import { withWalls } from "../../scene/quadrilateral.ts";
import { edgesOf, sceneBounds, shapePathData, signedArea } from "../../scene/shapes.ts";
import type { ResolvedShape, XY } from "../../scene/types.ts";
import type { MapLine } from "../../workers/study-requests.ts";
import { type MapStudy, pointsOf } from "../map.ts";

type Shade = StudyView["shade"];
type Picture = Pick<MapStudy, "kind" | "shapes" | "clockwise"> & {
  readonly levels: readonly XY[][];
  readonly flows: readonly XY[][];
};

const HEADING = 20;
const POINTS_PER_ARC = 48;

/**
 * A line may leave on one side and come back, through infinity, on the other. Its far part is laid
 * along a circle round the window, or the step across would be drawn through the middle.
 */
function roundInfinity(line: readonly XY[], box: Bounds): XY[] {
  const center: XY = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
  const radius = sizeOfBounds(box);
  const offsets = line.map((point) => subtract(point, center));
  return line.flatMap((point, k): XY[] => {
    const [from = [0, 0], to = from] = [offsets[k], offsets[k + 1]];
    if (abs(from) < 2 * radius) return [point];
    const turn = abs(to) < 2 * radius ? 0 : arg(divide(to, from));
    return range(4).map((j) => add(center, polar(2 * radius, arg(from) + (turn * j) / 3)));
  });
}

const trace = (line: readonly XY[], plane: Plane) => polyline(line.map(plane.project));

/** Band k of n lies between lines k - 1 and k. */
const band = (d: string, k: number, lines: readonly unknown[]): SvgNode =>
  node("path", { d, fill: colorAt("potential", (k + 0.5) / (lines.length + 1)) });

/**
 * Each equipotential is filled with the band inside it, the outer ones first. Where the domain is
 * unbounded, the first few go round the first plate and the rest, the other way, round the second.
 */
function ringBands({ shapes, levels }: Picture, plane: Plane, everything: string): SvgNode[] {
  const { boundary } = shapes;
  const chords = (line: XY[]) =>
    line.slice(1).map((end, k) => ({ start: line[k] ?? end, end, bulge: 0 }));
  const first = levels.filter((line) => !boundary && signedArea(chords(line)) > 0).length;
  const fill = (k: number, inside: number) => band(trace(levels[k] ?? [], plane), inside, levels);
  return [
    band(boundary ? shapePathData(boundary, plane) : everything, first, levels),
    ...range(first - 1, -1, -1).map((k) => fill(k, k)),
    ...range(first, levels.length).map((k) => fill(k, k + 1)),
  ];
}

/** Each line is filled with all that lies beyond it, along the boundary round the corner `far`. */
function quadBands(boundary: ResolvedShape, lines: readonly XY[][], far: number, plane: Plane) {
  const edges = edgesOf(boundary);
  const { length } = edges;
  // A place on the boundary is counted in edges from that corner.
  const placeOf = (point: XY) => {
    const feet = edges.map((edge, k) => ({ k, ...nearestOnArc(edge, point) }));
    const { k = 0, fraction = 0 } = least(feet, (foot) => foot.distance) ?? {};
    return (k + fraction - far + length) % length;
  };
  const rim = range(length).flatMap((k) => {
    const edge = edges[(k + far) % length];
    const count = edge?.bulge ? POINTS_PER_ARC : 1;
    return edge
      ? range(count).map((j) => ({ place: k + j / count, at: pointAt(edge, j / count) }))
      : [];
  });
  const beyond = lines.map((line, k) => {
    const [start = 0, end = 0] = [line[0], line.at(-1)].map((point) => point && placeOf(point));
    const after = rim.filter(({ place }) => place > Math.max(start, end));
    const before = rim.filter(({ place }) => place < Math.min(start, end));
    const outline = [
      ...(start < end ? line : line.toReversed()),
      ...[...after, ...before].map(({ at }) => at),
    ];
    return band(trace(outline, plane), k + 1, lines);
  });
  return [band(shapePathData(boundary, plane), 0, lines), ...beyond];
}

function cornerLabels({ boundary, corners = [] }: MapStudy["shapes"], plane: Plane): SvgNode[] {
  const edges = boundary ? edgesOf(boundary) : [];
  const turn = Math.sign(signedArea(edges));
  return corners.flatMap((corner, k) => {
    const [leaving, arriving] = [edges[corner], edges.at(corner - 1)];
    if (!leaving || !arriving) return [];
    const [from, to] = [tangentAt(arriving, 1), tangentAt(leaving, 0)];
    const along = add(from, to);
    const cusp = Math.hypot(...along) < 0.1;
    const out = cusp ? unit(subtract(from, to)) : times(unit([along[1], -along[0]]), turn);
    const [x, y] = plane.project(leaving.start);
    const look = { "text-anchor": "middle", fill: paint("ink"), "font-size": 13 };
    return label(x + 11 * out[0], y - 11 * out[1] + 4, `z${"₁₂₃₄"[k]}`, look);
  });
}

function windowOf({ boundary, plates }: MapStudy["shapes"]): Bounds {
  const box = sceneBounds({ boundary, plates });
  if (boundary) return box;
  const more = 0.4 * sizeOfBounds(box);
  return boundsOfPoints([
    [box.minX - more, box.minY - more],
    [box.maxX + more, box.maxY + more],
  ]);
}

function draw(picture: Picture, heading: string, side: number, shade: Shade): PlaneDrawing {
  const { kind, shapes, levels, flows, clockwise } = picture;
  const { boundary, corners = [] } = shapes;
  const plane = planeFor(windowOf(shapes), side, side, kind === "ring" ? 4 : 18);
  const conjugate = shade === "conjugate";
  const far = corners[conjugate && !clockwise ? 2 : 1] ?? 0;
  const bands =
    kind === "quadrilateral" && boundary
      ? quadBands(boundary, conjugate ? flows : levels, far, plane)
      : ringBands(picture, plane, `M0 0H${side}V${side}H0Z`);
  const d = [...levels, ...flows].map((line) => trace(line, plane)).join("");
  const grid = { fill: "none", stroke: "#ffffff", "stroke-opacity": 0.6, "stroke-width": 0.7 };
  const nodes = [
    node("svg", { width: side, height: side }, [
      ...bands,
      node("path", { d, ...grid, "stroke-linejoin": "round" }),
      ...drawShapes(withWalls(shapes), plane),
      ...cornerLabels(shapes, plane),
    ]),
    label(side / 2, side + 15, heading, { "text-anchor": "middle" }),
  ];
  return { width: side, height: side + HEADING, nodes, plane };
}

export function drawDomain(study: MapStudy, side: number, shade?: Shade): PlaneDrawing {
  const window = windowOf(study.shapes);
  const lineOf = (line: MapLine) => roundInfinity(pointsOf(line.points), window);
  const lines = { levels: study.levels.map(lineOf), flows: study.flows.map(lineOf) };
  return draw({ ...study, ...lines }, "The domain (z)", side, shade);
}

function annulus({ q = 0, levels, flows }: MapStudy): Omit<Picture, "kind" | "clockwise"> {
  const disk = (radius: number) =>
    ({ kind: "circle", center: [0, 0], radius, potential: 0 }) as const;
  const turn = (k: number, count: number) => (2 * Math.PI * k) / count;
  return {
    shapes: { boundary: disk(1), plates: [disk(q)] },
    levels: levels.map((_, k) =>
      range(121).map((j) => polar(q ** ((k + 1) / (levels.length + 1)), turn(j, 120))),
    ),
    flows: flows.map((_, k) => [1, q].map((radius) => polar(radius, turn(k, flows.length)))),
  };
}

function rectangle({ modulus: h, levels, flows, clockwise }: MapStudy): ReturnType<typeof annulus> {
  const vertices: XY[] = [
    [0, 0],
    [1, 0],
    [1, h],
    [0, h],
  ];
  const nodes = vertices.map((at) => ({ at, bulge: 0 }));
  const share = (k: number, lines: readonly unknown[]) => (k + 1) / (lines.length + 1);
  const corners = clockwise ? [3, 2, 1, 0] : [0, 1, 2, 3];
  return {
    shapes: { boundary: { kind: "path", nodes, potential: 0 }, plates: [], corners },
    levels: levels.map((_, k) => [0, h].map((y): XY => [share(k, levels), y])),
    flows: flows.map((_, k) => [0, 1].map((x): XY => [x, h * share(k, flows)])),
  };
}

export function drawImage(study: MapStudy, side: number, shade?: Shade): PlaneDrawing {
  const image = study.kind === "ring" ? annulus(study) : rectangle(study);
  return draw({ ...study, ...image }, "Its image (w)", side, shade);
}
