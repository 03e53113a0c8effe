// From strokes as they were drawn to whole shapes: duplicates dropped, loose ends joined.

import {
  type Arc,
  arcBounds,
  arcLength,
  bulgeThrough,
  circleOf,
  midpoint,
  reversed,
  sizeOfBounds,
  unionOfBounds,
} from "../../maths/arcs.ts";
import { add, distance, times } from "../../maths/complex.ts";
import { chainLength, signedArea } from "../../scene/shapes.ts";
import type { XY } from "../../scene/types.ts";
import { counted } from "../../text/words.ts";
import { circleStroke, ROUNDING, type Stroke } from "./drawing.ts";
import { Grid } from "./grid.ts";

/** The widest gap that is closed, relative to the drawing's longer side: 1e-4 of its diagonal. */
const WIDEST_GAP = 1.5e-4;
/** Points that are nearer than this are one. Others may be the two sides of a thin gap. */
const TIGHT = 1e-9;

/** Lengths here are in the drawing's units. */
interface Work {
  readonly size: number;
  /** How far apart two ends, or two open edges, may be and still count as one. */
  readonly reach: number;
  readonly tally: { dropped: number; pieces: number; shapes: number; widest: number };
}

const sizeOf = (arcs: readonly Arc[]) => sizeOfBounds(unionOfBounds(arcs.map(arcBounds)));
const first = (stroke: Stroke) => stroke.arcs[0] as Arc;
const last = (stroke: Stroke) => stroke.arcs.at(-1) as Arc;

function coincide(a: Arc, b: Arc, reach: number): boolean {
  const within = (p: XY, q: XY) => distance(p, q) <= Math.min(reach, 0.01 * arcLength(a));
  const ends = (arc: Arc) => within(a.start, arc.start) && within(a.end, arc.end);
  return (ends(b) || ends(reversed(b))) && within(midpoint(a), midpoint(b));
}

/** Drops each loop that repeats a loop, and each open edge that repeats any edge. */
function withoutDuplicates(strokes: readonly Stroke[], { size, reach, tally }: Work): Stroke[] {
  const seen = new Grid<Arc>(reach);
  const remember = (arc: Arc) => seen.add(midpoint(arc), arc);
  const isKnown = (arc: Arc, within: number) =>
    seen.near(midpoint(arc)).some((other) => coincide(arc, other, within));

  const loops = new Set<Stroke>();
  for (const stroke of strokes.filter(({ closed }) => closed)) {
    if (stroke.arcs.every((arc) => isKnown(arc, TIGHT * size))) tally.dropped++;
    else {
      loops.add(stroke);
      stroke.arcs.forEach(remember);
    }
  }
  return strokes.flatMap((stroke) => {
    if (stroke.closed) return loops.has(stroke) ? [stroke] : [];
    const runs: Arc[][] = [[]];
    for (const arc of stroke.arcs) {
      if (isKnown(arc, reach)) {
        tally.dropped++;
        runs.push([]);
      } else runs.at(-1)?.push(arc);
    }
    runs.flat().forEach(remember);
    return runs.filter((arcs) => arcs.length > 0).map((arcs) => ({ ...stroke, arcs }));
  });
}

/**
 * The partner of each end; stroke k has the ends 2k and 2k + 1. The nearest ends pair first, so
 * that an edge or a shape that is smaller than the widest gap survives.
 */
function pairEnds(open: readonly Stroke[], widest: number): Map<number, number> {
  const partners = new Map<number, number>();
  let free = open.flatMap((stroke, k) => {
    const length = chainLength(stroke.arcs);
    return [first(stroke).start, last(stroke).end].map((at, side) => ({
      id: 2 * k + side,
      at,
      length,
    }));
  });
  for (const share of [1e-5, 1e-2, 1]) {
    const reach = share * widest;
    const grid = new Grid<(typeof free)[number]>(reach);
    const pairs: { a: number; b: number; gap: number }[] = [];
    for (const end of free) {
      for (const other of grid.near(end.at)) {
        const gap = distance(end.at, other.at);
        const longest =
          Math.min(end.length, other.length) * (end.id >> 1 === other.id >> 1 ? 0.1 : 1);
        if (gap <= reach && gap < longest) pairs.push({ a: end.id, b: other.id, gap });
      }
      grid.add(end.at, end);
    }
    for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
      if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a);
    }
    free = free.filter(({ id }) => !partners.has(id));
  }
  return partners;
}

/** An arc keeps its middle, which holds a nearly whole circle steady where its bulge would not. */
function moved(arc: Arc, start: XY, end: XY): Arc {
  const shift = distance(start, arc.start) + distance(end, arc.end);
  const keep = arc.bulge === 0 || shift <= ROUNDING * distance(start, end);
  return { start, end, bulge: keep ? arc.bulge : bulgeThrough(start, midpoint(arc), end) };
}

/** Across mere rounding, the point that was typed rather than computed; else the middle. */
function meeting(a: XY, b: XY, size: number): XY {
  if (distance(a, b) > ROUNDING * size) return times(add(a, b), 0.5);
  return String(a).length <= String(b).length ? a : b;
}

function welded(arcs: readonly Arc[], closed: boolean, size: number): Stroke {
  const whole = closed && arcs.length === 1 ? circleOf(arcs[0] as Arc) : undefined;
  if (whole) return circleStroke(whole.center, whole.radius);
  const joints = arcs.map(({ start }, k) =>
    k > 0 || closed ? meeting((arcs.at(k - 1) as Arc).end, start, size) : start,
  );
  const endOf = (arc: Arc, k: number) => joints[k + 1] ?? (closed ? (joints[0] as XY) : arc.end);
  return { arcs: arcs.map((arc, k) => moved(arc, joints[k] as XY, endOf(arc, k))), closed };
}

/**
 * The length of a loop's last edge, if that only mends a near miss of the start, as when rounded
 * relative steps add up; else 0. The end of a thin strip is not such an edge.
 */
function closingGap({ arcs }: Stroke): number {
  const [before, edge] = arcs.slice(-2);
  if (!before || edge?.bulge !== 0) return 0;
  const gap = arcLength(edge);
  if (gap > 0.02 * Math.min(arcLength(before), arcLength(arcs[0] as Arc))) return 0;
  const size = sizeOf(arcs);
  return gap < WIDEST_GAP * size && gap * size < 2e-3 * Math.abs(signedArea(arcs)) ? gap : 0;
}

/** The chain of the open stroke k: which strokes it has, their arcs in order, and if it closes. */
function chainOf(k: number, open: readonly Stroke[], partners: ReadonlyMap<number, number>) {
  // Back to the free end of the chain, or round to the stroke itself.
  let entry = 2 * k;
  for (let before = partners.get(entry); before !== undefined; before = partners.get(entry)) {
    entry = before ^ 1;
    if (entry === 2 * k) break;
  }
  const ends = [entry];
  for (let end = partners.get(entry ^ 1); end !== undefined && end !== entry; ) {
    ends.push(end);
    end = partners.get(end ^ 1);
  }
  const arcs = ends.flatMap((end) => {
    const { arcs } = open[end >> 1] as Stroke;
    return end & 1 ? arcs.map(reversed).reverse() : arcs;
  });
  return { members: ends.map((end) => end >> 1), arcs, closed: partners.has(entry) };
}

/** Each chain takes the place of its first stroke. With `loopsOnly`, the others stay apart. */
function chained(drawn: readonly Stroke[], work: Work, loopsOnly: boolean): Stroke[] {
  const strokes = withoutDuplicates(drawn, work);
  const open = strokes.filter(({ closed }) => !closed);
  const partners = pairEnds(open, work.reach);
  const { tally } = work;
  const outcomes = new Map<Stroke | undefined, Stroke[]>();
  for (const [k, stroke] of open.entries()) {
    if (outcomes.has(stroke)) continue;
    const { members, arcs, closed } = chainOf(k, open, partners);
    const apart = loopsOnly && !closed;
    for (const member of members) outcomes.set(open[member], apart ? [open[member] as Stroke] : []);
    if (apart) continue;
    const deviation = members.reduce((most, k) => Math.max(most, open[k]?.deviation ?? 0), 0);
    outcomes.set(stroke, [{ ...welded(arcs, closed, work.size), name: stroke.name, deviation }]);
    for (let i = closed ? 0 : 1; i < arcs.length; i++) {
      const gap = distance((arcs.at(i - 1) as Arc).end, (arcs[i] as Arc).start);
      tally.widest = Math.max(tally.widest, gap);
    }
    if (members.length > 1) {
      tally.pieces += members.length;
      tally.shapes++;
    }
  }
  return strokes.flatMap((stroke) => outcomes.get(stroke) ?? [stroke]);
}

export function joined(drawn: readonly Stroke[], notes: string[]): Stroke[] {
  const size = sizeOf(drawn.flatMap(({ arcs }) => arcs));
  const tally = { dropped: 0, pieces: 0, shapes: 0, widest: 0 };
  // Loops that close exactly come first, so that the sides of a thin one are not taken for copies.
  const exact = chained(drawn, { size, reach: TIGHT * size, tally }, true);
  const shapes = chained(exact, { size, reach: WIDEST_GAP * size, tally }, false).map((shape) => {
    const gap = shape.closed ? closingGap(shape) : 0;
    tally.widest = Math.max(tally.widest, gap);
    return gap ? { ...shape, ...welded(shape.arcs.slice(0, -1), true, size) } : shape;
  });
  if (tally.dropped > 0) notes.push(`Dropped ${counted(tally.dropped, "duplicate")}.`);
  if (tally.shapes > 0) {
    notes.push(`Joined ${tally.pieces} loose pieces into ${counted(tally.shapes, "shape")}.`);
  }
  if (tally.widest > 100 * ROUNDING * size) {
    const [gap, share] = [tally.widest, tally.widest / size].map((x) => x.toExponential(1));
    notes.push(
      `Closed gaps between ends of up to ${gap}, which is ${share} of the drawing's size. The value can differ from that of the intended shape by about that much.`,
    );
  }
  return shapes;
}
