// From shapes to a scene: which is the boundary, and what the potentials are.

import { LIMITS, tooManyEdges, tooManyPlates } from "../../limits.ts";
import { type Arc, arcBounds, midpoint } from "../../maths/arcs.ts";
import { chainLength, encloses, signedArea } from "../../scene/shapes.ts";
import type { PathNode, Scene, Shape, XY } from "../../scene/types.ts";
import { formatError } from "../../text/digits.ts";
import { counted } from "../../text/words.ts";
import type { Stroke } from "./drawing.ts";

/** A run of edges that all lie above the point, or all below it, winds as its chord does. */
function insideTest(loop: readonly Arc[]): (point: XY) => boolean {
  const edges = loop.map((arc) => ({ arc, ...arcBounds(arc) }));
  return (point) => {
    const short: Arc[] = [];
    let run: { start: XY; end: XY; bulge: 0 } | undefined;
    for (const { arc, minY, maxY } of edges) {
      if (minY <= point[1] && point[1] <= maxY) {
        short.push(arc);
        run = undefined;
      } else if (run) run.end = arc.end;
      else {
        run = { start: arc.start, end: arc.end, bulge: 0 };
        short.push(run);
      }
    }
    return encloses(short, point);
  };
}

/** The loop that encloses all the other shapes, if one does. */
export function outermost(shapes: readonly Stroke[]): Stroke | undefined {
  let largest: Stroke | undefined;
  let most = 0;
  for (const shape of shapes) {
    const area = shape.closed ? Math.abs(signedArea(shape.arcs)) : 0;
    if (area > most) [largest, most] = [shape, area];
  }
  if (!largest) return undefined;
  const inside = insideTest(largest.arcs);
  const held = (shape: Stroke) => shape === largest || inside(midpoint(shape.arcs[0] as Arc));
  return shapes.every(held) ? largest : undefined;
}

function shapeOf({ arcs, closed, circle, name, deviation }: Stroke): Shape {
  const share = deviation && Number(formatError(Math.min(1, deviation / chainLength(arcs))));
  const named = { ...(name && { name }), ...(share && { deviation: share }) };
  if (circle) return { ...named, circle };
  const nodes = arcs.map(({ start: at, bulge }): PathNode => (bulge ? { at, bulge } : { at }));
  if (closed) return { ...named, path: nodes };
  return { ...named, slit: [...nodes, { at: (arcs.at(-1) as Arc).end }] };
}

export function sceneOf(shapes: readonly Stroke[], notes: string[]): Scene {
  if (shapes.length > LIMITS.plates + 1) throw tooManyPlates();
  const edges = shapes.reduce((sum, { arcs, circle }) => sum + (circle ? 1 : arcs.length), 0);
  if (edges > LIMITS.edges) throw tooManyEdges();

  const slits = shapes.filter(({ closed }) => !closed).length;
  if (slits > 0) {
    notes.push(slits > 1 ? `${slits} open chains became slits.` : "An open chain became a slit.");
  }
  const outer = outermost(shapes);
  const plates = shapes.filter((shape) => shape !== outer).map(shapeOf);
  if (shapes.length === 1) {
    const role = outer ? "the boundary" : "a plate";
    notes.push(
      `There is only one shape, which became ${role}, at potential 0. A capacity needs a second shape, or another kind of problem.`,
    );
  } else if (outer) {
    const rest = counted(plates.length, "plate");
    notes.push(`The outermost loop became the boundary, at potential 0, with ${rest} at 1 inside.`);
  } else {
    notes.push(
      "No loop encloses all the others, so the domain is unbounded. The first shape is at potential 0 and the rest at 1.",
    );
  }
  if (outer) return { version: 1, boundary: shapeOf(outer), plates };
  return { version: 1, plates: plates.map((plate, k) => (k ? plate : { ...plate, potential: 0 })) };
}
