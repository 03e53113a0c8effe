// The points that can be dragged, and what lies under a pointer.

import {
  add,
  arcLength,
  type Bounds,
  distance,
  midpoint,
  nearestOnArc,
  unionOfBounds,
  type XY,
} from "@lib/entries/maths.ts";
import { type Scene, shapeContains } from "@lib/entries/scene.ts";
import { attempt, type Reader, readerOf } from "../edits/numbers.ts";
import {
  BOUNDARY,
  nodesOf,
  type Part,
  type Place,
  partKey,
  type Selection,
  type ShapeId,
  shapeAt,
  shapeName,
  shapesOf,
  wholeShapesOf,
} from "../edits/parts.ts";
import { least } from "../edits/plane.ts";
import { profileEnds } from "../field/profile-line.ts";
import type { Drawing, DrawnShape } from "./drawing.ts";
import { onScreen, toPlane, toScreen, type Viewport } from "./viewport.ts";

export interface Handle {
  readonly key: string;
  readonly look: "vertex" | "arc" | "segment" | "dot" | "probe" | "turn" | "stretch";
  /** In the plane, as drawn. */
  readonly at: XY;
  readonly label: string;
  readonly part?: Part;
  /** For a point that is no part: the scene with it carried to `to`. */
  readonly carry?: (to: XY) => Scene;
}

/** With more handles than this in the window, only the shapes in hand show theirs. */
const CROWD = 150;
const MOST_HANDLES = 600;
// In pixels.
const SHORTEST_EDGE = 26;
const SMALLEST_SHAPE = 14;
const FRAME_GAP = 14;
const TURN_GAP = 22;

function shapeHandles(
  drawing: Drawing,
  drawn: DrawnShape,
  read: Reader,
  scale: number,
  inHand: boolean,
  selected?: ReadonlySet<string>,
) {
  const { id, source, edges } = drawn;
  const name = shapeName(drawing.scene, id);
  const handle = (part: Part, look: Handle["look"], at: XY, what: string): Handle => {
    return { key: partKey(part), part, look, at, label: `${name}, ${what}` };
  };
  if (source.kind === "circle") {
    const rim = drawing.shown(add(source.center, [source.radius, 0]));
    const center = handle(
      { kind: "center", shape: id },
      "dot",
      drawing.shown(source.center),
      "centre",
    );
    const radius = handle({ kind: "radius", shape: id }, "arc", rim, "radius");
    if (id === BOUNDARY && !inHand) return [radius];
    return source.radius * scale < SMALLEST_SHAPE && !inHand ? [] : [center, radius];
  }
  const length = edges.reduce((sum, edge) => sum + arcLength(edge), 0);
  if (!inHand && edges.length && (length * scale) / edges.length < SMALLEST_SHAPE) return [];
  const nodes = nodesOf(shapeAt(drawing.scene, id));
  return source.nodes.flatMap(({ at }, index) => {
    const place = { shape: id, index };
    const vertex = handle(
      { kind: "vertex", ...place },
      "vertex",
      drawing.shown(at),
      `vertex ${index + 1}`,
    );
    const edge = edges[index];
    const through = nodes[index]?.through;
    const curved = through !== undefined || source.nodes[index]?.bulge !== 0;
    if (!edge || !(curved || inHand)) return [vertex];
    const part: Part = { kind: "edge", ...place };
    if (arcLength(edge) * scale < SHORTEST_EDGE && !selected?.has(partKey(part))) return [vertex];
    const given =
      through === undefined ? undefined : attempt(() => drawing.shown(read.point(through)));
    const look = curved ? "arc" : "segment";
    return [vertex, handle(part, look, given ?? midpoint(edge), `${look} ${index + 1}`)];
  });
}

/** Round the shapes that are selected whole, with a gap. */
export function frameOf(
  drawing: Drawing,
  selection: Selection,
  { scale }: Viewport,
): Bounds | undefined {
  const ids = new Set(wholeShapesOf(selection));
  const boxes = drawing.shapes.filter(({ id }) => ids.has(id)).map(({ bounds }) => bounds);
  if (!boxes.length || drawing.mobius) return undefined;
  const { minX, minY, maxX, maxY } = unionOfBounds(boxes);
  const gap = FRAME_GAP / scale;
  return { minX: minX - gap, minY: minY - gap, maxX: maxX + gap, maxY: maxY + gap };
}

export function frameHandles({ minX, minY, maxX, maxY }: Bounds, { scale }: Viewport): Handle[] {
  return [
    {
      key: "turn",
      look: "turn",
      at: [(minX + maxX) / 2, maxY + TURN_GAP / scale],
      label: "Rotate the selection",
    },
    { key: "stretch", look: "stretch", at: [maxX, minY], label: "Scale the selection" },
  ];
}

export function handlesOf(
  drawing: Drawing,
  viewport: Viewport,
  selection: Selection,
  hovered?: ShapeId,
): Handle[] {
  const read = readerOf(drawing.scene);
  const selected = new Set(selection.map(partKey));
  const inHand = new Set([...shapesOf(selection), hovered]);
  const picked = new Set(shapesOf(selection.filter((part) => part.kind !== "shape")));
  const sparse = ({ edges }: DrawnShape) =>
    inHand.size < CROWD &&
    edges.filter(({ start }) => onScreen(viewport, toScreen(viewport, start))).length <
      MOST_HANDLES;
  const crowded = drawing.shapes.reduce((sum, { edges }) => sum + edges.length, 0) > CROWD;
  const handles = drawing.shapes
    .filter(
      (drawn) => !crowded || (inHand.has(drawn.id) && (picked.has(drawn.id) || sparse(drawn))),
    )
    .flatMap((drawn) =>
      shapeHandles(drawing, drawn, read, viewport.scale, inHand.has(drawn.id), selected),
    )
    .filter(
      ({ key, at }) => !crowded || selected.has(key) || onScreen(viewport, toScreen(viewport, at)),
    );
  return handles.length > MOST_HANDLES ? handles.filter(({ key }) => selected.has(key)) : handles;
}

export function probeHandles({ probes }: Drawing): Handle[] {
  return probes.slice(0, MOST_HANDLES).flatMap((at, index) => {
    const part: Part = { kind: "probe", index };
    return at ? { key: partKey(part), part, look: "probe", at, label: `Probe ${index + 1}` } : [];
  });
}

export const profileHandles = ({ scene }: Drawing): Handle[] =>
  profileEnds(scene).map(({ move, ...end }) => ({
    ...end,
    look: "dot",
    carry: (to) => move(scene, to),
  }));

/** Those of every shape, however small or crowded, then the probes and the plotted line. */
export function allHandlesOf(drawing: Drawing): Handle[] {
  const read = readerOf(drawing.scene);
  return [
    ...drawing.shapes.flatMap((drawn) => shapeHandles(drawing, drawn, read, Infinity, true)),
    ...probeHandles(drawing),
    ...profileHandles(drawing),
  ];
}

/** The nearest edge within `reach` pixels. */
export function edgeAt(
  drawing: Drawing,
  viewport: Viewport,
  pixel: XY,
  reach: number,
): Place | undefined {
  const point = toPlane(viewport, pixel);
  const limit = reach / viewport.scale;
  const near = drawing.shapes
    .filter(({ bounds }) => within(bounds, point, limit))
    .flatMap(({ id, edges }) => edges.map((edge) => ({ id, edge })));
  const found = least(near, ({ edge }) => nearestOnArc(edge, point).distance, limit);
  return found && { shape: found.id, index: found.edge.node };
}

export function plateAt(drawing: Drawing, point: XY): ShapeId | undefined {
  return drawing.shapes.findLast(
    ({ id, shape, bounds }) =>
      id !== BOUNDARY && within(bounds, point) && shapeContains(shape, point),
  )?.id;
}

export function handleAt(handles: readonly Handle[], viewport: Viewport, pixel: XY, reach: number) {
  // Of two in one place, the one drawn on top.
  return least([...handles].reverse(), ({ at }) => distance(toScreen(viewport, at), pixel), reach);
}

export const within = ({ minX, minY, maxX, maxY }: Bounds, [x, y]: XY, margin = 0): boolean =>
  x >= minX - margin && x <= maxX + margin && y >= minY - margin && y <= maxY + margin;
