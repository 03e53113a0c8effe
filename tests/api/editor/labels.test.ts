// Where labels go, checked against points strewn along every edge; and the keyboard's way round.
import { expect, test } from "vitest";
import { pointAt } from "../../../wasm/src/maths/arcs.ts";
import { examples, findExample } from "../../../web/src/examples/index.ts";
import { drawingOf } from "../../../web/src/stage/drawing.ts";
import { allHandlesOf, handlesOf, within } from "../../../web/src/stage/handles.ts";
import { overlap, pillOf } from "../../../web/src/stage/ink.ts";
import { labelsOf } from "../../../web/src/stage/labels.ts";
import { Room } from "../../../web/src/stage/room.ts";
import { nextStop } from "../../../web/src/stage/tour.ts";
import { fitted, toScreen } from "../../../web/src/stage/viewport.ts";
import { palettes } from "../../../web/src/ui/theme.ts";

function laidOut(scene, width, height, zoom = 1) {
  const drawing = drawingOf(scene);
  const viewport = fitted(drawing.bounds, width, height, {}, 0.4);
  return { drawing, viewport, labels: labelsOf(drawing, viewport, palettes.light, zoom) };
}

test.each([
  [820, 710, 1],
  [375, 420, 1],
  [1280, 560, 1.7],
])("in %d × %d at zoom %d no label touches an edge, a handle or another", (width, height, zoom) => {
  let count = 0;
  for (const { name, scene } of examples) {
    const { drawing, viewport, labels } = laidOut(scene, width, height, zoom);
    if (!labels.length) continue;
    const strewn = drawing.shapes
      .flatMap(({ edges }) => edges)
      .flatMap((edge) =>
        Array.from({ length: 200 }, (_, k) => toScreen(viewport, pointAt(edge, k / 200))),
      );
    const handles = allHandlesOf(drawing).map(({ at }) => toScreen(viewport, at));
    const pills = labels.map(pillOf);
    const faults = pills.filter(
      (pill, k) =>
        strewn.some((point) => within(pill, point, 1.5 * zoom)) ||
        handles.some((point) => within(pill, point, 6)) ||
        pills.slice(0, k).some((other) => overlap(other, pill)),
    );
    expect(faults, name).toEqual([]);
    count += labels.length;
  }
  expect(count).toBeGreaterThan(1.5 * examples.length);
});

test("the labels of a capacitor's plates are on their outer sides", () => {
  const { drawing, viewport, labels } = laidOut(findExample("plate-capacitor").scene, 800, 700);
  const height = (text) => labels.find((label) => label.text === text).at[1];
  expect(height("u = 1")).toBeLessThan(toScreen(viewport, [0, drawing.bounds.maxY])[1]);
  expect(height("u = 0")).toBeGreaterThan(toScreen(viewport, [0, drawing.bounds.minY])[1]);
});

test("a label that must be shown among many points hides as few as it can", () => {
  const probes = [
    [-1, 0],
    [-0.9, 0],
    [1, 0],
  ];
  const viewport = { center: [0, 0], scale: 100, width: 400, height: 400 };
  const room = new Room(drawingOf({ version: 1, probes }), viewport);
  const places = [
    [100, 200],
    [300, 200],
  ];
  expect(room.insist([60, 20], places)).toEqual(places[1]);
  expect(room.insist([60, 20], places)).toEqual(places[0]);
});

test("the keys reach every point of a drawing that is too crowded to show any", () => {
  const triangle = (x) => ({ path: [{ at: [x, 0] }, { at: [x + 0.5, 0] }, { at: [x, 0.5] }] });
  const plates = Array.from({ length: 60 }, (_, k) => triangle(k));
  const { drawing, viewport } = laidOut({ version: 1, plates, probes: [[0, 2]] }, 400, 400);
  expect(handlesOf(drawing, viewport, [])).toEqual([]);
  const sight = { drawing, selection: [], handles: [] };
  const seen = new Set();
  let stop = nextStop(sight, undefined, 1, "point");
  for (; !seen.has(stop.key); stop = nextStop(sight, stop, 1, "point")) {
    seen.add(stop.key);
    const shown = handlesOf(drawing, viewport, [stop.part]).map(({ key }) => key);
    if (stop.look !== "probe") expect(shown).toContain(stop.key);
  }
  expect(seen.size).toBe(60 * 6 + 1);
  expect(nextStop(sight, stop, 1, "shape").key).toBe("vertex 1 0");
  expect(nextStop(sight, nextStop(sight, stop, -1, "shape"), -1, "shape").key).toBe("vertex 59 0");
});
