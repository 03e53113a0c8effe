// Says what each conductor is held at, where there is room to. A label tries its places in order,
// and takes the first that is clear of the edges, the handles and the other labels. Once the field
// is drawn it looks for a gap between its lines, and keeps that spot while the scene is in motion.

import {
  add,
  arcLength,
  type Bounds,
  distance,
  multiply,
  nearestOnArc,
  pointAt,
  sizeOfBounds,
  subtract,
  tangentAt,
  times,
  type XY,
} from "@lib/entries/maths.ts";
import { formatGiven } from "@lib/entries/results.ts";
import { type Condition, type ShapeEdge, shapeContains, signedArea } from "@lib/entries/scene.ts";
import { BOUNDARY } from "../edits/parts.ts";
import type { Palette } from "../ui/theme.ts";
import { type Drawing, type DrawnShape, lookOf } from "./drawing.ts";
import { boxAround, LABEL_SIZE, type Label, pillSize } from "./ink.ts";
import { around, beside, Room } from "./room.ts";
import { toPlane, toScreen, type Viewport } from "./viewport.ts";

const MOST_SHAPES = 30;
const MOST_EDGES = 64;
const SAMPLES = 6;
// In pixels.
const GAP = 9;
const CORNER_SIZE = 15;
/** A label beside a shorter run would dwarf it. */
const SHORTEST_RUN = 40;
/** Unless all else is this many times as far as its own edge, a label is read as another's. */
const UNMISTAKABLE = 1.5;

/** The spots that are tried: on how many of the longest edges, where along each, and how far off. */
const USUAL = { edges: 6, fractions: [0.25, 0.75, 0.5, 0.375, 0.625, 0.125, 0.875], gaps: [GAP] };
const HURRIED = { edges: 1, fractions: [0.25], gaps: [GAP] };
const THOROUGH = {
  edges: USUAL.edges,
  fractions: [...USUAL.fractions, ...Array.from({ length: 16 }, (_, k) => (k + 0.5) / 16)],
  gaps: [GAP, 2 * GAP],
};

/** A place beside a run, which moves with it. `side` is 1 outside the domain, and -1 inside. */
interface Spot {
  readonly edge: number;
  readonly fraction: number;
  readonly side: number;
  readonly gap: number;
}

/** Edges of one condition, and the size of their label. */
interface Run {
  readonly key: string;
  readonly drawn: DrawnShape;
  readonly edges: readonly ShapeEdge[];
  readonly size: XY;
}

export type Spots = ReadonlyMap<string, Spot>;
type PlacedLabel = Label & { readonly spot?: readonly [key: string, spot: Spot] };

export interface LabelGuide {
  /** Those of an earlier layout, which are tried first. */
  readonly spots?: Spots;
  /** How much of the field's lines a box would hide. It is too slow for a frame of a drag. */
  readonly linesUnder?: (box: Bounds) => number;
}

export const spotsOf = (labels: readonly PlacedLabel[]): Spots =>
  new Map(labels.flatMap(({ spot }) => (spot ? [spot] : [])));

interface Page extends LabelGuide {
  readonly drawing: Drawing;
  readonly viewport: Viewport;
  readonly palette: Palette;
  readonly zoom: number;
  readonly room: Room;
}

const conditionText = (condition: Condition) =>
  typeof condition === "string"
    ? condition
    : `u = ${formatGiven(condition).text}`.replace("= ≈", "≈").replaceAll("-", "−");

/** The edges in groups that follow one another and share a condition. */
export function runsOf(edges: readonly ShapeEdge[]): ShapeEdge[][] {
  const runs: ShapeEdge[][] = [];
  for (const edge of edges) {
    const run = runs.at(-1);
    if (run?.[0]?.potential === edge.potential) run.push(edge);
    else runs.push([edge]);
  }
  return runs;
}

/** About the point that is deepest inside, and its depth. */
function heartOf({ shape, edges, bounds }: DrawnShape): [XY, number] {
  if (shape.kind === "circle") return [shape.center, shape.radius];
  /** Negative outside. A point that is plainly no deeper than `floor` is spared the test of its side. */
  const depthOf = (point: XY, floor = -Infinity) => {
    let nearest = Infinity;
    for (const edge of edges) {
      nearest = Math.min(nearest, nearestOnArc(edge, point).distance);
      if (nearest <= floor) return -Infinity;
    }
    return shapeContains(shape, point) ? nearest : -nearest;
  };
  let best: XY = [(bounds.minX + bounds.maxX) / 2, (bounds.minY + bounds.maxY) / 2];
  let depth = depthOf(best);
  for (const zoom of [1, 4, 16]) {
    const step = sizeOfBounds(bounds) / (SAMPLES + 1) / zoom;
    const middle = best;
    let floor = 1.001 * depth;
    for (let k = 0; k < (SAMPLES + 1) ** 2; k++) {
      const cell: XY = [k % (SAMPLES + 1), Math.floor(k / (SAMPLES + 1))];
      const point = add(middle, times(subtract(cell, [SAMPLES / 2, SAMPLES / 2]), step));
      const found = depthOf(point, floor);
      if (found > floor) [best, depth, floor] = [point, found, found];
    }
  }
  return [best, depth];
}

/** By source shape, which a drag of another leaves as it was. */
const hearts = new WeakMap<object, { key: string; heart: [XY, number] }>();

function cachedHeart({ scene }: Drawing, drawn: DrawnShape): [XY, number] {
  const owner = scene.plates?.[drawn.id] ?? drawn;
  const key = JSON.stringify(drawn.shape);
  let known = hearts.get(owner);
  if (known?.key !== key) known = { key, heart: heartOf(drawn) };
  hearts.set(owner, known);
  return known.heart;
}

/** The unit normal of an edge that points out of the domain, on the screen. */
function outward({ id, shape, edges }: DrawnShape, edge: ShapeEdge, fraction: number): XY {
  const [x, y] = multiply(tangentAt(edge, fraction), [0, 1]);
  const left = shape.kind === "slit" ? y >= 0 : signedArea(edges) > 0 === (id !== BOUNDARY);
  return left ? [x, -y] : [-x, y];
}

/** At the heart of a plate or, since a circle has a handle there, next to it. */
function* placesInside({ drawing, viewport, zoom }: Page, drawn: DrawnShape, size: XY) {
  const [heart, depth] = cachedHeart(drawing, drawn);
  if (depth * viewport.scale < size[1] / 2) return;
  const pixel = toScreen(viewport, heart);
  for (const place of [pixel, ...around(pixel, Math.PI / 2, size, GAP * zoom)]) {
    if (shapeContains(drawn.shape, toPlane(viewport, place))) yield place;
  }
}

/** The middle of a label there, unless it would be out of sight or read as another edge's. */
function placeOf({ viewport, zoom, room }: Page, { drawn, edges, size }: Run, spot: Spot) {
  const { fraction, side, gap } = spot;
  const edge = edges[spot.edge];
  if (!edge) return undefined;
  const foot = toScreen(viewport, pointAt(edge, fraction));
  const pixel = beside(foot, times(outward(drawn, edge, fraction), side), size, gap * zoom);
  if (!room.fits(size, pixel)) return undefined;
  const needed = UNMISTAKABLE * distance(pixel, foot);
  return room.clearance(pixel, edges, needed) >= needed ? pixel : undefined;
}

/** Beside the longest edges: outside the domain if there is room, and for a slit on its open side. */
function* spotsAlong(page: Page, { drawn, edges }: Run, tried: typeof USUAL): Generator<Spot> {
  const { viewport, zoom, room } = page;
  const longest = [...edges.entries()]
    .sort(([, a], [, b]) => arcLength(b) - arcLength(a))
    .slice(0, tried.edges);
  const [, first] = longest[0] ?? [];
  const open = (side: number) => {
    if (!first) return 0;
    const away = times(outward(drawn, first, 0.5), side * 2 * GAP * zoom);
    return room.clearance(add(toScreen(viewport, pointAt(first, 0.5)), away), edges);
  };
  const below = drawn.shape.kind === "slit" && !room.isCrowded && open(-1) > 1.001 * open(1);
  for (const side of below ? [-1, 1] : [1, -1]) {
    for (const gap of tried.gaps) {
      for (const [edge] of longest) {
        for (const fraction of tried.fractions) yield { edge, fraction, side, gap };
      }
    }
  }
}

/** The first free spot, from the one last chosen; given the lines, the first that hides fewest. */
function placeBeside(page: Page, run: Run): { at: XY; spot: Spot } | undefined {
  const { room, spots, linesUnder } = page;
  const tried = room.isCrowded ? HURRIED : linesUnder ? THOROUGH : USUAL;
  const last = spots?.get(run.key);
  let best: { at: XY; spot: Spot; hidden: number } | undefined;
  for (const spot of [...(last ? [last] : []), ...spotsAlong(page, run, tried)]) {
    const at = placeOf(page, run, spot);
    if (!at) continue;
    const hidden = linesUnder?.(boxAround(at, run.size)) ?? 0;
    if (!best || hidden < best.hidden) best = { at, spot, hidden };
    if (!hidden) break;
  }
  if (best) room.take(boxAround(best.at, run.size));
  return best;
}

function shapeLabels(page: Page, drawn: DrawnShape): PlacedLabel[] {
  const { viewport, palette, zoom, room } = page;
  const runs = runsOf(drawn.edges);
  const solid = drawn.id !== BOUNDARY && drawn.shape.kind !== "slit" && runs.length === 1;
  return runs.flatMap((edges, index): PlacedLabel[] => {
    const condition = edges[0]?.potential ?? "insulated";
    const length = edges.reduce((sum, edge) => sum + arcLength(edge), 0);
    if (condition === "insulated" || length * viewport.scale < SHORTEST_RUN) return [];
    const look = lookOf(condition);
    const text = conditionText(condition);
    const style = { text, color: palette[look], bold: true, size: LABEL_SIZE * zoom };
    const size = pillSize(style);
    const inside = solid && room.place(size, placesInside(page, drawn, size));
    if (inside) return [{ ...style, at: inside, patch: palette[`${look}Fill`] }];
    // A plate that has its like is told by its colour, and a label between them would be neither's.
    const alike = (other: DrawnShape) =>
      other.id !== drawn.id && other.id !== BOUNDARY && other.edges[0]?.potential === condition;
    if (solid && page.drawing.shapes.some(alike)) return [];
    const key = `${drawn.id} ${index}`;
    const place = placeBeside(page, { key, drawn, edges, size });
    return place ? [{ ...style, at: place.at, patch: palette.bg, spot: [key, place.spot] }] : [];
  });
}

/** A quadrilateral cannot be read without them, so they are shown even where there is no room. */
function cornerLabels({ drawing, viewport, palette, zoom, room }: Page): Label[] {
  const { scene, shapes } = drawing;
  const [boundary] = shapes;
  if (scene.problem !== "quadrilateral" || boundary?.id !== BOUNDARY) return [];
  return (scene.corners ?? []).flatMap((corner, k) => {
    const [into, out] = [boundary.edges.at(corner - 1), boundary.edges[corner]];
    if (!into || !out) return [];
    const style = { text: `z${"₁₂₃₄"[k]}`, size: CORNER_SIZE * zoom, bold: true };
    const size = pillSize(style);
    const [x, y] = add(outward(boundary, into, 1), outward(boundary, out, 0));
    const pixel = toScreen(viewport, out.start);
    const places = [...around(pixel, Math.atan2(y, x), size, (GAP + 2) * zoom)];
    const at = room.insist(size, places);
    return { ...style, at, color: palette.ink, patch: palette.bg };
  });
}

/** `zoom` enlarges the labels. They take their places from `room`. */
export function labelsOf(
  drawing: Drawing,
  viewport: Viewport,
  palette: Palette,
  zoom = 1,
  room = new Room(drawing, viewport, zoom),
  guide: LabelGuide = {},
): PlacedLabel[] {
  const { scene, shapes } = drawing;
  const page = { ...guide, drawing, viewport, palette, zoom, room };
  const silent = scene.problem === "logarithmic" || shapes.length > MOST_SHAPES;
  const named = silent ? [] : shapes.filter(({ edges }) => edges.length <= MOST_EDGES);
  return [...cornerLabels(page), ...named.flatMap((drawn) => shapeLabels(page, drawn))];
}
