// The stage by keyboard. It is one Tab stop: keys go from point to point, and the arrows move the
// tool's cursor, a point, the selected shapes or the view.
import { add, multiply, polar, subtract, times, type XY } from "@lib/entries/maths.ts";
import { partKey, shapesOf, wholeShape, wholeShapesOf } from "../edits/parts.ts";
import { placeText, roundTo, tidyPoint } from "../edits/plane.ts";
import { boundsOf, middleOf } from "../edits/shapes.ts";
import { transformShapes, translation } from "../edits/transform.ts";
import type { Action, Actions } from "../ui/actions.ts";
import type { Handle } from "./handles.ts";
import { carrier } from "./pointing.ts";
import type { Effects, Sight } from "./sight.ts";
import { nextStop } from "./tour.ts";
import { gridSteps, moved, type Viewport } from "./viewport.ts";

export interface ViewControls {
  zoom(factor: number): void;
  fit(): void;
}

/** What a key can see and do. */
export interface Keyboard extends Effects, ViewControls {
  readonly sight: Sight;
  readonly cursor?: XY;
  /** The handle that has the focus, if one has. */
  readonly focused?: Handle;
  /** Gives the focus to a handle, or back to the drawing. */
  visit(handle?: Handle): void;
  /** Pans to a point that is out of sight. */
  reveal(at: XY): void;
  /** Goes to the controls of the selection. */
  inspect(): void;
  /** Tells a screen reader. */
  announce(text: string): void;
}

const ARROWS: Readonly<Record<string, XY>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** A key repeats, so it takes smaller steps than a button. */
const ZOOM = { key: 1.25, button: 1.5 };
const PAN_PIXELS = 40;

function onGrid(viewport: Viewport, [x, y]: XY): XY {
  const { minor } = gridSteps(viewport);
  return [roundTo(x, minor), roundTo(y, minor)];
}

/** Where an arrow takes the handle that turns or scales: by 15° or a tenth, or less if `fine`. */
function frameStep(sight: Sight, { look, at }: Handle, [x, y]: XY, fine: boolean): XY {
  const pivot = middleOf(boundsOf(sight.drawing.scene, wholeShapesOf(sight.selection)));
  const turn = polar(1, ((y - x) * (fine ? 1 : 15) * Math.PI) / 180);
  const factor: XY = look === "turn" ? turn : [1 + (x + y) * (fine ? 0.01 : 0.1), 0];
  return add(pivot, multiply(subtract(at, pivot), factor));
}

function arrow(keyboard: Keyboard, { key, shiftKey: fine, repeat }: KeyboardEvent): void {
  const { sight, focused } = keyboard;
  const { viewport, drawing, selection, handles, tool } = sight;
  const direction = ARROWS[key] ?? [0, 0];
  const { minor } = gridSteps(viewport);
  const shift = tidyPoint(times(direction, fine ? minor / 10 : minor));
  const stepped = (from: XY) => tidyPoint(add(from, shift), Math.hypot(...from, minor));
  const ids = wholeShapesOf(selection);
  const last = selection.map(partKey).at(-1);
  const handle = focused ?? handles.find((each) => each.key === last);
  // A key that is held down is one edit, like a drag.
  const final = !repeat;
  if (tool) {
    const from = focused?.at ?? keyboard.cursor ?? viewport.center;
    const cursor = stepped(fine ? from : onGrid(viewport, from));
    keyboard.visit();
    keyboard.sketch({ cursor });
    keyboard.reveal(cursor);
    keyboard.announce(placeText(cursor, 10));
  } else if (handle) {
    const isPoint = handle.part ?? handle.carry;
    const to = isPoint ? stepped(handle.at) : frameStep(sight, handle, direction, fine);
    keyboard.edit(carrier(sight, handle, 0.04)(to), final);
    if (isPoint) keyboard.reveal(to);
  } else if (ids.length) {
    keyboard.edit(transformShapes(drawing.scene, ids, translation(shift)), final);
  } else {
    keyboard.show(moved(viewport, [direction[0] * PAN_PIXELS, -direction[1] * PAN_PIXELS], [0, 0]));
  }
}

function placePoint(keyboard: Keyboard): void {
  const { viewport, tool } = keyboard.sight;
  const cursor = keyboard.focused?.at ?? keyboard.cursor ?? onGrid(viewport, viewport.center);
  keyboard.sketch({ cursor });
  keyboard.announce(`Placed at ${placeText(cursor, 10)}`);
  tool?.tap(cursor);
}

const go = (
  label: string,
  keys: string[],
  direction: 1 | -1,
  by: "point" | "shape",
): Action<Keyboard> => ({
  label,
  keys,
  enabled: ({ sight }) => !sight.readonly,
  run({ sight, focused, visit }) {
    const stop = nextStop(sight, focused, direction, by);
    if (stop) visit(stop);
  },
});

export const VIEW_ACTIONS = {
  zoomOut: {
    label: "Zoom out",
    icon: "minus",
    keys: ["-"],
    run: (view, event) => view.zoom(1 / ZOOM[event ? "key" : "button"]),
  },
  zoomIn: {
    label: "Zoom in",
    icon: "plus",
    keys: ["+", "="],
    keysText: "+",
    run: (view, event) => view.zoom(ZOOM[event ? "key" : "button"]),
  },
  fit: { label: "Fit the drawing", icon: "fit", keys: ["0"], run: (view) => view.fit() },
} satisfies Actions<ViewControls>;

/** The keys of the drawing while it has the focus. Of two with one key, the first that can acts. */
export const STAGE_ACTIONS: Actions<Keyboard> = {
  nextPoint: go("Go to the next point", ["N"], 1, "point"),
  previousPoint: go("Go to the previous point", ["Shift+N"], -1, "point"),
  nextShape: go("Go to the next shape", ["M"], 1, "shape"),
  previousShape: go("Go to the previous shape", ["Shift+M"], -1, "shape"),
  move: {
    label: "Move the selection or the view; finely with Shift",
    keys: Object.keys(ARROWS),
    keysText: "Arrows",
    run: (keyboard, event) => event && arrow(keyboard, event),
  },
  place: {
    label: "Place a point with the tool",
    keys: ["Enter", "Space"],
    keysText: "Enter",
    enabled: ({ sight }) => sight.tool !== undefined,
    run: placePoint,
  },
  inspect: {
    label: "Edit the selection",
    keys: ["Enter"],
    enabled: ({ sight }) => sight.editor && sight.selection.length > 0,
    run: ({ inspect }) => inspect(),
  },
  selectShape: {
    label: "Select the point's whole shape",
    keys: ["Space", "Enter"],
    keysText: "Space",
    enabled: ({ focused }) => focused?.part !== undefined,
    run({ focused, visit, select }) {
      visit();
      select(shapesOf(focused?.part ? [focused.part] : []).map(wholeShape));
    },
  },
  enter: go("Go to the first point", ["Enter"], 1, "point"),
  ...VIEW_ACTIONS,
};

/** What is shown, and read out, when the keyboard comes to the drawing. */
export function keysHint({ tool, readonly, editor }: Sight): string {
  if (tool)
    return "Arrows move the cursor, and N takes it to the next point. Enter places a point.";
  if (readonly) return "Arrows pan, + and − zoom, 0 fits.";
  const edits = editor ? " Enter edits it." : "";
  return `N: next point. M: next shape. With Shift, back. Arrows move the point.${edits} Space selects its shape.`;
}
