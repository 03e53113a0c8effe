// What is drawn over the field at single places: arrows, peaks and the plotted line. In pixels.

import { add, distance, multiply, subtract, times, unit, type XY } from "@lib/entries/maths.ts";
import { type FieldReading, fieldSign, isResolved, type PeakField } from "@lib/entries/pictures.ts";
import { formatAlone, type Result } from "@lib/entries/results.ts";
import type { Drawing } from "../stage/drawing.ts";
import {
  boxAround,
  type Ink,
  LABEL_SIZE,
  type Label,
  pillSize,
  ringPath,
  widthOf,
} from "../stage/ink.ts";
import { outlineOf } from "../stage/outline.ts";
import { around, type Room } from "../stage/room.ts";
import { onScreen, toScreen, type Viewport } from "../stage/viewport.ts";
import type { Palette } from "../ui/theme.ts";
import { ENDS } from "./profile-line.ts";
import { directionOf, probeSlope, stated, strengthText } from "./readout.ts";

export interface NoteStyle {
  readonly viewport: Viewport;
  readonly palette: Palette;
  /** Scales pens and labels. */
  readonly zoom: number;
  readonly digits: number;
}

export const ARROW_LENGTH = 38;
/** The arrows of probes are as long as their fields, down to this share of the longest. */
const SHORTEST_ARROW = 0.45;
const MOST_ARROWS = 200;
const RING = 7.5;
const MOST_RINGS = 400;
/** With more peaks in sight, only the strongest are written out. */
const MOST_PEAK_LABELS = 8;

const pathOf = (points: XY[]) =>
  `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}Z`;

/** `direction` is in the plane, where y points up. */
function arrowInk(from: XY, [x, y]: XY, share: number, { palette, zoom }: NoteStyle): Ink[] {
  const length = share * ARROW_LENGTH;
  const half: XY[] = [
    [0, 1],
    [length - 9, 1],
    [length - 10, 4.5],
  ];
  const outline: XY[] = [...half, [length, 0], ...half.map(([u, v]): XY => [u, -v]).reverse()];
  const d = pathOf(outline.map((point) => add(from, multiply(point, [zoom * x, -zoom * y]))));
  return [
    { d, stroke: palette.surface, width: 2.4 * zoom },
    { d, fill: palette.ink },
  ];
}

/** Above a point, or below it if `below`; moved as far as keeps it in the window. */
function tag(text: string, [x, y]: XY, below: boolean, gap: number, style: NoteStyle): Label {
  const { viewport, palette, zoom } = style;
  const size = zoom * LABEL_SIZE;
  const half = widthOf(text, size) / 2 + 0.7 * size;
  const at: XY = [
    Math.max(half, Math.min(x, viewport.width - half)),
    Math.max(size, Math.min(y + (below ? 1 : -1) * (gap + size), viewport.height - size)),
  ];
  return { text, at, size, color: palette.ink, patch: palette.surface };
}

export function pointerInk(reading: FieldReading, { scene }: Drawing, style: NoteStyle): Ink[] {
  const direction = directionOf(reading, fieldSign(scene));
  const text = strengthText(reading, Math.min(style.digits, 4));
  if (!direction || !text) return [];
  const at = toScreen(style.viewport, reading.at);
  // The number goes to the side that the arrow leaves free. The cursor itself hangs below.
  const below = direction[1] > 0;
  return [...arrowInk(at, direction, 1, style), tag(text, at, below, below ? 20 : 6, style)];
}

export function probeArrowInk({ scene, probes }: Drawing, result: Result, style: NoteStyle): Ink[] {
  const arrows = probes.slice(0, MOST_ARROWS).flatMap((probe, index) => {
    const slope = probeSlope(result, index);
    const direction = directionOf(slope, fieldSign(scene));
    const strength = Math.hypot(...(slope.gradient ?? []));
    return probe && direction ? { at: toScreen(style.viewport, probe), direction, strength } : [];
  });
  const strongest = Math.max(...arrows.map(({ strength }) => strength));
  return arrows.flatMap(({ at, direction, strength }) =>
    onScreen(style.viewport, at)
      ? arrowInk(at, direction, Math.max(strength / strongest, SHORTEST_ARROW), style)
      : [],
  );
}

export function peakInk(peaks: readonly PeakField[], style: NoteStyle, room: Room): Ink[] {
  const { viewport, palette, zoom, digits } = style;
  const radius = RING * zoom;
  const seen = peaks
    .filter(isResolved)
    .map((peak) => {
      const places = [peak.at, ...peak.others].map((at) => toScreen(viewport, at));
      return { ...peak, places: places.filter((at) => onScreen(viewport, at)) };
    })
    .filter(({ places }) => places.length > 0)
    .sort((a, b) => Math.sign(b.strength - a.strength) || 0);
  const rings = seen.flatMap(({ places }) => places).slice(0, MOST_RINGS);
  for (const at of rings) room.take(boxAround(at, [2 * radius, 2 * radius]));
  let d = rings.map((at) => ringPath(at, radius)).join("");
  const labels: Label[] = [];
  for (const { places, strength: value, error, uniform } of seen.slice(0, MOST_PEAK_LABELS)) {
    const [at = [0, 0]] = places;
    const number = value === Infinity ? "∞" : formatAlone({ value, error }, Math.min(digits, 4));
    const text = `${stated("|E|", number)}${uniform ? " all along" : ""}`;
    const label = { text, size: zoom * LABEL_SIZE, color: palette.danger, patch: palette.surface };
    const size = pillSize(label);
    const tried = [2, 2.9, 4.2].flatMap((gap) => [...around(at, -Math.PI / 4, size, gap * radius)]);
    const place = room.place(size, tried);
    if (!place) continue;
    labels.push({ ...label, at: place });
    // A leader, to the nearer round end of the label or to its side, says whose label it is.
    const straight = (size[0] - size[1]) / 2;
    const end: XY = [Math.max(place[0] - straight, Math.min(at[0], place[0] + straight)), place[1]];
    const along = unit(subtract(end, at));
    d += pathOf([add(at, times(along, radius)), subtract(end, times(along, size[1] / 2))]);
  }
  const pens = [
    { d, stroke: palette.surface, width: 3.6 * zoom },
    { d, stroke: palette.danger, width: 1.6 * zoom },
  ];
  return d ? [...pens, ...labels] : [];
}

export function profileInk({ scene }: Drawing, { viewport, palette, zoom }: NoteStyle): Ink[] {
  const profile = scene.view?.profile;
  if (!profile) return [];
  const d = outlineOf(viewport, [{ start: profile.from, end: profile.to, bulge: 0 }]);
  const [from, to] = [toScreen(viewport, profile.from), toScreen(viewport, profile.to)];
  const beyond = times(subtract(to, from), (19 * zoom) / (distance(from, to) || 1));
  const letter = (text: string, at: XY): Label[] =>
    onScreen(viewport, at)
      ? [
          {
            text,
            at,
            size: zoom * LABEL_SIZE,
            bold: true,
            color: palette.onAccent,
            patch: palette.accent,
          },
        ]
      : [];
  return [
    { d, stroke: palette.surface, width: 4 * zoom },
    { d, stroke: palette.accent, width: 2 * zoom },
    ...letter(ENDS.from, subtract(from, beyond)),
    ...letter(ENDS.to, add(to, beyond)),
  ];
}
