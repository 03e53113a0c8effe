// What a press on the stage does: it draws with the tool, or moves a handle, shapes or the view.

import {
  add,
  arg,
  boundsOfPoints,
  distance,
  divide,
  subtract,
  type XY,
} from "@lib/entries/maths.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { movePart } from "../edits/move.ts";
import { insertVertex, isCurved, straighten } from "../edits/nodes.ts";
import {
  BOUNDARY,
  nodesOf,
  type Part,
  type Place,
  partKey,
  type ShapeId,
  shapeAt,
  shapesOf,
  wholeShape,
  wholeShapesOf,
} from "../edits/parts.ts";
import { least, roundTo, same, tidyPoint } from "../edits/plane.ts";
import { boundsOf, middleOf } from "../edits/shapes.ts";
import { rotation, scaling, transformShapes, translation } from "../edits/transform.ts";
import type { Grip } from "./gestures.ts";
import { edgeAt, type Handle, handleAt, plateAt, within } from "./handles.ts";
import type { Effects, Sight } from "./sight.ts";
import { isHeld, type Magnets, pointsOf, type Snapped, snap } from "./snap.ts";
import type { Tool } from "./tool.ts";
import { moved, roundToPixel, toPlane } from "./viewport.ts";

/** In pixels: how near a press must be to a handle and to an edge. */
const REACH = { mouse: [10, 6], touch: [20, 14] } as const;
const STRAIGHTEN_PIXELS = 4;
const TURN_NOTCH = 15;

interface Hit {
  readonly handle?: Handle;
  readonly edge?: Place;
  readonly shape?: ShapeId;
}

export function hitAt(sight: Sight, pixel: XY, event: MouseEvent): Hit {
  const { drawing, viewport } = sight;
  const [toHandle, toEdge] =
    REACH[(event as PointerEvent).pointerType === "touch" ? "touch" : "mouse"];
  if (sight.readonly) return {};
  const handle = handleAt(sight.handles, viewport, pixel, toHandle);
  const edge = edgeAt(drawing, viewport, pixel, toEdge);
  const [owner] = shapesOf(handle?.part ? [handle.part] : []);
  return {
    handle,
    edge,
    shape: owner ?? edge?.shape ?? plateAt(drawing, toPlane(viewport, pixel)),
  };
}

/** The points of all shapes but those `skipped`. */
function magnetsOf(sight: Sight, skipped: readonly ShapeId[] = []): Magnets {
  const skip = new Set(skipped);
  const points = sight.drawing.shapes.filter(({ id }) => !skip.has(id)).flatMap(pointsOf);
  return { points, grid: sight.drawing.scene.view?.grid !== false };
}

const snapTo = (sight: Sight, point: XY, magnets: Magnets, event: MouseEvent): Snapped =>
  snap(sight.viewport, point, sight.snap && !event.altKey ? magnets : undefined);

/** Where the pointer is for the tool. The tool's own points attract it even without snapping. */
export function aim(sight: Sight, tool: Tool, pixel: XY, event: PointerEvent): Snapped {
  const point = toPlane(sight.viewport, pixel);
  const { points } = tool.sketch();
  const [reach] = REACH[event.pointerType === "touch" ? "touch" : "mouse"];
  const own = least(points, (other) => distance(other, point) * sight.viewport.scale, reach);
  if (own) return { at: own, to: [own] };
  return snapTo(sight, point, { ...magnetsOf(sight), neighbours: points }, event);
}

/** The scene with a handle carried to a point. */
export function carrier(sight: Sight, handle: Handle, reach: number): (to: XY) => Scene {
  const { drawing, viewport, selection } = sight;
  const { scene } = drawing;
  const { part, carry } = handle;
  if (carry) return carry;
  if (part) {
    const source = (to: XY) => (part.kind === "probe" ? to : drawing.source(to));
    return (to) => movePart(scene, part, source(to), reach / viewport.scale);
  }
  const ids = wholeShapesOf(selection);
  const pivot = middleOf(boundsOf(scene, ids));
  return (to) => {
    const ratio = divide(subtract(to, pivot), subtract(handle.at, pivot));
    const degrees = (arg(ratio) * 180) / Math.PI;
    const notch = TURN_NOTCH * Math.round(degrees / TURN_NOTCH);
    const map =
      handle.look === "turn"
        ? rotation(pivot, sight.snap && Math.abs(degrees - notch) < 3 ? notch : Math.round(degrees))
        : scaling(pivot, Math.max(0.01, roundTo(ratio[0], 0.01)));
    return transformShapes(scene, ids, map);
  };
}

/** Shows each step of a drag as a draft; a drag that is abandoned puts the scene back. */
function editing(
  sight: Sight,
  effects: Effects,
  step: (pixel: XY, event: PointerEvent) => Scene,
  tap?: () => void,
): Grip {
  const { scene: before } = sight.drawing;
  let latest: Scene | undefined;
  return {
    drag(pixel, event) {
      latest = step(pixel, event);
      effects.edit(latest, false);
    },
    release: () => (latest ? effects.edit(latest) : tap?.()),
    cancel: () => latest && effects.edit(before),
  };
}

function choose(sight: Sight, effects: Effects, part: Part, event: MouseEvent): void {
  const others = sight.selection.filter((each) => partKey(each) !== partKey(part));
  if (!event.shiftKey) effects.select([part]);
  else effects.select(others.length < sight.selection.length ? others : [...others, part]);
}

function gripHandle(
  sight: Sight,
  effects: Effects,
  handle: Handle,
  start: XY,
  event: PointerEvent,
): Grip {
  const { viewport, drawing } = sight;
  const offset = subtract(handle.at, toPlane(viewport, start));
  const target = (pixel: XY) => add(toPlane(viewport, pixel), offset);
  const { part } = handle;
  const carry = carrier(sight, handle, STRAIGHTEN_PIXELS);
  if (!part && !handle.carry) return editing(sight, effects, (pixel) => carry(target(pixel)));
  if (part) choose(sight, effects, part, event);
  const own = shapesOf(part ? [part] : []);
  const neighbours = drawing.shapes
    .filter(({ id }) => own.includes(id) && part?.kind !== "edge")
    .flatMap(pointsOf)
    .filter((point) => !same(point, handle.at));
  const magnets = { ...magnetsOf(sight, own), neighbours };
  return editing(sight, effects, (pixel, move) => {
    const snapped = snapTo(sight, target(pixel), magnets, move);
    effects.sketch({ snapped });
    return carry(snapped.at);
  });
}

/** The vertex that is nearest to the press is the one that snaps. */
function gripShape(
  sight: Sight,
  effects: Effects,
  id: ShapeId,
  { edge }: Hit,
  start: XY,
  event: PointerEvent,
): Grip {
  const { viewport, drawing } = sight;
  const held = wholeShapesOf(sight.selection).includes(id);
  const inHand = shapesOf(sight.selection).includes(id);
  const onEdge = inHand && edge && !shapeAt(drawing.scene, id)?.circle;
  const tap = () =>
    choose(sight, effects, onEdge ? { kind: "edge", ...edge } : wholeShape(id), event);
  if (event.shiftKey) return { release: tap };
  const ids = held ? wholeShapesOf(sight.selection) : [id];
  const from = toPlane(viewport, start);
  const points = drawing.shapes.filter((drawn) => drawn.id === id).flatMap(pointsOf);
  const anchor = least(points, (point) => distance(point, from)) ?? from;
  const magnets = magnetsOf(sight, ids);
  let selected = held;
  const step = (pixel: XY, move: PointerEvent) => {
    if (!selected) effects.select([wholeShape(id)]);
    selected = true;
    const snapped = snapTo(
      sight,
      add(anchor, subtract(toPlane(viewport, pixel), from)),
      magnets,
      move,
    );
    effects.sketch({ snapped });
    const to = snapped.at;
    const shift = subtract(drawing.source(to), drawing.source(anchor));
    const exact = tidyPoint(shift, Math.hypot(...to, ...anchor));
    // Along an axis on which it has not snapped, the shape moves by a short decimal.
    const short = roundToPixel(viewport, shift);
    const along = (k: 0 | 1) => (isHeld(snapped, k) ? exact : short)[k];
    return transformShapes(drawing.scene, ids, translation([along(0), along(1)]));
  };
  return editing(sight, effects, step, tap);
}

function gripMarquee(sight: Sight, effects: Effects, start: XY): Grip {
  const { viewport, drawing, selection } = sight;
  return {
    drag(pixel) {
      const box = boundsOfPoints([toPlane(viewport, start), toPlane(viewport, pixel)]);
      const inside = drawing.shapes.filter(
        ({ bounds }) =>
          within(box, [bounds.minX, bounds.minY]) && within(box, [bounds.maxX, bounds.maxY]),
      );
      effects.sketch({ marquee: box });
      const ids = new Set([...wholeShapesOf(selection), ...inside.map(({ id }) => id)]);
      effects.select([...ids].map(wholeShape));
    },
  };
}

function gripView(sight: Sight, effects: Effects, start: XY): Grip {
  const { viewport } = sight;
  return {
    drag: (pixel) => effects.show(moved(viewport, start, pixel)),
    release: (_, dragged) => dragged || effects.select([]),
  };
}

function gripTool(
  sight: Sight,
  effects: Effects,
  tool: Tool,
  start: XY,
  event: PointerEvent,
): Grip {
  const first = aim(sight, tool, start, event);
  const from = first.at;
  effects.sketch({ cursor: from, snapped: first });
  return {
    drag(pixel, move) {
      const snapped = aim(sight, tool, pixel, move);
      effects.sketch({ cursor: snapped.at, dragFrom: from, snapped });
    },
    release(pixel, dragged, up) {
      const to = dragged ? aim(sight, tool, pixel, up).at : from;
      if (same(from, to)) tool.tap(from);
      else tool.drag(from, to);
      effects.sketch({ cursor: up.pointerType === "touch" ? undefined : to });
    },
  };
}

export function press(
  sight: Sight,
  effects: Effects,
  pixel: XY,
  event: PointerEvent,
): Grip | undefined {
  if (event.button === 1) return gripView(sight, effects, pixel);
  if (sight.tool) return gripTool(sight, effects, sight.tool, pixel, event);
  const hit = hitAt(sight, pixel, event);
  if (hit.handle) return gripHandle(sight, effects, hit.handle, pixel, event);
  if (sight.passive && event.pointerType === "touch") return undefined;
  // A finger that pans often lands on the boundary, which moves only once it is selected.
  const slipped =
    hit.shape === BOUNDARY &&
    event.pointerType === "touch" &&
    !shapesOf(sight.selection).includes(BOUNDARY);
  if (slipped)
    return {
      ...gripView(sight, effects, pixel),
      release: (_, dragged) => dragged || effects.select([wholeShape(BOUNDARY)]),
    };
  if (hit.shape !== undefined) return gripShape(sight, effects, hit.shape, hit, pixel, event);
  return event.shiftKey && sight.editor
    ? gripMarquee(sight, effects, pixel)
    : gripView(sight, effects, pixel);
}

/** On an arc point it straightens the arc; elsewhere on an edge it inserts a vertex. */
export function doubleClick(sight: Sight, effects: Effects, pixel: XY, event: MouseEvent): void {
  const { drawing, viewport } = sight;
  const { scene } = drawing;
  const { handle, edge } = hitAt(sight, pixel, event);
  const part = handle?.part;
  if (part?.kind === "edge" && isCurved(nodesOf(shapeAt(scene, part.shape))[part.index])) {
    effects.edit(straighten(scene, part));
  } else if (edge && (!handle || part?.kind === "edge")) {
    const near = handle?.at ?? roundToPixel(viewport, toPlane(viewport, pixel));
    const [next, index] = insertVertex(scene, edge, drawing.source(near));
    effects.edit(next);
    effects.select([{ kind: "vertex", shape: edge.shape, index }]);
  }
}
