// The readings that are written beside the probes.
import { add, conjugate, subtract, times, type XY } from "@lib/entries/maths.ts";
import { fieldSign } from "@lib/entries/pictures.ts";
import { directionOf, probeSlope, probeStrength } from "../field/readout.ts";
import type { SolverState } from "../solving/live-solver.ts";
import { probeText } from "../ui/readings.ts";
import type { Drawing } from "./drawing.ts";
import type { Tag } from "./handle-view.ts";
import type { Handle } from "./handles.ts";
import { boxAround, LABEL_SIZE, widthOf } from "./ink.ts";
import { layoutOf, type Setting } from "./picture.ts";
import { around, type Room } from "./room.ts";
import { toScreen } from "./viewport.ts";

// As in the style of a tag: its padding, in pixels, and its line's height, in ems.
const PADDING: XY = [12, 2];
const LINE = 1.4;
const GAP = 11;
const UP_AND_RIGHT = -Math.PI / 4;
/** Past this many there is no room to find. */
const MOST_PLACED = 40;

/** Along the longest arrow that a probe has, in pixels: where it is kept clear, and how widely. */
const ARROW = { at: [14, 24, 34], width: 8 };

export interface Reading {
  readonly lines: readonly string[];
  /** Of the field, in the plane. */
  readonly direction?: XY;
}

/** Undefined unless the handle is a probe, and the result is that of the scene in sight. */
export function readingOf(
  { part }: Handle,
  state: SolverState | undefined,
  digits: number,
): Reading | undefined {
  if (part?.kind !== "probe" || !state?.result) return undefined;
  const fresh = !state.stale || (state.draft && state.status === "solving");
  if (!fresh || part.index >= state.result.probes.length) return undefined;
  const { result, scene } = state;
  const lines = [probeText(state, part.index, digits), probeStrength(result, part.index, digits)];
  return {
    lines: lines.filter((line) => line !== undefined),
    direction: directionOf(probeSlope(result, part.index), fieldSign(scene)),
  };
}

/** By the keys of their handles. A reading that finds no room is shown all the same. */
export function tagsOf(
  drawing: Drawing,
  setting: Setting,
  handles: readonly Handle[],
  read: (handle: Handle) => Reading | undefined,
  given?: Room,
): Map<string, Tag> {
  const { viewport, zoom = 1 } = setting;
  const tags = new Map<string, Tag>();
  const probes = handles.flatMap((handle) => {
    const reading = read(handle);
    return reading ? { ...reading, key: handle.key, pixel: toScreen(viewport, handle.at) } : [];
  });
  if (!probes.length) return tags;
  const room = given ?? layoutOf(drawing, setting).room;
  for (const { pixel, direction } of probes.slice(0, MOST_PLACED)) {
    if (!direction) continue;
    for (const length of ARROW.at) {
      const middle = add(pixel, times(conjugate(direction), length * zoom));
      room.take(boxAround(middle, [ARROW.width * zoom, ARROW.width * zoom]));
    }
  }
  for (const { key, lines, pixel } of probes) {
    const font = LABEL_SIZE * zoom;
    // A tag's digits are all as wide as a 0.
    const widths = lines.map((line) => widthOf(line.replace(/\d/g, "0"), font));
    const size = add([Math.max(...widths), lines.length * LINE * font], PADDING);
    const places = [...around(pixel, UP_AND_RIGHT, size, GAP * zoom)];
    const middle = tags.size < MOST_PLACED ? room.insist(size, places) : (places[0] ?? pixel);
    tags.set(key, {
      text: lines.join("\n"),
      offset: subtract(subtract(middle, times(size, 0.5)), pixel),
    });
  }
  return tags;
}
