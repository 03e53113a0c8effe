import type { Arc, XY } from "@lib/entries/maths.ts";

/** A shape that is being drawn. */
export interface Sketch {
  readonly arcs: readonly Arc[];
  readonly points: readonly XY[];
  /** A rectangle's width and height, shown in place of the cursor's position. */
  readonly size?: XY;
}

/** Takes the place of selecting and dragging. Its points are snapped, in the plane as drawn. */
export interface Tool {
  /** A click, a tap, or Enter at the keyboard's cursor. */
  tap(at: XY): void;
  drag(from: XY, to: XY): void;
  /** With the pointer at `at`, and held down since `from`. */
  sketch(at?: XY, from?: XY): Sketch;
}
