// All that the stage writes about a result. It is fetched once there is one, so that it does not
// compete with the solver's download.
import "../field/legend.ts";
import "../field/notes.ts";
import type { Picture } from "@lib/entries/pictures.ts";
import { DRAWN_DIGITS } from "../field/readout.ts";
import type { SolverState } from "../solving/live-solver.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import type { Drawing } from "./drawing.ts";
import type { Handle } from "./handles.ts";
import { type Spots, spotsOf } from "./labels.ts";
import { linesUnder } from "./lines-under.ts";
import { layoutOf, type Setting } from "./picture.ts";
import { readingOf, tagsOf } from "./tags.ts";

/** Where the shapes' labels hide least of a picture's lines. */
export function spotsBetweenLines(drawing: Drawing, setting: Setting, picture: Picture): Spots {
  const guided = { ...setting, linesUnder: linesUnder(picture, setting.viewport) };
  return spotsOf(layoutOf(drawing, guided).labels);
}

export function probeTags(
  drawing: Drawing,
  setting: Setting,
  handles: readonly Handle[],
  state: SolverState | undefined,
  presenting: boolean,
) {
  const digits = presenting ? PRESENTATION.digits : DRAWN_DIGITS;
  return tagsOf(drawing, setting, handles, (handle) => readingOf(handle, state, digits));
}
