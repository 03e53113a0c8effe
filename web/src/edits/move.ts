// Carries one handle to a point. A handle that depends on one slider moves that slider instead, so
// that dragging keeps the formulas.

import { distance, nearestOnArc, type XY } from "@lib/entries/maths.ts";
import {
  type Point,
  resolvePoint,
  resolveScalar,
  type Scalar,
  type Scene,
  type Variables,
} from "@lib/entries/scene.ts";
import { bendThrough, edgeOf, freeEnds, straighten } from "./nodes.ts";
import { attempt, namesIn, readerOf } from "./numbers.ts";
import { notchOf, type Slider, setParameter, slidersOf } from "./parameters.ts";
import { changeNode, changeShapes, nodesOf, type Part, shapeAt } from "./parts.ts";
import { decadeOf, least, roundTo } from "./plane.ts";

const SAMPLES = 20;
const ROUNDS = 6;

function soleSlider(scene: Scene, formula: Scalar): Slider | undefined {
  const names = new Set(namesIn(formula));
  const used = slidersOf(scene).filter(({ name }) => names.has(name));
  return used.length === 1 ? used[0] : undefined;
}

/** Sets the slider to where `miss` is least, by sampling ever smaller intervals. */
function slide(scene: Scene, slider: Slider, miss: (variables: Variables) => number): Scene {
  const { name, min, max, step } = slider;
  const { variables } = readerOf(scene);
  const score = (value: number) => attempt(() => miss({ ...variables, [name]: value })) ?? Infinity;
  let [best, low, high] = [slider.value, min, max];
  for (let round = 0; round < ROUNDS; round++) {
    const gap = (high - low) / SAMPLES;
    const samples = Array.from({ length: SAMPLES + 1 }, (_, k) => low + k * gap);
    best = least([best, ...samples], score) ?? best;
    [low, high] = [Math.max(min, best - gap), Math.min(max, best + gap)];
  }
  const stepped = step ? min + step * Math.round((best - min) / step) : best;
  const value = roundTo(stepped, decadeOf(notchOf(slider) / (step ? 1e6 : 10)));
  return setParameter(scene, name, { value: Math.max(min, Math.min(value, max)) });
}

function pullScalar(scene: Scene, scalar: Scalar, to: number): [Scene, Scalar] {
  if (attempt(() => readerOf(scene).scalar(scalar)) === to) return [scene, scalar];
  const slider = soleSlider(scene, scalar);
  if (!slider) return [scene, to];
  return [slide(scene, slider, (values) => Math.abs(resolveScalar(scalar, values) - to)), scalar];
}

function pullPoint(scene: Scene, point: Point, to: XY): [Scene, Point] {
  const [x, y] = typeof point === "string" ? [point, point] : point;
  const [first, second] = [soleSlider(scene, x), soleSlider(scene, y)];
  if (first && first.name === second?.name) {
    return [slide(scene, first, (values) => distance(resolvePoint(point, values), to)), point];
  }
  if (typeof point === "string") return [scene, to];
  const [across, u] = pullScalar(scene, x, to[0]);
  const [up, v] = pullScalar(across, y, to[1]);
  return [up, [u, v]];
}

/** An arc point that comes within `reach` of its chord straightens the edge. */
export function movePart(scene: Scene, part: Part, to: XY, reach: number): Scene {
  if (part.kind === "probe") {
    const probes = scene.probes ?? [];
    const [next, point] = pullPoint(scene, probes[part.index] ?? to, to);
    return { ...next, probes: probes.map((probe, k) => (k === part.index ? point : probe)) };
  }
  const id = part.shape;
  const shape = shapeAt(scene, id);
  if (part.kind === "vertex") {
    const [next, at] = pullPoint(scene, nodesOf(shape)[part.index]?.at ?? to, to);
    return changeNode(next === scene ? freeEnds(scene, part) : next, id, part.index, { at });
  }
  if (part.kind === "edge") {
    const [next, through] = pullPoint(scene, nodesOf(shape)[part.index]?.through ?? to, to);
    const edge = edgeOf(scene, part);
    const flat = edge && nearestOnArc({ ...edge, bulge: 0 }, to).distance <= reach;
    return flat && next === scene ? straighten(scene, part) : bendThrough(next, part, through);
  }
  if (!shape?.circle) return scene;
  let { center, radius } = shape.circle;
  let next: Scene;
  if (part.kind === "radius") {
    const step = decadeOf(reach / 4);
    const length = roundTo(distance(readerOf(scene).point(center), to), step);
    [next, radius] = pullScalar(scene, radius, Math.max(length, step));
  } else {
    [next, center] = pullPoint(scene, center, to);
  }
  return changeShapes(next, [id], (old) => ({ ...old, circle: { center, radius } }));
}
