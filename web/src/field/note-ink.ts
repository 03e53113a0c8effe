// What is drawn over the field at single places: arrows, peaks and the plotted line. In pixels.
import type { Result } from "@lib/engine/types.ts";
import { formatAlone } from "@lib/format/digits.ts";
import { add, distance, multiply, subtract, times } from "@lib/formula/complex.ts";
import type { PeakField } from "@lib/picture/peaks.ts";
import type { FieldReading } from "@lib/picture/reading.ts";
import { fieldSign } from "@lib/picture/view.ts";
import type { XY } from "@lib/scene/types.ts";
import type { Drawing } from "../stage/drawing.ts";
import { type Ink, LABEL_SIZE, type Label, ringPath, widthOf } from "../stage/ink.ts";
import { outlineOf } from "../stage/outline.ts";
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

const ARROW_LENGTH = 38;
/** The arrows of probes are as long as their fields, down to this share of the longest. */
const SHORTEST_ARROW = 0.45;
const MOST_ARROWS = 200;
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

export function peakInk(peaks: readonly PeakField[], style: NoteStyle): Ink[] {
  const { viewport, palette, zoom, digits } = style;
  const seen = peaks
    .map((peak) => ({ ...peak, at: toScreen(viewport, peak.at) }))
    .filter(({ at }) => onScreen(viewport, at))
    .sort((a, b) => Math.sign(b.strength - a.strength) || 0);
  const d = seen.map(({ at }) => ringPath(at, 7.5 * zoom)).join("");
  const labels: Label[] = [];
  for (const { at, strength: value, error, uniform } of seen.slice(0, MOST_PEAK_LABELS)) {
    const number = value === Infinity ? "∞" : formatAlone({ value, error }, Math.min(digits, 4));
    const text = `${stated("|E|", number)}${uniform ? " all along" : ""}`;
    const clear = ({ at: [x, y], size = 0 }: Label) =>
      labels.every(
        (other) =>
          Math.abs(other.at[1] - y) > 1.6 * size ||
          Math.abs(other.at[0] - x) > (widthOf(text, size) + widthOf(other.text, size)) / 2 + size,
      );
    const label = [false, true].map((below) => tag(text, at, below, 8 * zoom, style)).find(clear);
    if (label) labels.push(label);
  }
  const rings = [
    { d, stroke: palette.surface, width: 4.4 * zoom },
    { d, stroke: palette.danger, width: 2 * zoom },
  ];
  return d ? [...rings, ...labels] : [];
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
