// What a printed figure holds, whichever kind of file it goes into.

import {
  add,
  type Bounds,
  boundsOfPoints,
  times,
  unionOfBounds,
  type XY,
} from "@lib/entries/maths.ts";
import {
  cropAround,
  fieldSign,
  type Layers,
  type LevelLabel,
  levelLabels,
  type Picture,
  sheetOf,
} from "@lib/entries/pictures.ts";
import { type Scene, shapeContains } from "@lib/entries/scene.ts";
import { ARROW_LENGTH, peakInk, probeArrowInk, profileInk } from "../field/note-ink.ts";
import { directionOf, probeSlope, strengthText } from "../field/readout.ts";
import type { SolverState } from "../solving/live-solver.ts";
import { type Drawing, drawingOf } from "../stage/drawing.ts";
import { gridInk } from "../stage/grid.ts";
import { type Ink, LABEL_SIZE, type Label, pillOf, pillSize, ringPath } from "../stage/ink.ts";
import { labelsOf } from "../stage/labels.ts";
import { linesUnder } from "../stage/lines-under.ts";
import { around, Room } from "../stage/room.ts";
import { onScreen, toPlane, toScreen, type Viewport } from "../stage/viewport.ts";
import { probeText } from "../ui/readings.ts";
import { type Palette, palettes, type Theme } from "../ui/theme.ts";

export type FileKind = "svg" | "png" | "tikz";
export type Ground = "white" | "transparent" | "theme";

export interface PrintLayers extends Layers {
  readonly levelLabels: boolean;
  /** What each conductor is held at, and the names of a quadrilateral's corners. */
  readonly shapeLabels: boolean;
  readonly probes: boolean;
  readonly profile: boolean;
  readonly grid: boolean;
  readonly key: boolean;
}

export interface PrintSettings {
  readonly kind: FileKind;
  /** Absent: round the scene and its labels. */
  readonly crop?: Bounds;
  /** In millimetres. Absent: the usual size. */
  readonly width?: number;
  readonly dpi: number;
  readonly ground: Ground;
  readonly layers: PrintLayers;
}

export interface Figure {
  readonly settings: PrintSettings;
  readonly drawing: Drawing;
  readonly crop: Bounds;
  readonly viewport: Viewport;
  readonly palette: Palette;
  /** Absent if the scene is not solved. */
  readonly picture?: Picture;
  readonly levels: readonly LevelLabel[];
  /** All that goes over the field and the shapes. */
  readonly notes: readonly Ink[];
}

/** Labels are smaller than on the screen: 8 pt. */
const ZOOM = 0.89;
const DIGITS = 4;
/** In pixels: the room in which labels are tried outside the crop, and what is left round them. */
const TRIAL_ROOM = 90;
const LABEL_MARGIN = 2;
/** In pixels, for the ring round a peak on the boundary, and for the numbers of the axes. */
const RING_ROOM = 8;
const AXIS_ROOM = { left: 42, below: 24 };
/** Colours are smooth, and gain nothing from more dots than this; lines are never rastered. */
const MOST_DPI = 300;

/** TikZ is drawn in one ink and its tints. */
function paletteOf({ ground, kind }: PrintSettings, theme: Theme): Palette {
  const paper = { ...palettes.light, bg: "#ffffff", insulatedFill: "#ffffff" };
  const palette = ground === "theme" ? palettes[theme] : paper;
  if (kind !== "tikz") return palette;
  const dark = ground === "theme" && theme === "dark";
  const [ink, tint] = dark ? [palette.ink, "#484b52"] : ["#000000", "#bfbfbf"];
  const pens = { ink, high: ink, low: ink, ground: ink, floating: ink, insulated: ink };
  const notes = { accent: ink, danger: ink, muted: ink, onAccent: palette.bg };
  const fills = { highFill: tint, lowFill: tint, groundFill: tint, floatingFill: tint };
  return { ...palette, ...pens, ...fills, ...notes, surface: palette.bg };
}

const isLabel = (ink: Ink): ink is Label => "text" in ink;

function notesOf(figure: Omit<Figure, "notes" | "levels" | "crop">, state?: SolverState): Ink[] {
  const { drawing, viewport, palette, picture, settings } = figure;
  const { layers } = settings;
  const style = { viewport, palette, zoom: ZOOM, digits: DIGITS };
  const room = new Room(drawing, viewport, ZOOM);
  const marks = [
    ...(layers.profile ? profileInk(drawing, style) : []),
    ...(layers.probes && state?.result ? probeArrowInk(drawing, state.result, style) : []),
  ];
  for (const label of marks.filter(isLabel)) room.take(pillOf(label));
  const under = { linesUnder: picture && linesUnder(picture, viewport) };
  const names = layers.shapeLabels ? labelsOf(drawing, viewport, palette, ZOOM, room, under) : [];
  const peaks = peakInk(picture?.peaks ?? [], style, room);
  const probes = (layers.probes ? drawing.probes : []).flatMap((probe, index): Ink[] => {
    const pixel = probe && toScreen(viewport, probe);
    if (!pixel || !onScreen(viewport, pixel)) return [];
    const dot = { d: ringPath(pixel, 2.8), fill: palette.ink, stroke: palette.surface, width: 1.2 };
    if (!state) return [dot];
    const slope = probeSlope(state.result, index);
    const lines = [probeText(state, index, DIGITS), strengthText(slope, DIGITS)].flatMap((text) =>
      text ? { text, size: ZOOM * LABEL_SIZE, color: palette.ink, patch: palette.surface } : [],
    );
    const sizes = lines.map(pillSize);
    const row = sizes[0]?.[1] ?? 0;
    const size: XY = [Math.max(...sizes.map(([width]) => width)), row * lines.length];
    // Opposite the arrow, or else clear of it.
    const [x, y] = directionOf(slope, fieldSign(drawing.scene)) ?? [0, 0];
    room.take(boundsOfPoints([pixel, add(pixel, times([x, -y], ZOOM * ARROW_LENGTH))]));
    const places = [...around(pixel, Math.atan2(y, -x), size, 8)];
    const [across, down] = room.place(size, places) ?? places[0] ?? pixel;
    const top = down - (size[1] - row) / 2;
    return [dot, ...lines.map((line, k): Label => ({ ...line, at: [across, top + k * row] }))];
  });
  const [grid, numbers] = layers.grid ? gridInk(viewport, palette, {}, ZOOM) : [[], []];
  const boundary = drawing.scene.boundary && drawing.shapes[0]?.shape;
  // Off the field a label needs no patch, which would show on a transparent ground.
  const bare = (label: Label): Label =>
    boundary && !shapeContains(boundary, toPlane(viewport, label.at))
      ? { ...label, patch: undefined }
      : label;
  const lettering = [...numbers.filter((number) => room.isFree(pillOf(number))), ...names];
  return [...grid, ...marks, ...peaks, ...probes, ...lettering.map(bare)];
}

/** The scene with a margin, widened to hold the labels that stand outside it. */
function sceneCrop(base: Pick<Figure, "drawing" | "palette" | "settings">): Bounds {
  const { drawing, settings } = base;
  const tight = cropAround(drawing.bounds, Boolean(drawing.scene.boundary));
  const plain = { ...settings, layers: { ...settings.layers, grid: false } };
  let crop = tight;
  // A wider crop makes the scene smaller, and so the labels larger beside it.
  for (let round = 0; round < 3; round++) {
    const sheet = sheetOf(crop, settings.width);
    const viewport = {
      ...sheet,
      width: sheet.width + 2 * TRIAL_ROOM,
      height: sheet.height + 2 * TRIAL_ROOM,
    };
    const labels = notesOf({ ...base, settings: plain, viewport }).filter(isLabel);
    const corners = labels.map(pillOf).flatMap(({ minX, minY, maxX, maxY }): XY[] => [
      [minX - LABEL_MARGIN, minY - LABEL_MARGIN],
      [maxX + LABEL_MARGIN, maxY + LABEL_MARGIN],
    ]);
    crop = unionOfBounds([tight, boundsOfPoints(corners.map((pixel) => toPlane(viewport, pixel)))]);
    const rim = (settings.layers.peaks ? RING_ROOM : 0) / sheet.scale;
    const axes = settings.layers.grid ? 1 / sheet.scale : 0;
    crop = {
      minX: crop.minX - Math.max(rim, axes * AXIS_ROOM.left),
      minY: crop.minY - Math.max(rim, axes * AXIS_ROOM.below),
      maxX: crop.maxX + rim,
      maxY: crop.maxY + rim,
    };
  }
  return crop;
}

/** `state` is given only if it holds the solution of this scene. */
export async function figureOf(
  scene: Scene,
  given: PrintSettings,
  theme: Theme,
  state?: SolverState,
): Promise<Figure> {
  const layers: PrintLayers =
    given.kind === "tikz" ? { ...given.layers, map: "none" } : given.layers;
  const settings = { ...given, layers };
  const base = { settings, drawing: drawingOf(scene), palette: paletteOf(settings, theme) };
  const crop = settings.crop ?? sceneCrop(base);
  const viewport = sheetOf(crop, settings.width);
  const density = Math.min(settings.kind === "png" ? settings.dpi : Infinity, MOST_DPI) / 96;
  const picture = await state?.solution?.run("picture", { viewport, layers, density, sharp: true });
  const notes = notesOf({ ...base, viewport, picture }, state);
  const edges = base.drawing.shapes.flatMap((shape) => shape.edges);
  const taken = notes.filter(isLabel).map(pillOf);
  const levels = picture && layers.levelLabels ? levelLabels(picture, viewport, edges, taken) : [];
  return { ...base, crop, viewport, picture, levels, notes };
}
