// What the readers of DXF, SVG and point lists draw on. It holds only arcs, and so fits the rest.

import { ArccapError } from "../../error.ts";
import { LIMITS, tooManyEdges } from "../../limits.ts";
import { type Arc, boundsOfPoints, pointAt, sizeOfBounds } from "../../maths/arcs.ts";
import { abs, distance } from "../../maths/complex.ts";
import { edgesOf } from "../../scene/shapes.ts";
import type { ResolvedNode, XY } from "../../scene/types.ts";
import { counted, listed, quote } from "../../text/words.ts";
import { type Affine, composed, IDENTITY, stretchOf, transformed } from "./affine.ts";
import { type Bezier, conicsOf, pointOn } from "./bezier.ts";
import { fitArcs } from "./fit.ts";

/** A chain of arcs, each of which starts where the last one ends. */
export interface Stroke {
  readonly arcs: readonly Arc[];
  readonly closed: boolean;
  /** If it is a whole circle. Its arcs are then the two halves. */
  readonly circle?: { readonly center: XY; readonly radius: number };
  readonly name?: string;
  /** If it stands for other curves: how far from it those may be. */
  readonly deviation?: number;
}

/** An arc, a curve, or the image of an arc under a map, which is how ellipses come. */
export type Piece = (Arc & { readonly map?: Affine }) | Bezier;

/** A relative difference below this is taken for the rounding of doubles. */
export const ROUNDING = 1e-13;
/** Duplicates are dropped later, so more may be drawn than a scene can hold. */
const MOST_DRAWN = 4 * LIMITS.edges;
/** Fitting is slow, and is tried again with a looser tolerance, so it stops sooner. */
const MOST_FITTED = 1.2 * LIMITS.edges;
/** Bounds the work that nested blocks or `use` elements can ask for while drawing nothing. */
const MOST_STEPS = 5_000_000;

export function circleStroke(center: XY, radius: number): Stroke {
  const arcs = edgesOf({ kind: "circle", center, radius, potential: 0 });
  return { arcs, closed: true, circle: { center, radius } };
}

const isCurve = (piece: Piece): piece is Bezier => Array.isArray(piece);
const controlsOf = (piece: Piece) =>
  isCurve(piece) ? piece.map(({ at }) => at) : [piece.start, piece.end];
const samplesOf = (piece: Piece) =>
  [0, 0.3, 0.7, 1].map((t) => (isCurve(piece) ? pointOn(piece, t) : pointAt(piece, t)));

function finite(...numbers: number[]) {
  if (numbers.every((x) => Math.abs(x) < 1e150)) return;
  throw new ArccapError("syntax", "A number in the drawing is too large. Scale the drawing down.");
}

export class Drawing {
  readonly strokes: Stroke[] = [];
  /** Whether a looser tolerance would make fewer edges. */
  hasCurves = false;
  private fitted = 0;
  private edges = 0;
  private fittedEdges = 0;
  private steps = 0;
  private readonly texts: string[] = [];
  private readonly remarks = new Set<string>();
  private readonly skipped = new Map<string, number>();

  /** Curves are fitted to within `tolerance` times the size of the shape that they are part of. */
  constructor(private readonly tolerance: number) {}

  /** Each text is given once. */
  note(text: string): void {
    this.remarks.add(text);
  }

  skip(kind: string): void {
    const key = this.skipped.has(kind) || this.skipped.size < 12 ? kind : "of other kinds";
    this.skipped.set(key, (this.skipped.get(key) ?? 0) + 1);
  }

  /** A line that holds no points: a title, or a statement of a script. */
  skipText(text: string): void {
    if (this.texts.length < 3) this.texts.push(quote(text));
    else this.skip("more lines of text");
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= MOST_STEPS) return;
    const message = "The drawing has too many parts. Save only the outlines of the conductors.";
    throw new ArccapError("limit", message);
  }

  /** Refuses a shape that is still being read, once it has more pieces than could be kept. */
  expect(pieces: number): void {
    if (this.edges + pieces > MOST_DRAWN) throw tooManyEdges();
  }

  private count(): void {
    this.expect(1);
    this.edges++;
  }

  circle(center: XY, radius: number, map: Affine, name?: string): void {
    const { scale, ovality } = stretchOf(map);
    if (!(ovality <= this.tolerance)) {
      this.chain(circleStroke(center, radius).arcs, true, map, name);
      return;
    }
    const at = transformed(map, center);
    finite(...at, radius * scale);
    this.count();
    const deviation = ovality > ROUNDING ? ovality * radius * scale : 0;
    if (deviation > 0) this.fitted++;
    if (radius * scale > 0)
      this.strokes.push({ ...circleStroke(at, radius * scale), name, deviation });
    else this.skip("of no size");
  }

  polyline(nodes: readonly ResolvedNode[], closed: boolean, map = IDENTITY, name?: string): void {
    this.expect(nodes.length);
    this.chain(edgesOf({ kind: closed ? "path" : "slit", nodes, potential: 0 }), closed, map, name);
  }

  /** Each piece starts where the last one ends, to rounding. A closed chain ends at its start. */
  chain(pieces: readonly Piece[], closed: boolean, map = IDENTITY, name?: string): void {
    let deviation = 0;
    const placed = pieces.flatMap((piece): Piece[] => {
      const place = (curve: Bezier, by: Affine) =>
        curve.map(({ at, weight }) => ({ at: transformed(by, at), weight }));
      if (isCurve(piece)) return [place(piece, map)];
      const whole = piece.map ? composed(map, piece.map) : map;
      const { ovality, mirrors } = stretchOf(whole);
      finite(piece.bulge);
      const [start, end] = [transformed(whole, piece.start), transformed(whole, piece.end)];
      if (piece.bulge !== 0 && ovality > ROUNDING) {
        if (ovality > this.tolerance / 2 || Math.abs(piece.bulge) > 2) {
          return conicsOf(piece).map((conic) => place(conic, whole));
        }
        // The map differs from the similarity with the same ends by 2·ovality times the distance
        // from the chord, which is at most half the chord times the bulge.
        deviation = Math.max(deviation, ovality * distance(start, end) * Math.abs(piece.bulge));
      }
      return [{ start, end, bulge: mirrors ? 0 - piece.bulge : piece.bulge }];
    });
    for (const piece of placed) finite(...controlsOf(piece).flat());
    const size = sizeOfBounds(boundsOfPoints(placed.flatMap(samplesOf)));

    const arcs: Arc[] = [];
    const emit = ({ start: own, end, bulge }: Arc) => {
      const start = arcs.at(-1)?.end ?? own;
      this.count();
      const least = ROUNDING * size + 4 * Number.EPSILON * abs(end);
      if (distance(start, end) > least) arcs.push({ start, end, bulge });
    };
    for (const piece of placed) {
      if (!isCurve(piece)) {
        emit(piece);
        continue;
      }
      this.hasCurves = true;
      const before = this.edges;
      const missed = fitArcs(piece, this.tolerance * size, emit);
      if (missed > 100 * ROUNDING * size) deviation = Math.max(deviation, missed);
      this.fittedEdges += this.edges - before;
      if (this.fittedEdges > MOST_FITTED) throw tooManyEdges();
    }
    if (deviation > 0) this.fitted++;
    const [first, last] = [arcs[0], arcs.at(-1)];
    if (first && last && closed) arcs[arcs.length - 1] = { ...last, end: first.start };
    if (arcs.length > (closed ? 1 : 0)) this.strokes.push({ arcs, closed, name, deviation });
    else this.skip("of no size");
  }

  notes(): string[] {
    const notes = [...this.remarks];
    if (this.skipped.size + this.texts.length > 0) {
      const kinds = [...this.skipped].map(([kind, count]) => `${count} ${kind}`);
      notes.push(`Skipped: ${listed([...this.texts, ...kinds], "and")}.`);
    }
    if (this.fitted > 0) {
      const tolerance = this.tolerance.toExponential();
      notes.push(
        `Fitted ${counted(this.fitted, "curve")} (Bézier, ellipse or spline) with arcs, to a tolerance of ${tolerance} of each one's size. The value and its error are those of the arcs; beside them, the result says how far the curves' own value can differ.`,
      );
    }
    return notes;
  }
}
