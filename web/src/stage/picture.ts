// Everything that lies over the field. The field runs a little past the edges; the outside and the
// plates are painted over it, which clips it exactly.
import type { Bounds } from "@lib/entries/maths.ts";
import { BOUNDARY } from "../edits/parts.ts";
import type { Palette } from "../ui/theme.ts";
import { type Drawing, type DrawnShape, type Look, lookOf } from "./drawing.ts";
import { gridInk } from "./grid.ts";
import { type Ink, pillOf, ringPath, type Stroke } from "./ink.ts";
import { type LabelGuide, labelsOf, runsOf } from "./labels.ts";
import { outlineOf } from "./outline.ts";
import { Room } from "./room.ts";
import { type Inset, onScreen, toPlane, toScreen, type Viewport } from "./viewport.ts";

/** In pixels. */
const SMALL_RADIUS = 100;
const CROWD = 200;
const BATCH = 50;

/** The pens of each look, so that they differ in more than colour. */
const PENS: Readonly<Record<Look, readonly Omit<Stroke, "d">[]>> = {
  high: [{ width: 2 }],
  low: [{ width: 2 }],
  ground: [{ width: 2.5 }],
  floating: [{ width: 1 }, { width: 3, dash: [9, 5] }],
  insulated: [{ width: 1.2 }, { width: 7, dash: [1.2, 4.8] }],
};

const lookInk = (d: string, look: Look, palette: Palette, thin = 1): Stroke[] =>
  PENS[look].map(({ width = 1, dash }) => ({
    d,
    stroke: palette[look],
    width: width * thin,
    dash: dash?.map((length) => length * Math.max(thin, 1)),
  }));

export function wholeOutline(viewport: Viewport, { shape, edges }: DrawnShape): string {
  if (shape.kind === "circle" && Math.abs(shape.radius) * viewport.scale < SMALL_RADIUS) {
    const center = toScreen(viewport, shape.center);
    if (onScreen(viewport, center)) return ringPath(center, shape.radius * viewport.scale);
  }
  return outlineOf(viewport, edges, shape.kind !== "slit");
}

/** Joins paths of one style, since a browser pays more for each path than for its length. */
function batched(strokes: readonly Stroke[]): Stroke[] {
  const styles = new Map<string, Stroke[]>();
  for (const each of strokes) {
    const style = `${each.fill} ${each.stroke} ${each.width}`;
    if (!styles.get(style)?.push(each)) styles.set(style, [each]);
  }
  return [...styles.values()].flatMap((alike) =>
    alike.flatMap((first, k) =>
      k % BATCH
        ? []
        : {
            ...first,
            d: alike
              .slice(k, k + BATCH)
              .map(({ d }) => d)
              .join(""),
          },
    ),
  );
}

/** The fills, and the edges. `thin` scales the pens, for a thumbnail or a lecture hall. */
export function shapeInk(drawing: Drawing, viewport: Viewport, palette: Palette, thin = 1) {
  const { width, height } = viewport;
  const [[left, top], [right, bottom]] = [
    toPlane(viewport, [-9, -9]),
    toPlane(viewport, [width + 9, height + 9]),
  ];
  const fills: Stroke[] = [];
  const strokes: Stroke[] = [];
  for (const drawn of drawing.shapes) {
    const { id, shape, edges, bounds } = drawn;
    const away =
      bounds.maxX < left || bounds.minX > right || bounds.maxY < bottom || bounds.minY > top;
    if (away && id !== BOUNDARY) continue;
    const d = wholeOutline(viewport, drawn);
    const runs = runsOf(edges);
    const conductor = edges.find((edge) => edge.potential !== "insulated");
    if (shape.kind === "slit") strokes.push({ d, stroke: palette.surface, width: 5 * thin });
    else if (id === BOUNDARY) fills.push({ d: `M0 0H${width}V${height}H0Z${d}`, fill: palette.bg });
    else fills.push({ d, fill: palette[`${lookOf(conductor?.potential ?? "insulated")}Fill`] });
    for (const run of runs) {
      const part = runs.length === 1 ? d : outlineOf(viewport, run);
      strokes.push(...lookInk(part, lookOf(run[0]?.potential ?? 0), palette, thin));
    }
  }
  return fills.length + strokes.length > CROWD
    ? { fills: batched(fills), strokes: batched(strokes) }
    : { fills, strokes };
}

export interface Setting extends LabelGuide {
  readonly viewport: Viewport;
  readonly palette: Palette;
  readonly inset: Inset;
  /** How much larger than usual the labels are, and how much thicker the lines. */
  readonly zoom?: number;
  readonly weight?: number;
  /** In pixels: what the legend hides. */
  readonly covered?: Bounds;
}

/** The labels of the shapes, and the room that they leave. */
export function layoutOf(drawing: Drawing, setting: Setting) {
  const { viewport, palette, zoom, covered } = setting;
  const room = new Room(drawing, viewport, zoom);
  if (covered) room.take(covered);
  return { room, labels: labelsOf(drawing, viewport, palette, zoom, room, setting) };
}

/** `highlights` go between the fills and the edges. */
export function pictureInk(drawing: Drawing, setting: Setting, highlights: Ink[] = []): Ink[] {
  const { viewport, palette, inset, zoom = 1, weight = 1 } = setting;
  const { fills, strokes } = shapeInk(drawing, viewport, palette, weight);
  const [grid, numbers] =
    drawing.scene.view?.grid === false ? [[], []] : gridInk(viewport, palette, inset, zoom);
  const { room, labels } = layoutOf(drawing, setting);
  // The grid can spare a number.
  const clear = numbers.filter((number) => room.isFree(pillOf(number)));
  return [...fills, ...grid, ...highlights, ...strokes, ...clear, ...labels];
}
