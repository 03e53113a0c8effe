// What the stage paints only while it is edited: selections, the sketch, the cursor and its snaps.
import type { Bounds, XY } from "@lib/entries/maths.ts";
import { type ShapeId, wholeShapesOf } from "../edits/parts.ts";
import { placeText, same } from "../edits/plane.ts";
import type { Palette } from "../ui/theme.ts";
import { type Ink, ringPath, type Stroke } from "./ink.ts";
import { outlineOf } from "./outline.ts";
import { wholeOutline } from "./picture.ts";
import type { Feedback, Sight } from "./sight.ts";
import { toScreen, type Viewport } from "./viewport.ts";

const GLOW = 9;

function polyline(viewport: Viewport, points: readonly XY[]): string {
  const arcs = points.slice(1).map((end, k) => ({ start: points[k] ?? end, end, bulge: 0 }));
  return outlineOf(viewport, arcs);
}

const boxPath = (viewport: Viewport, { minX, minY, maxX, maxY }: Bounds) =>
  polyline(viewport, [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
    [minX, minY],
  ]);

/** A glow under the edges that are selected, pointed at or at fault. */
export function highlightInk(sight: Sight, palette: Palette, hovered?: ShapeId, faulty?: ShapeId) {
  const { drawing, viewport, selection } = sight;
  const whole = new Set(wholeShapesOf(selection));
  return drawing.shapes.flatMap((drawn): Stroke[] => {
    const glow = (d: string, opacity: number, stroke = palette.accent) => ({
      d,
      stroke,
      opacity,
      width: GLOW,
    });
    const edges = selection.flatMap((part) =>
      part.kind === "edge" && part.shape === drawn.id ? (drawn.edges[part.index] ?? []) : [],
    );
    const inks = edges.map((edge) => glow(outlineOf(viewport, [edge]), 0.6));
    const opacity = whole.has(drawn.id) ? 0.45 : drawn.id === hovered ? 0.22 : 0;
    if (drawn.id === faulty) inks.push(glow(wholeOutline(viewport, drawn), 0.3, palette.danger));
    else if (opacity) inks.push(glow(wholeOutline(viewport, drawn), opacity));
    return inks;
  });
}

export function feedbackInk(
  sight: Sight,
  feedback: Feedback,
  palette: Palette,
  frame?: Bounds,
): Ink[] {
  const { viewport, tool } = sight;
  const { cursor, dragFrom, snapped, marquee } = feedback;
  const inks: Ink[] = [];
  // On a rim of the page's colour, a line shows on any part of the field.
  const line = (d: string, width: number, dash?: number[]) =>
    inks.push(
      { d, stroke: palette.surface, width: width + 2, opacity: 0.7 },
      { d, stroke: palette.accent, width, dash },
    );
  for (const box of [frame, marquee]) if (box) line(boxPath(viewport, box), 1, [4, 3]);
  const knob = sight.handles.find(({ look }) => look === "turn");
  if (frame && knob) line(polyline(viewport, [knob.at, [knob.at[0], frame.maxY]]), 1);
  for (const [k, value] of (snapped?.lines ?? []).entries()) {
    if (value === undefined) continue;
    const [x, y] = toScreen(viewport, [value, value]);
    const d = k ? `M0 ${y}H${viewport.width}` : `M${x} 0V${viewport.height}`;
    inks.push({ d, stroke: palette.accent, opacity: 0.55 });
  }
  for (const to of snapped?.to ?? []) {
    if (!snapped || same(to, snapped.at)) line(ringPath(toScreen(viewport, to), 10), 1.5);
    else line(polyline(viewport, [to, snapped.at]), 1, [3, 3]);
  }
  if (!tool) return inks;
  const { arcs, points, size } = tool.sketch(cursor, dragFrom);
  line(outlineOf(viewport, arcs), 2);
  for (const point of points) {
    const d = ringPath(toScreen(viewport, point), 4);
    inks.push({ d, fill: palette.surface, stroke: palette.accent, width: 2 });
  }
  if (!cursor) return inks;
  const [x, y] = toScreen(viewport, cursor);
  line(`M${x - 7} ${y}h14M${x} ${y - 7}v14`, 1.5);
  const text = size ? placeText(size, 10, " × ") : placeText(cursor, 10);
  inks.push({
    text,
    at: [x + 16, y + 20],
    align: "start",
    color: palette.ink,
    patch: palette.surface,
  });
  return inks;
}
