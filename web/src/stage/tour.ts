// The order in which the keyboard goes through the points of a drawing. It has them all, also those
// that a crowded drawing does not show.
import { partKey, wholeShapesOf } from "../edits/parts.ts";
import { allHandlesOf, type Handle } from "./handles.ts";
import type { Sight } from "./sight.ts";

/** A shape's points belong together; so do the probes, and so does the rest. */
const groupOf = ({ part }: Handle) => (part && "shape" in part ? part.shape : part?.kind);

const isFrame = ({ look }: Handle) => look === "turn" || look === "stretch";

/** The frame of the selected shapes comes before the first of them, which is also where to start. */
function tourOf({ drawing, selection, handles, tool }: Sight): [stops: Handle[], start: number] {
  // A tool takes points that exist, and the middle of a segment is none.
  const stops = allHandlesOf(drawing).filter(({ look }) => !tool || look !== "segment");
  const [whole] = wholeShapesOf(selection);
  const start = whole === undefined ? 0 : stops.findIndex((stop) => groupOf(stop) === whole);
  stops.splice(start, 0, ...handles.filter(isFrame));
  return [stops, start];
}

/** The handle after (1) or before (-1) the focused one, or else the selected one, going round. */
export function nextStop(
  sight: Sight,
  focused: Handle | undefined,
  direction: 1 | -1,
  by: "point" | "shape",
): Handle | undefined {
  const [stops, start] = tourOf(sight);
  const current = focused?.key ?? sight.selection.map(partKey).at(-1);
  const found = stops.findIndex(({ key }) => key === current);
  const from = found >= 0 ? found : direction > 0 ? start - 1 : start;
  const ahead = (steps: number) => stops.at((from + direction * steps) % stops.length);
  if (by === "point") return ahead(1);
  const here = stops[found];
  const left = here && !isFrame(here) ? [groupOf(here)] : wholeShapesOf(sight.selection);
  const other = stops
    .map((_, k) => ahead(k + 1))
    .find((stop) => stop && !isFrame(stop) && !left.includes(groupOf(stop)));
  return other && stops.find((stop) => !isFrame(stop) && groupOf(stop) === groupOf(other));
}
