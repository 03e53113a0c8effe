// A solved scene as a TikZ picture with the lines of its field. It needs no library.

import { cornerMarks, outlinePath, shapeCommands, tikzPicture } from "../files/write-tikz.ts";
import { type Arc, arcBounds, sizeOfBounds, splitArc } from "../maths/arcs.ts";
import { subtract, times } from "../maths/complex.ts";
import { withWalls } from "../scene/quadrilateral.ts";
import { edgesOf } from "../scene/shapes.ts";
import type { ResolvedScene, ResolvedShape, XY } from "../scene/types.ts";
import { escapeLatex } from "../text/table.ts";
import type { LevelLabel } from "./level-labels.ts";
import { arrows, type Pen, polygons, strokes } from "./paths.ts";
import type { Picture } from "./picture.ts";
import { eachLine, type Polylines } from "./polylines.ts";
import { PIXELS_PER_MM } from "./sheet.ts";
import type { Viewport } from "./viewport.ts";

export interface TikzFigure {
  readonly title?: string;
  readonly geometry: ResolvedScene;
  readonly viewport: Viewport;
  readonly picture?: Picture;
  readonly labels: readonly LevelLabel[];
  /** Phrases to go under the figure. */
  readonly key: readonly string[];
  /** As #rrggbb. Without a ground the page shows through; the ink is black by default. */
  readonly ground?: string;
  readonly ink?: string;
  /** Commands to go on top, in place of the names of a quadrilateral's corners. */
  readonly overlay?: readonly string[];
}

const CM_PER_PIXEL = 0.1 / PIXELS_PER_MM;
/** In centimetres. TeX holds no length beyond 5 m, so what lies further out than this is cut off. */
const REACH = 100;
/** In pixels. A point nearer than this to the one before adds nothing in print. */
const FINEST_STEP = 1.2;
const POINTS_A_ROW = 6;
const ARROW_ZOOM = 0.8;

const STYLES = [
  "line join=round",
  "domain fill/.style={}",
  "plate fill/.style={fill=arccap ink!25!arccap ground}",
  "wall fill/.style={}",
  "conductor/.style={draw, thick}",
  "wall/.style={draw, densely dashed}",
  "equipotential/.style={draw=arccap ink!55!arccap ground, line width=0.4pt}",
  "field line/.style={draw, line width=0.5pt}",
  "arrowhead/.style={fill}",
  "mesh/.style={draw, line width=0.2pt}",
  "positive charge/.style={fill=red!75}",
  "negative charge/.style={fill=cyan!75}",
  "level/.style={font=\\scriptsize, inner sep=0}",
  "note/.style={font=\\footnotesize, inner sep=1pt}",
  "color=arccap ink",
];

/** A pixel of the viewport, in centimetres from its centre. */
export const tikzPoint = ({ width, height }: Viewport, [x, y]: XY): string =>
  `(${[x - width / 2, height / 2 - y].map((part) => Number((part * CM_PER_PIXEL).toFixed(3)))})`;

/** Numbers and equations of ours go into mathematics; anything else stays text. */
export function tikzText(text: string): string {
  if (!/^[-−+\d.e =≈|Euz₁-₄∞AB]+$/.test(text)) return escapeLatex(text);
  const math = text
    .replaceAll("−", "-")
    .replace(/e([-+]?\d+)/g, "\\times10^{$1}")
    .replace(/[₁-₄]/g, (digit) => `_${digit.charCodeAt(0) - 0x2080}`);
  return `$${math.replace("≈", "\\approx").replace("∞", "\\infty")}$`;
}

/** One command for each run of the pen. */
function traced(style: string, view: Viewport, trace: (pen: Pen) => void, finest = 0): string[] {
  const runs: XY[][] = [];
  const move = (x: number, y: number) => runs.push([[x, y]]);
  trace({ moveTo: move, lineTo: (x, y) => runs.at(-1)?.push([x, y]), closePath: () => {} });
  return runs.map((run) => {
    let last: XY = [Infinity, Infinity];
    const kept = run.filter((at, k) => {
      const far = k === run.length - 1 || Math.hypot(...subtract(at, last)) >= finest;
      if (far) last = at;
      return far;
    });
    const steps = kept.map(
      (at, k) => `${k && k % POINTS_A_ROW === 0 ? "\n      " : ""}${tikzPoint(view, at)}`,
    );
    return `\\path[${style}] ${steps.join("--")};`;
  });
}

function fieldCommands(picture: Picture, view: Viewport): string[] {
  const all = (lines?: Polylines) => (lines ? [...eachLine(lines)] : []);
  const [lines, bands] = [all(picture.fieldLines), all(picture.charge)];
  const charge = (sign: number) =>
    polygons(
      bands.filter(({ value }) => value === sign),
      view,
    );
  return [
    ...traced("equipotential", view, strokes(all(picture.equipotentials), view), FINEST_STEP),
    ...traced("field line", view, strokes(lines, view), FINEST_STEP),
    ...traced("arrowhead", view, arrows(lines, view, ARROW_ZOOM)),
    ...traced("mesh", view, polygons(all(picture.elements), view)),
    ...traced("positive charge", view, charge(1)),
    ...traced("negative charge", view, charge(-1)),
  ];
}

/** The shape as it is within `reach` of the centre. Further out it runs along the edge of a square. */
function within(shape: ResolvedShape, center: XY, reach: number): ResolvedShape {
  const [x, y] = center;
  const distances = (arc: Arc) => {
    const { minX, minY, maxX, maxY } = arcBounds(arc);
    const near = Math.max(minX - x, x - maxX, minY - y, y - maxY);
    return { near, far: Math.max(x - minX, maxX - x, y - minY, maxY - y) };
  };
  const edges = edgesOf(shape);
  if (edges.every((edge) => distances(edge).far <= 2 * reach)) return shape;
  const held = (value: number, middle: number) =>
    Math.max(middle - 2 * reach, Math.min(value, middle + 2 * reach));
  const clamp = (at: XY): XY => [held(at[0], x), held(at[1], y)];
  const pieces = (arc: Arc): Arc[] => {
    const { near, far } = distances(arc);
    if (far <= 2 * reach) return [arc];
    const lost = sizeOfBounds(arcBounds(arc)) < 1e-14 * Math.hypot(...arc.start);
    if (near > reach || lost) return [{ start: clamp(arc.start), end: clamp(arc.end), bulge: 0 }];
    return splitArc(arc).flatMap(pieces);
  };
  const arcs = edges.flatMap((edge) =>
    pieces(edge).map((arc) => ({ ...arc, potential: edge.potential })),
  );
  const nodes = arcs.map(({ start, bulge, potential }) => ({ at: start, bulge, potential }));
  const { potential, name } = shape;
  if (shape.kind !== "slit") return { kind: "path", nodes, potential, name };
  return { ...shape, nodes: [...nodes, { at: arcs.at(-1)?.end ?? center, bulge: 0 }] };
}

export function tikzFigure(figure: TikzFigure): string {
  const { geometry, viewport: view, picture, labels, key, ground, ink = "#000000" } = figure;
  const scale = view.scale * CM_PER_PIXEL;
  const place = (at: XY) => times(subtract(at, view.center), scale);
  const near = (shape: ResolvedShape) => within(shape, view.center, REACH / scale);
  const walled = withWalls(geometry).boundary;
  const boundary = walled && near(walled);
  const plates = geometry.plates.map(near);
  const point = (at: XY) => tikzPoint(view, at);
  const frame = `${point([0, view.height])} rectangle ${point([view.width, 0])}`;
  const outline = (shape: ResolvedShape) => outlinePath(shape, place, scale);
  // The lines run a little past the edges. Plates cover that; the clip takes it off elsewhere.
  const holes = [
    ...plates
      .filter((plate) => edgesOf(plate).every((edge) => edge.potential === "insulated"))
      .map(outline),
    ...labels.map(({ corners }) => `${corners.map(point).join("--")}--cycle`),
  ];
  const scope = (options: string, lines: string[]) => [
    `\\begin{scope}${options}`,
    ...lines.map((line) => `  ${line}`),
    "\\end{scope}",
  ];
  const field = picture
    ? scope("[even odd rule]", [
        `\\clip ${[boundary ? outline(boundary) : frame, ...holes].join("\n      ")};`,
        ...fieldCommands(picture, view),
      ])
    : [];
  const degrees = (angle: number) => Number(((-angle * 180) / Math.PI).toFixed(1));
  const isSeen = (at: XY) =>
    place(at).every(
      (part, k) => Math.abs(part) <= (CM_PER_PIXEL * (k ? view.height : view.width)) / 2,
    );
  const keyWidth = `${(view.width * CM_PER_PIXEL).toFixed(2)}cm`;
  const keyText = key
    .map((phrase) => `\\mbox{${phrase.replace(/\S+$/, tikzText)}}`)
    .join("\\quad ");
  const body = [
    `\\definecolor{arccap ink}{HTML}{${ink.slice(1).toUpperCase()}}`,
    `\\definecolor{arccap ground}{HTML}{${(ground ?? "#ffffff").slice(1).toUpperCase()}}`,
    ...scope(`[\n      ${STYLES.join(",\n      ")}]`, [
      ...(ground ? [`\\fill[arccap ground] ${frame};`] : []),
      ...scope("", [
        `\\clip ${frame};`,
        ...field,
        ...shapeCommands({ boundary, plates }, place, scale),
      ]),
      ...labels.map(
        ({ text, at, angle }) =>
          `\\node[level, rotate=${degrees(angle)}] at ${point(at)} {${tikzText(text)}};`,
      ),
      ...(figure.overlay ?? cornerMarks(geometry, place, isSeen)),
      ...(keyText
        ? [
            `\\node[note, below, inner xsep=0, inner ysep=4pt, text width=${keyWidth}, align=flush center${ground ? ", fill=arccap ground" : ""}] at ${point([view.width / 2, view.height])} {${keyText}};`,
          ]
        : []),
    ]),
  ];
  return tikzPicture({ title: figure.title, center: view.center, scale }, [], body);
}
