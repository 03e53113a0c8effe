// The tools that draw. Each hands a finished shape, in plain numbers, to `done`.
import { add, distance, multiply, subtract, type XY } from "@lib/entries/maths.ts";
import { edgesOf, resolveShape, type Scalar, type Scene, type Shape } from "@lib/entries/scene.ts";
import type { ShapeId } from "../edits/parts.ts";
import { decadeOf, roundTo, same, tidy, tidyPoint } from "../edits/plane.ts";
import type { Sketch, Tool } from "../stage/tool.ts";

const arcsOf = (shape: Shape | undefined) =>
  shape ? edgesOf(resolveShape(shape, {}, { lenient: true })) : [];

type FromTwo = (a: XY, b: XY) => Shape | undefined;

export const SHAPES = {
  circle(center, rim) {
    const radius = distance(center, rim);
    const square = center[0] === rim[0] || center[1] === rim[1];
    return { circle: { center, radius: roundTo(radius, decadeOf(radius / (square ? 1e9 : 100))) } };
  },
  rectangle([x0, y0], [x1, y1]) {
    if (x0 === x1 || y0 === y1) return undefined;
    const [left, right, bottom, top] = [
      Math.min(x0, x1),
      Math.max(x0, x1),
      Math.min(y0, y1),
      Math.max(y0, y1),
    ];
    return {
      path: [
        { at: [left, bottom] },
        { at: [right, bottom] },
        { at: [right, top] },
        { at: [left, top] },
      ],
    };
  },
  lens(a, b) {
    const side = (height: number) =>
      tidyPoint(add(a, multiply(subtract(b, a), [0.5, height])), Math.hypot(...a, ...b));
    return {
      path: [
        { at: a, through: side(-0.2) },
        { at: b, through: side(0.2) },
      ],
    };
  },
  slit: (a, b) => ({ slit: [{ at: a }, { at: b }] }),
} satisfies Record<string, FromTwo>;

/** Takes a drag, or two taps. */
export class TwoPoints implements Tool {
  private first?: XY;

  constructor(
    private readonly make: FromTwo,
    private readonly done: (shape: Shape) => void,
  ) {}

  tap(at: XY): void {
    if (this.first) this.drag(this.first, at);
    else this.first = at;
  }

  drag(from: XY, to: XY): void {
    const shape = this.shape(this.first ?? from, to);
    if (shape) this.done(shape);
  }

  sketch(at?: XY, from?: XY): Sketch {
    const start = this.first ?? from;
    return {
      arcs: arcsOf(start && at && this.shape(start, at)),
      points: this.first ? [this.first] : [],
    };
  }

  private shape(a: XY, b: XY): Shape | undefined {
    return same(a, b) ? undefined : this.make(a, b);
  }
}

/**
 * From corner to corner. A side whose length has been typed keeps it, and once both have, one tap
 * places the rectangle by its middle.
 */
export class Rectangle implements Tool {
  /** As typed. */
  readonly sides: [width?: Scalar, height?: Scalar] = [];
  /** Writes the sides that were typed as formulas into the shape that has been added. */
  withFormulas?: (scene: Scene, id: ShapeId) => Scene;
  private readonly corners: TwoPoints;

  constructor(
    private readonly lengthOf: (side: Scalar) => number | undefined,
    private readonly done: (shape: Shape) => void,
  ) {
    this.corners = new TwoPoints((a, b) => this.from(a, b), done);
  }

  get isSized(): boolean {
    return this.length(0) !== undefined && this.length(1) !== undefined;
  }

  tap(at: XY): void {
    const shape = this.about(at);
    if (shape) this.done(shape);
    else this.corners.tap(at);
  }

  drag(from: XY, to: XY): void {
    if (this.isSized) this.tap(to);
    else this.corners.drag(from, to);
  }

  sketch(at?: XY, from?: XY): Sketch {
    if (this.isSized) return { arcs: arcsOf(at && this.about(at)), points: [] };
    const sketch = this.corners.sketch(at, from);
    const [low, , high] = sketch.arcs.map(({ start }) => start);
    return {
      ...sketch,
      size: low && high && tidyPoint(subtract(high, low), Math.hypot(...low, ...high)),
    };
  }

  private length(side: 0 | 1): number | undefined {
    const typed = this.sides[side];
    return typed === undefined ? undefined : this.lengthOf(typed);
  }

  private from(a: XY, b: XY): Shape | undefined {
    const end = (k: 0 | 1) => {
      const length = this.length(k);
      return length === undefined
        ? b[k]
        : tidy(a[k] + (b[k] < a[k] ? -length : length), Math.abs(a[k]) + length);
    };
    return SHAPES.rectangle(a, [end(0), end(1)]);
  }

  private about(middle: XY): Shape | undefined {
    const [width, height] = [this.length(0), this.length(1)];
    if (!width || !height) return undefined;
    const corner = (sign: number) =>
      tidyPoint(
        add(middle, [(sign * width) / 2, (sign * height) / 2]),
        Math.hypot(...middle, width, height),
      );
    return SHAPES.rectangle(corner(-1), corner(1));
  }
}

interface Node {
  readonly at: XY;
  readonly through?: XY;
}

/**
 * A tap adds a vertex. A drag adds one where it began, and bends the edge through where it ends.
 * With `arcs` on, each edge takes two taps: a point on the arc, then its end.
 */
export class Pen implements Tool {
  arcs = false;
  private nodes: readonly Node[] = [];

  constructor(
    private readonly done: (shape: Shape) => void,
    private readonly changed: () => void,
  ) {}

  /** Two vertices enclose something only if an edge is bent. */
  get canClose(): boolean {
    return this.nodes.length > 2 || (this.canEnd && this.nodes.some(({ through }) => through));
  }

  get canEnd(): boolean {
    return this.nodes.length > 1;
  }

  /** Whether the next tap is a point on an arc. */
  get wantsBend(): boolean {
    return this.arcs && this.nodes.length > 0 && !this.nodes.at(-1)?.through;
  }

  tap(at: XY): void {
    const [first, last] = [this.nodes[0], this.nodes.at(-1)];
    if (last && same(at, last.at)) this.finish(this.canClose);
    else if (first && same(at, first.at)) this.canClose && this.finish(true);
    else if (this.wantsBend) this.nodes = this.bent(at);
    else if (!last?.through || !same(at, last.through)) this.nodes = [...this.nodes, { at }];
    this.changed();
  }

  drag(from: XY, to: XY): void {
    const first = this.nodes[0];
    const closes = this.canEnd && first && same(from, first.at);
    this.nodes = closes ? this.bent(to) : this.dragged(from, to);
    if (closes) this.finish(true);
    this.changed();
  }

  finish(closed: boolean): void {
    const last = this.nodes.at(-1);
    if (!last || !this.canEnd) return;
    this.done(
      closed ? { path: this.nodes } : { slit: [...this.nodes.slice(0, -1), { at: last.at }] },
    );
  }

  /** Takes back the last point; false if there is none. */
  stepBack(): boolean {
    const last = this.nodes.at(-1);
    this.nodes = [...this.nodes.slice(0, -1), ...(last?.through ? [{ at: last.at }] : [])];
    return last !== undefined;
  }

  sketch(at?: XY, from?: XY): Sketch {
    const { nodes } = this;
    const ahead = at && from ? this.dragged(from, at) : at ? [...nodes, { at }] : nodes;
    const points = nodes.flatMap((node) => (node.through ? [node.at, node.through] : [node.at]));
    return { arcs: arcsOf({ slit: ahead }), points };
  }

  private bent(through: XY): Node[] {
    return this.nodes.map((node, k) => (k === this.nodes.length - 1 ? { ...node, through } : node));
  }

  /** From the last vertex, or from nothing, a drag draws the next edge itself. */
  private dragged(from: XY, to: XY): Node[] {
    const last = this.nodes.at(-1);
    if (!last) return [{ at: from }, { at: to }];
    if (same(last.at, from) || same(last.at, to))
      return [...this.nodes, { at: same(last.at, to) ? from : to }];
    return [...this.bent(to), { at: from }];
  }
}
