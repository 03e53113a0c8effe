// The readings that are written beside the probes.
import { add, subtract, times } from "@lib/formula/complex.ts";
import type { XY } from "@lib/scene/types.ts";
import type { SolverState } from "../solving/live-solver.ts";
import { probeText } from "../ui/readings.ts";
import type { Drawing } from "./drawing.ts";
import type { Tag } from "./handle-view.ts";
import type { Handle } from "./handles.ts";
import { boxAround, LABEL_SIZE, widthOf } from "./ink.ts";
import { labelsOf } from "./labels.ts";
import type { Setting } from "./picture.ts";
import { around, Room } from "./room.ts";
import { toScreen } from "./viewport.ts";

// As in the style of a tag: its padding, in pixels, and its line's height, in ems.
const PADDING: XY = [12, 2];
const LINE = 1.4;
const GAP = 11;
const UP_AND_RIGHT = -Math.PI / 4;
/** Past this many there is no room to find. */
const MOST_PLACED = 40;

/** Undefined unless the handle is a probe, and the result is that of the scene in sight. */
export function readingOf({ part }: Handle, state: SolverState | undefined, digits: number) {
  if (part?.kind !== "probe" || !state?.result) return undefined;
  const fresh = !state.stale || (state.draft && state.status === "solving");
  if (!fresh || part.index >= state.result.probes.length) return undefined;
  return probeText(state, part.index, digits);
}

/** By the keys of their handles. A reading that finds no room is shown all the same. */
export function tagsOf(
  drawing: Drawing,
  { viewport, palette, zoom = 1 }: Setting,
  handles: readonly Handle[],
  textOf: (handle: Handle) => string | undefined,
): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  let room: Room | undefined;
  for (const handle of handles) {
    const text = textOf(handle);
    if (!text) continue;
    if (!room) {
      room = new Room(drawing, viewport, zoom);
      labelsOf(drawing, viewport, palette, zoom, room);
    }
    const lines = text.split("\n");
    const font = LABEL_SIZE * zoom;
    // A tag's digits are all as wide as a 0.
    const widths = lines.map((line) => widthOf(line.replace(/\d/g, "0"), font));
    const size = add([Math.max(...widths), lines.length * LINE * font], PADDING);
    const pixel = toScreen(viewport, handle.at);
    const places = [...around(pixel, UP_AND_RIGHT, size, GAP * zoom)];
    const free = tags.size < MOST_PLACED ? room.place(size, places) : undefined;
    const middle =
      free ?? places.find((each) => room?.isInSight(boxAround(each, size))) ?? places[0] ?? pixel;
    if (!free) room.take(boxAround(middle, size));
    tags.set(handle.key, { text, offset: subtract(subtract(middle, times(size, 0.5)), pixel) });
  }
  return tags;
}
